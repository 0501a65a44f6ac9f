// Helpers for the tests and the benchmark. They launch Chromium, make links to the built page, and
// run the `nfa-dot` command.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const ROOT = resolve(import.meta.dirname, "../../..");
export const PAGE = pathToFileURL(join(ROOT, "target/web/index.html")).href;
export const fixture = (name) => join(ROOT, "fixtures", name);

export async function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the PATH: install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath });
}

export function linkTo(keys) {
  return `${PAGE}#${Object.entries(keys).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

/** Waits until the page has finished computing and has displayed the result. Returns the page. */
export async function settled(page) {
  await page.waitForSelector('#result[aria-busy="false"]');
  return page;
}

/**
 * Runs a shell command in `folder`, and returns its output. A leading `nfa-dot` is replaced by the
 * path in the NFA_DOT environment variable, followed by `-q`.
 */
export function shell(line, folder) {
  if (!process.env.NFA_DOT) throw new Error("set NFA_DOT to the command's path, or run `make test-web`");
  const env = { ...process.env, NFA_DOT: resolve(ROOT, process.env.NFA_DOT) };
  return execFileSync("sh", ["-c", line.replace(/^nfa-dot/, '"$NFA_DOT" -q')], { cwd: folder, env, maxBuffer: Infinity });
}
