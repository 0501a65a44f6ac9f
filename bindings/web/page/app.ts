// Holds the page's state and displays it. Every change goes through `App.update`, which sends the
// state to the worker and displays the answer.

import { byId } from "./dom";
import { Editor } from "./editor";
import { Crash, Engine, Superseded } from "./engine";
import { STARTER } from "./examples";
import { FigureView } from "./figure";
import * as panels from "./panels";
import type { Answer, Message, Stage } from "./protocol";
import { OPTIONS, drawnStage, fragmentOf, requestOf } from "./state";
import type { State } from "./state";

/**
 * The minimum time between updates of the URL, in milliseconds. Safari rejects updates that come
 * too often.
 */
const LINK_DELAY_MS = 300;
/** The URL is not updated if its fragment would exceed this many characters. */
const MAX_LINK_LENGTH = 2_000_000;

const EMPTY_ANSWER: Answer = { messages: [], states: null, run: null, drawing: null, table: null, language: null, lesson: null, command: null };

export function plainMessage(severity: Message["severity"], text: string, help: string): Message {
  return { severity, text, help, place: null };
}

/**
 * Converts a worker job's error to a message for the user. Returns `undefined` if the job was only
 * cancelled by a newer job.
 */
export function messageOf(error: unknown): Message | undefined {
  if (error instanceof Superseded) return undefined;
  if (error instanceof Crash) {
    return plainMessage("error", `the calculation crashed (${error.message})`, "your text is safe: change it to try again");
  }
  return plainMessage("error", error instanceof Error ? error.message : String(error), "");
}

export class App {
  /**
   * Messages that are not part of `answer`, such as a warning about a damaged link or the error
   * from a failed download. The next edit clears them.
   */
  private notices: Message[] = [];
  private answer = EMPTY_ANSWER;
  /**
   * The name of the tab whose result is on screen, or "" if there is no result. If an edit causes
   * an error while this tab is still selected, the old result stays on screen, dimmed.
   */
  private shownView = "";
  private earlierOverlays: [Stage, string][] = [];
  private linkTimer: number | undefined;
  private readonly editor: Editor;
  private readonly figure = new FigureView(byId("figure", HTMLElement), (overlay) => this.adjust(overlay));
  private readonly result = byId("result", HTMLElement);

  constructor(public state: State, private readonly engine: Engine) {
    this.editor = new Editor(byId("editor", HTMLElement), state.src, (src) => {
      this.notices = [];
      this.update({ src });
    });
  }

  /**
   * Replaces the whole state and clears the undo history of figure adjustments. This is used to
   * open a link, an example or a file.
   */
  load(state: State, notices: Message[] = []): void {
    [this.notices, this.earlierOverlays] = [notices, []];
    this.editor.setText(state.src);
    this.update(state);
  }

  update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.showControls();
    // Update the URL now, unless it was updated recently. In that case, the pending timer will
    // update it.
    if (this.linkTimer === undefined) this.saveLink();
    void this.recompute();
  }

  notify(notice: Message | undefined): void {
    if (notice) this.notices = [notice];
    this.showMessages();
  }

  /**
   * The user's adjustments to the displayed figure, as DOT text. Adjustments to states and edges
   * that no longer exist are omitted.
   */
  get overlay(): string {
    return this.answer.drawing?.overlay ?? "";
  }

  adjust(overlay: string): void {
    const stage = drawnStage(this.state);
    if (!stage || overlay === this.state.overlays[stage]) return;
    this.earlierOverlays.push([stage, this.state.overlays[stage]]);
    this.update({ overlays: { ...this.state.overlays, [stage]: overlay } });
  }

  undoAdjustment(): void {
    const earlier = this.earlierOverlays.pop();
    if (earlier) this.update({ view: earlier[0], overlays: { ...this.state.overlays, [earlier[0]]: earlier[1] } });
  }

  private saveLink(): void {
    const saved = this.state;
    const fragment = fragmentOf(saved);
    if (fragment.length <= MAX_LINK_LENGTH) history.replaceState(null, "", `#${fragment}`);
    else this.notify(plainMessage("note", "this text is too long for a link", "a reload would lose it, so keep it in a file"));
    this.linkTimer = window.setTimeout(() => {
      this.linkTimer = undefined;
      if (this.state !== saved) this.saveLink();
    }, LINK_DELAY_MS);
  }

  private async recompute(): Promise<void> {
    const { state } = this;
    this.result.ariaBusy = "true";
    // Do not grade the answer while the editor still holds the unedited starter text.
    const request = requestOf(state.src === STARTER ? { ...state, key: "" } : state);
    try {
      this.answer = state.src.trim() ? await this.engine.run("show", request) : EMPTY_ANSWER;
    } catch (error) {
      const message = messageOf(error);
      if (!message) return;
      this.answer = { ...EMPTY_ANSWER, messages: [message] };
    }
    if (state !== this.state) return;
    this.result.ariaBusy = "false";
    this.showAnswer();
  }

  private showControls(): void {
    const { view, of, lesson, word, key, task, options, overlays } = this.state;
    for (const tab of document.querySelectorAll<HTMLElement>("[data-view]")) {
      tab.ariaSelected = String(tab.dataset.view === view);
      tab.tabIndex = tab.dataset.view === view ? 0 : -1;
    }
    const stage = drawnStage(this.state);
    for (const part of document.querySelectorAll<HTMLElement>("[data-for]")) {
      part.hidden = !part.dataset.for?.split(" ").includes(stage ? "figure" : view);
    }
    byId("of", HTMLSelectElement).value = of;
    byId("lesson", HTMLSelectElement).value = lesson;
    byId("try", HTMLElement).hidden = view === "lesson" && lesson !== "word";
    byId("word", HTMLInputElement).value = word;
    byId("undo", HTMLButtonElement).disabled = this.earlierOverlays.length === 0;
    byId("reset", HTMLButtonElement).disabled = !stage || !overlays[stage];
    byId("exercise", HTMLElement).hidden = !key;
    byId("task", HTMLElement).textContent = task || "Build an automaton for the hidden language.";

    const controls = byId("options", HTMLFormElement).elements;
    for (const name of OPTIONS) {
      const control = controls.namedItem(name);
      if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = name in options;
      else if (control instanceof HTMLInputElement || control instanceof HTMLSelectElement) control.value = options[name] ?? "";
    }
    const count = Object.keys(options).filter((name) => controls.namedItem(name)).length;
    byId("option-count", HTMLElement).textContent = count ? `${count} set` : "";
  }

  private showMessages(): void {
    const items = [...this.notices, ...this.answer.messages].map((message) => panels.messageItem(message, (place) => this.editor.goTo(place)));
    byId("messages", HTMLElement).replaceChildren(...items);
  }

  private showAnswer(): void {
    const { messages, states, run, drawing, table, language, lesson, command } = this.answer;
    const { view, src } = this.state;
    this.showMessages();
    this.editor.underline(messages);
    // Repeat the verdict in the exercise's banner, because a phone shows the message list only
    // after scrolling.
    const verdict = messages.find(({ severity }) => severity === "correct" || severity === "incorrect")?.severity;
    Object.assign(byId("verdict", HTMLElement), { className: verdict ?? "", textContent: verdict ? panels.HEADINGS[verdict] : "" });
    byId("run", HTMLElement).replaceChildren(...(run ? panels.run(run) : []));
    byId("size", HTMLElement).textContent = states === null ? "" : `${states.toLocaleString("en")} state${states === 1 ? "" : "s"}`;
    byId("command", HTMLElement).textContent = command ? `${command} -o figure.svg` : "";
    for (const button of document.querySelectorAll<HTMLButtonElement>("[data-format]")) button.disabled = !drawing;
    byId("save-overlay", HTMLButtonElement).disabled = !drawing?.overlay;

    const hasResult = Boolean(drawing ?? table ?? language ?? lesson);
    const keepsOld = !hasResult && this.shownView === view && src.trim() !== "";
    this.result.classList.toggle("outdated", keepsOld);
    const error = messages.find(({ severity }) => severity === "error");
    byId("status", HTMLElement).textContent = hasResult ? "" : error ? error.text.replaceAll("`", "") : "Type an automaton, or choose an example.";
    if (keepsOld) return;
    this.shownView = hasResult ? view : "";
    if (drawing) this.figure.show(drawing);
    else this.figure.clear();
    byId("text-view", HTMLElement).replaceChildren(table ? panels.table(table) : language ? panels.language(language) : "");
    const frame = byId("lesson-frame", HTMLIFrameElement);
    if (frame.srcdoc !== (lesson ?? "")) frame.srcdoc = lesson ?? "";
  }
}
