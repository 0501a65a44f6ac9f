// The page's entry point. It creates the `App`, attaches the event handlers, and loads the state
// from the URL.

import { App, messageOf, plainMessage } from "./app";
import { byId, copy, saveFile } from "./dom";
import { Engine, compile } from "./engine";
import { EXAMPLES, FIRST_EXAMPLE, STARTER } from "./examples";
import { solution } from "./panels";
import { LESSONS, STAGES, VIEWS } from "./protocol";
import { blankState, fragmentOf, parseFragment, requestOf } from "./state";
import type { State } from "./state";

/** The maximum size of a file that the page will open, in bytes. */
const MAX_FILE_BYTES = 8 << 20;

const module = compile(byId("library", HTMLScriptElement).text);
const app = new App(blankState(), new Engine(module));
/**
 * A second worker, for downloading, opening files and making exercises. A new job cancels a
 * worker's unfinished job, and typing keeps sending new jobs to the first worker. So a download on
 * the first worker could be cancelled by a keystroke.
 */
const errands = new Engine(module);

function attempt(work: () => Promise<void>): void {
  work().catch((error: unknown) => app.notify(messageOf(error)));
}

function linkTo(state: State): string {
  return `${location.href.split("#")[0]}#${fragmentOf(state)}`;
}

function openLink(): void {
  const fragment = location.hash.slice(1);
  const { state, faults } = parseFragment(fragment);
  const hasText = /(^|&)src=/.test(fragment);
  // If the link has no automaton text (`src`), supply some. An exercise gets the `STARTER` text.
  // Any other link keeps the editor's text, or shows the first example if the editor is empty.
  if (!hasText) state.src = state.key ? STARTER : app.state.src || FIRST_EXAMPLE.src;
  const help = "the rest of the link was loaded; ask for the link again, and copy all of it";
  app.load(state, faults.slice(0, 3).map((fault) => plainMessage("warning", `this link is broken: ${fault}`, help)));
}

/**
 * Loads `src` into the editor. The selected tab and any open exercise are kept, and the rest of the
 * state is reset.
 */
function openText(src: string, options: Record<string, string>): void {
  const { view, key, task } = app.state;
  const { is } = app.state.options;
  app.load({ ...blankState(), view, key, task, src, options: is ? { ...options, is } : options });
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is larger than 8 MB; the nfa-dot command can read it`);
  const { text, isRegex } = await errands.run("open", file.name, new Uint8Array(await file.arrayBuffer()));
  openText(text, isRegex ? { from: "regex" } : {});
}

function onClick(id: string, action: (button: HTMLButtonElement) => void): void {
  const button = byId(id, HTMLButtonElement);
  button.onclick = () => action(button);
}

function connectInput(): void {
  const menu = byId("examples", HTMLSelectElement);
  menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
  menu.onchange = () => {
    const example = EXAMPLES.find(({ title }) => title === menu.value);
    if (example) openText(example.src, example.options ?? {});
  };
  byId("editor", HTMLElement).addEventListener("input", () => (menu.selectedIndex = 0));

  const chooser = byId("file", HTMLInputElement);
  onClick("open", () => chooser.click());
  chooser.onchange = () => attempt(() => openFile(chooser.files?.[0]).finally(() => (chooser.value = "")));
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault();
    attempt(() => openFile(file));
  };

  const form = byId("options", HTMLFormElement);
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = () => {
    const { is } = app.state.options;
    const entries = [...new FormData(form), ["is", is ?? ""]];
    const set = entries.filter((entry): entry is [string, string] => typeof entry[1] === "string" && entry[1] !== "");
    app.update({ options: Object.fromEntries(set) });
  };
}

function connectViews(): void {
  const tabs = [...document.querySelectorAll<HTMLButtonElement>("[data-view]")];
  tabs.forEach((tab, index) => {
    tab.onclick = () => app.update({ view: VIEWS.find((view) => view === tab.dataset.view) ?? "input" });
    tab.onkeydown = ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      const next = step ? tabs.at((index + step) % tabs.length) : undefined;
      next?.focus();
      next?.click();
    };
  });
  const [of, lesson, word] = [byId("of", HTMLSelectElement), byId("lesson", HTMLSelectElement), byId("word", HTMLInputElement)];
  of.onchange = () => app.update({ of: STAGES.find((stage) => stage === of.value) ?? "minimal" });
  lesson.onchange = () => app.update({ lesson: LESSONS.find((name) => name === lesson.value) ?? "refinement" });
  word.oninput = () => app.update({ word: word.value });
}

function connectFigure(): void {
  onClick("undo", () => app.undoAdjustment());
  onClick("reset", () => app.adjust(""));
  onClick("save-overlay", () => saveFile("overlay.dot", app.overlay));
  byId("figure", HTMLElement).onkeydown = (event) => {
    if (event.key === "z" && (event.ctrlKey || event.metaKey)) app.undoAdjustment();
  };
  for (const button of document.querySelectorAll<HTMLButtonElement>("[data-format]")) {
    const format = button.dataset.format ?? "";
    const name = `figure.${format === "tikz" ? "tex" : format}`;
    button.onclick = () => attempt(async () => saveFile(name, await errands.run("download", requestOf(app.state), format)));
  }
}

function connectLinks(): void {
  onClick("copy-link", (button) => void copy(linkTo(app.state), button));
  const dialog = byId("exercise-dialog", HTMLDialogElement);
  const [task, form, link] = [byId("new-task", HTMLTextAreaElement), byId("new-form", HTMLSelectElement), byId("new-link", HTMLInputElement)];
  onClick("make-exercise", () =>
    attempt(async () => {
      const key = await errands.run("exerciseKey", requestOf(app.state));
      const answer = await errands.run("show", requestOf({ ...app.state, view: "regex", key: "", word: "" }));
      byId("solution", HTMLElement).replaceChildren(...solution(answer));
      const showLink = (): void => {
        const options: Record<string, string> = form.value ? { is: form.value } : {};
        link.value = linkTo({ ...blankState(), key, task: task.value, options }).replace("#src=&", "#");
      };
      task.oninput = form.onchange = showLink;
      showLink();
      dialog.showModal();
    }),
  );
  onClick("copy-exercise", (button) => void copy(link.value, button));
  onClick("close-dialog", () => dialog.close());
  onClick("leave-exercise", () => {
    const options = Object.fromEntries(Object.entries(app.state.options).filter(([name]) => name !== "is"));
    app.update({ key: "", task: "", options });
  });
  window.onhashchange = openLink;
}

connectInput();
connectViews();
connectFigure();
connectLinks();
openLink();
