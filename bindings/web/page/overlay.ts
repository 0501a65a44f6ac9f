// Reads and edits an overlay: the DOT text that stores the user's adjustments to a figure. The page
// writes one attribute per line, so it can change an attribute without parsing DOT.

/**
 * The state or edge to adjust: one quoted DOT ID for a state, or two for an edge's source and
 * target.
 */
export type Target = [string] | [string, string];

function linePrefix(target: Target, attribute: string): string {
  return `  ${target.join(" -> ")} [${attribute}="`;
}

/**
 * Looks up one attribute of a state or edge. `overlay` is the DOT text that stores the user's
 * changes to the figure. Returns `undefined` if the attribute is not found.
 *
 * This is not a full DOT parser. It recognises only the lines that the page itself writes, such as
 * `"p" -> "q" [nfa_bend="30"]`.
 */
export function valueIn(overlay: string, target: Target, attribute: string): string | undefined {
  const prefix = linePrefix(target, attribute);
  return overlay.split("\n").find((line) => line.startsWith(prefix))?.slice(prefix.length, -'"]'.length);
}

/**
 * Sets one attribute of a state or edge in the DOT text `overlay`, and returns the new text. If
 * `value` is undefined, deletes the attribute instead. Returns "" if that leaves the graph empty.
 */
export function withValue(overlay: string, target: Target, attribute: string, value: string | undefined): string {
  const prefix = linePrefix(target, attribute);
  const body = overlay.includes("}") ? overlay.slice(0, overlay.lastIndexOf("}")).trimEnd() : "digraph {";
  const lines = body.split("\n").filter((line) => !line.startsWith(prefix));
  if (value !== undefined) lines.push(`${prefix}${value}"]`);
  const text = lines.join("\n");
  return text === "digraph {" ? "" : `${text}\n}\n`;
}
