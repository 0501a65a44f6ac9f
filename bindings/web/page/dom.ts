// Helpers for finding and creating elements, saving files and copying text. Strings are always
// inserted as text nodes, so that a user's text cannot become markup.

/** Returns the element with the given ID. Throws if it is missing or is not a `type`. */
export function byId<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, className: string, ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function saveFile(name: string, contents: BlobPart): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Copies `text` to the clipboard, and briefly labels the button "Copied". If the clipboard is
 * unavailable, shows the text in a prompt for the user to copy.
 */
export async function copy(text: string, button: HTMLButtonElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    window.prompt("Copy this:", text);
    return;
  }
  const label = (button.dataset.label ??= button.textContent);
  button.textContent = "Copied";
  window.setTimeout(() => (button.textContent = label), 1500);
}
