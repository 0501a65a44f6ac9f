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
 * Returns the value that `overlay` gives to `attribute` for a state or edge.
 *
 * `withValue` writes each setting on a line of its own, such as `"p" -> "q" [nfa_bend="30"]`.
 * This function recognises only lines of that form, and returns `undefined` if none matches.
 */
export function valueIn(overlay: string, target: Target, attribute: string): string | undefined {
  const prefix = linePrefix(target, attribute);
  return overlay.split("\n").find((line) => line.startsWith(prefix))?.slice(prefix.length, -'"]'.length);
}

/**
 * Returns `overlay` with `attribute` set for a state or edge, or removed if `value` is undefined.
 * Returns "" if no adjustments remain.
 */
export function withValue(overlay: string, target: Target, attribute: string, value: string | undefined): string {
  const prefix = linePrefix(target, attribute);
  const body = overlay.includes("}") ? overlay.slice(0, overlay.lastIndexOf("}")).trimEnd() : "digraph {";
  const lines = body.split("\n").filter((line) => !line.startsWith(prefix));
  if (value !== undefined) lines.push(`${prefix}${value}"]`);
  const text = lines.join("\n");
  return text === "digraph {" ? "" : `${text}\n}\n`;
}
