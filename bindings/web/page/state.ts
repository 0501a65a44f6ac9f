// Defines the page's state, and converts it to and from the URL fragment. docs/web.md lists the
// fragment's keys. Later releases must keep reading them, so that old links work.

import { LESSONS, STAGES, VIEWS } from "./protocol";
import type { Lesson, Request, Stage, View } from "./protocol";

/**
 * The options that can be stored in the page's URL. Each is named after a command-line flag.
 */
export const OPTIONS = [
  "from", "regex-syntax", "start", "accept", "epsilon", "alphabet", "separator", "word-labels", "picture",
  "names", "layout", "complete", "is",
];

export interface State {
  src: string;
  view: View;
  /** Which automaton the Table tab shows. */
  of: Stage;
  lesson: Lesson;
  word: string;
  key: string;
  task: string;
  options: Record<string, string>;
  /**
   * How the user has moved states and bent edges, as DOT text. There is one text for each figure:
   * the input, its subset construction and its minimal DFA.
   */
  overlays: Record<Stage, string>;
}

export function blankState(): State {
  return {
    src: "", view: "input", of: "minimal", lesson: "refinement", word: "", key: "", task: "",
    options: {}, overlays: { input: "", dfa: "", minimal: "" },
  };
}

/**
 * Returns which automaton the selected tab draws, or `undefined` if that tab is Table, Regex or
 * Lessons.
 */
export function drawnStage(state: State): Stage | undefined {
  return STAGES.find((stage) => stage === state.view);
}

export function requestOf(state: State): Request {
  const drawn = drawnStage(state);
  const { src, view, lesson, word, key, options } = state;
  const stage = drawn ?? (view === "table" ? state.of : "input");
  return { src, view, stage, lesson, word, key, options, overlay: drawn ? state.overlays[drawn] : "" };
}

/** Encodes the state as a URL fragment, without the leading `#`. */
export function fragmentOf(state: State): string {
  const blank = blankState();
  const entries: [string, string][] = [["src", state.src], ["view", state.view]];
  for (const name of ["of", "lesson", "word", "key", "task"] as const) {
    if (state[name] !== blank[name]) entries.push([name, state[name]]);
  }
  entries.push(...Object.entries(state.options));
  for (const stage of STAGES) {
    if (state.overlays[stage]) entries.push([`overlay-${stage}`, state.overlays[stage]]);
  }
  // Also encode the characters !'()*, because mail programs may cut a link at a parenthesis or a
  // quote.
  const encode = (text: string): string =>
    encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  return entries.map(([name, value]) => `${name}=${encode(value)}`).join("&");
}

/**
 * Restores the page's state from a URL fragment. If the fragment is damaged, its readable parts are
 * still used, and `faults` has a message for each problem.
 */
export function parseFragment(fragment: string): { state: State; faults: string[] } {
  const state = blankState();
  const faults: string[] = [];
  const oneOf = <T extends string>(values: readonly T[], name: string, value: string, fallback: T): T => {
    const found = values.find((known) => known === value);
    if (!found) faults.push(`it has ${name}=${value.slice(0, 30)}, which this page does not know`);
    return found ?? fallback;
  };
  for (const entry of fragment.split("&").filter(Boolean)) {
    const [name = "", ...rest] = entry.split("=");
    const encoded = rest.join("=");
    let value: string;
    try {
      value = decodeURIComponent(encoded);
    } catch {
      // Fall back to URLSearchParams, which tolerates invalid percent escapes. Escape `+` first,
      // because URLSearchParams reads it as a space.
      value = new URLSearchParams(`v=${encoded.replaceAll("+", "%2B")}`).get("v") ?? "";
      faults.push(`its ${name.slice(0, 30)} is damaged or cut short`);
    }
    const overlaid = STAGES.find((stage) => name === `overlay-${stage}`);
    if (name === "src" || name === "word" || name === "key" || name === "task") state[name] = value;
    else if (name === "view") state.view = oneOf(VIEWS, name, value, state.view);
    else if (name === "of") state.of = oneOf(STAGES, name, value, state.of);
    else if (name === "lesson") state.lesson = oneOf(LESSONS, name, value, state.lesson);
    else if (overlaid) state.overlays[overlaid] = value;
    else if (!OPTIONS.includes(name)) faults.push(`it has the setting “${name.slice(0, 30)}”, which this page does not know`);
    else if (name === "picture" && !/^\d*$/.test(value)) faults.push("its “picture” setting is not a number");
    else if ((name === "complete" || name === "word-labels") && value === "0") continue;
    else if (value) state.options[name] = value;
  }
  return { state, faults };
}
