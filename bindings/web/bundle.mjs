// Bundles the HTML, styles, scripts and WebAssembly into one file: target/web/index.html.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

/** The maximum size of the bundled page, in bytes. A larger page fails the build. */
const MAX_BYTES = 3_500_000;
const OUTPUT = "../../target/web";

function bundled(entry, define = {}) {
  const options = { bundle: true, minify: true, write: false, format: "iife", target: "es2022", logLevel: "error" };
  return buildSync({ ...options, entryPoints: [entry], define }).outputFiles[0].text;
}

const text = (path) => readFileSync(path, "utf8");
const licences = [
  "nfa-dot is free software under the GNU General Public License, version 2 or later. It comes with no warranty.",
  `It includes CodeMirror:\n\n${text("node_modules/@codemirror/view/LICENSE")}`,
  `It includes KaTeX's fonts:\n\n${text("../../licences/KaTeX-fonts-OFL.txt")}`,
];
const parts = {
  STYLE: bundled("page/style.css"),
  // Escape `<!--`, which can make the HTML parser miss the script element's closing tag.
  SCRIPT: bundled("page/main.ts", { WORKER_SOURCE: JSON.stringify(bundled("page/worker.ts")) }).replaceAll("<!--", "\\x3C!--"),
  LIBRARY: gzipSync(readFileSync("generated/library_bg.wasm"), { level: 9 }).toString("base64"),
  LICENCES: `\n${licences.join("\n\n").replace(/--+/g, "—")}\n`,
};
const page = text("page/index.html").replace(/\/\*([A-Z]+)\*\//g, (_, name) => parts[name]);

const bytes = Buffer.byteLength(page);
if (bytes > MAX_BYTES) throw new Error(`the page has ${bytes} bytes, and the limit is ${MAX_BYTES}`);
mkdirSync(OUTPUT, { recursive: true });
writeFileSync(`${OUTPUT}/index.html`, page);
console.log(`target/web/index.html: ${(bytes / 1e6).toFixed(2)} MB`);
