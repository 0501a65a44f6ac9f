// Builds the HTML for the textual results: messages, the transition table, the regular expressions
// and the run of a word.

import { copy, make } from "./dom";
import type { Answer, Language, Listing, Message, Run, ShownRegex } from "./protocol";

export const HEADINGS: Record<Message["severity"], string> = {
  error: "Error", warning: "Warning", note: "Note", correct: "Correct", incorrect: "Not yet",
};

/** Returns a <code> element for a symbol or other quoted text. A lone space is shown as ␣. */
function code(text: string): HTMLElement {
  return make("code", "", text === " " ? "␣" : text);
}

/** Splits `text` into nodes, and wraps each part between backticks in a <code> element. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? code(part) : part));
}

export function messageItem(message: Message, goTo: (place: [number, number]) => void): HTMLElement {
  const { severity, text, help, place } = message;
  const heading = make("strong", "", HEADINGS[severity]);
  const item = make("li", severity, heading, " ");
  if (place) {
    const link = make("button", "place", `line ${place[0]}`);
    link.onclick = () => goTo(place);
    item.append(link, " ");
  }
  item.append(...withCode(text));
  if (help) item.append(make("div", "help", ...withCode(help)));
  return item;
}

/** Renders a state name or a set of names, with the digits of a name like `q0` as a subscript. */
function stateName(name: string): HTMLElement {
  const parts = name.split(/(?<=\b\p{L})_?(\d+)\b/u);
  return make("span", "name", ...parts.map((part, index) => (index % 2 ? make("sub", "", part) : part)));
}

export function table({ alphabet, states, edges }: Listing): HTMLElement {
  const columns = edges.some((edge) => edge.symbol === null) ? [...alphabet, null] : alphabet;
  const targets = new Map<string, string[]>();
  const cellKey = (from: string, symbol: string | null): string => JSON.stringify([from, symbol]);
  for (const { from, symbol, to } of edges) {
    targets.set(cellKey(from, symbol), [...(targets.get(cellKey(from, symbol)) ?? []), to]);
  }
  const hasSets = columns.includes(null) || [...targets.values()].some((names) => names.length > 1);
  const cell = (names: string[] | undefined): HTMLElement =>
    make("td", "", names ? stateName(hasSets ? `{${names.join(",")}}` : names.join()) : hasSets ? "∅" : "–");
  const heading = (scope: string, content: Node | string): HTMLElement => Object.assign(make("th", "", content), { scope });

  const head = make("tr", "", make("td", ""), make("td", ""), ...columns.map((symbol) => heading("col", symbol === " " ? "␣" : symbol ?? "ε")));
  const rows = states.map(({ name, start, accepting }) =>
    make("tr", "", make("td", "marks", [start && "→", accepting && "∗"].filter(Boolean).join(" ")), heading("row", stateName(name)),
      ...columns.map((symbol) => cell(targets.get(cellKey(name, symbol))))),
  );
  const caption = make("caption", "", "→ marks a start state, and ∗ an accepting state.");
  return make("table", "", caption, make("thead", "", head), make("tbody", "", ...rows));
}

export function language({ unix, textbook, words }: Language): HTMLElement {
  const section = (title: string, { text, truncated }: ShownRegex): HTMLElement => {
    const button = make("button", "", "Copy");
    button.onclick = () => void copy(text, button);
    button.hidden = truncated;
    return make("section", "", make("h2", "", title), make("p", "regex", make("code", "", text), button));
  };
  const sample = words.length ? words.map((word) => make("li", "", word)) : [make("li", "none", "The language is empty.")];
  return make(
    "div", "language",
    section("With | for union, as in programs", unix),
    textbook === null ? "" : section("With + for union, as in textbooks", textbook),
    make("section", "", make("h2", "", "The shortest accepted words"), make("ul", "words", ...sample)),
  );
}

/**
 * Describes an exercise's solution to the author of the exercise. Lists the shortest accepted
 * words, and any warnings or notes about the solution.
 */
export function solution({ language, messages }: Answer): HTMLElement[] {
  const words = language?.words.slice(0, 8) ?? [];
  const summary = words.length ? `The shortest words of your solution are: ${words.join(", ")}` : "Your solution accepts no word.";
  const cautions = messages.filter(({ severity }) => severity === "warning" || severity === "note");
  return [
    make("p", "", language ? summary : ""),
    ...cautions.map(({ severity, text }) => make("p", "caution", make("strong", "", HEADINGS[severity]), " ", ...withCode(text))),
  ];
}

export function run({ accepted, foreign, path }: Run): (Node | string)[] {
  const verdict = make("strong", accepted ? "accepted" : "rejected", accepted ? "Accepted" : "Rejected");
  if (foreign !== null) return [verdict, " ", make("span", "", code(foreign), " is not in the alphabet.")];
  const steps = path.map(([symbol, states], index) =>
    make("span", "step", index ? make("span", "arrow", make("small", "", symbol), "⟶") : "", stateName(states)),
  );
  return [verdict, " ", ...steps];
}
