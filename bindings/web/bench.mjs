// Benchmarks the built page in Chromium. It measures the time from loading the page to the first
// figure, and from a keystroke to the updated figure.

import { readFileSync } from "node:fs";

import { PAGE, fixture, launch, linkTo, settled } from "./tests/browser.mjs";

/** The number of page loads that are timed. */
const LOADS = 7;
/** The number of keystrokes that are timed for each input file and tab. */
const KEYSTROKES = 21;

/**
 * Records the time at which each new figure is painted, and the time of the latest key press. This
 * function runs in the browser.
 */
function watch() {
  window.painted = [];
  addEventListener("keydown", (event) => (window.pressed = event.timeStamp), true);
  const afterPaint = () => requestAnimationFrame(() => setTimeout(() => window.painted.push(performance.now())));
  const isNewFigure = ({ target, addedNodes }) => target.id === "figure" && addedNodes.length > 0;
  new MutationObserver((changes) => changes.some(isNewFigure) && afterPaint()).observe(document, { childList: true, subtree: true });
}

async function opened(browser, link) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  await page.addInitScript(watch);
  await page.goto(link);
  await page.waitForFunction(() => window.painted.length);
  return settled(page);
}

function report(name, times) {
  times.sort((a, b) => a - b);
  console.log(`| ${name} | ${times[times.length >> 1].toFixed(0)} | ${times.at(-1).toFixed(0)} |`);
}

const browser = await launch();
console.log("| time until the figure is painted | median ms | slowest ms |\n| --- | ---: | ---: |");
const loads = [];
for (let load = 0; load < LOADS; load++) {
  const page = await opened(browser, PAGE);
  loads.push(await page.evaluate(() => window.painted[0]));
  await page.close();
}
report("opening the page", loads);

for (const [file, view] of [["textbook-abb", "input"], ["textbook-abb", "minimal"], ["textbook-chessboard", "dfa"], ["dense-ten-states", "input"]]) {
  const page = await opened(browser, linkTo({ src: readFileSync(fixture(`${file}.dot`), "utf8"), view }));
  await page.locator(".cm-content").press("Control+End");
  const times = [];
  for (let count = 2; times.length < KEYSTROKES; count++) {
    await page.keyboard.press("Space");
    await page.waitForFunction((count) => window.painted.length >= count, count);
    times.push(await page.evaluate(() => window.painted.at(-1) - window.pressed));
  }
  report(`a keystroke in ${file}.dot, view ${view}`, times);
  await page.close();
}
await browser.close();
