// The types of the messages between the page and its worker. The Rust structs in ../src have the
// same fields, and document them.

export const STAGES = ["input", "dfa", "minimal"] as const;
export const VIEWS = [...STAGES, "table", "regex", "lesson"] as const;
export const LESSONS = ["refinement", "table-filling", "elimination", "word"] as const;

/**
 * Which automaton to display: the input, its subset construction or its minimal DFA. Each value is
 * also the name of the tab that draws that automaton.
 */
export type Stage = (typeof STAGES)[number];
export type View = (typeof VIEWS)[number];
export type Lesson = (typeof LESSONS)[number];

export interface Request {
  src: string;
  view: View;
  stage: Stage;
  lesson: Lesson;
  word: string;
  overlay: string;
  key: string;
  options: Record<string, string>;
}

export interface Message {
  severity: "error" | "warning" | "note" | "correct" | "incorrect";
  text: string;
  help: string;
  /**
   * The line and column of the editor that the message refers to. Both start at 1, and columns
   * count code points.
   */
  place: [number, number] | null;
}

export interface Drawing {
  svg: string;
  step: [number, number];
  states: { name: string; id: string }[];
  edges: { from: number; to: number; bend: number }[];
  overlay: string;
}

export interface Listing {
  alphabet: string[];
  states: { name: string; start: boolean; accepting: boolean }[];
  edges: { from: string; symbol: string | null; to: string }[];
}

export interface Run {
  accepted: boolean;
  foreign: string | null;
  path: [symbol: string, states: string][];
}

export interface ShownRegex {
  text: string;
  /** Whether the end of the regex was cut off, because it is too long to display. */
  truncated: boolean;
}

export interface Language {
  unix: ShownRegex;
  textbook: ShownRegex | null;
  words: string[];
}

export interface Answer {
  messages: Message[];
  states: number | null;
  run: Run | null;
  drawing: Drawing | null;
  table: Listing | null;
  language: Language | null;
  lesson: string | null;
  command: string | null;
}

/** The functions that the page can ask the worker to run. */
export interface Jobs {
  show(request: Request): Answer;
  download(request: Request, format: string): Uint8Array<ArrayBuffer>;
  exerciseKey(request: Request): string;
  open(name: string, bytes: Uint8Array): { text: string; isRegex: boolean };
}

export type ToWorker = { module: WebAssembly.Module } | { job: keyof Jobs; arguments: unknown[] };

/**
 * The worker's reply to a job. `refusal` is an ordinary error message from the library. `crash` is
 * an unexpected failure, after which the worker must be replaced.
 */
export type FromWorker = { result: unknown } | { refusal: string } | { crash: string };
