// End-to-end tests that open the built page in Chromium, and use it as a visitor does.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";

import { PAGE, fixture, launch, linkTo, settled, shell } from "./browser.mjs";

const ABB = readFileSync(fixture("textbook-abb.dot"), "utf8");
const ENDS_IN_B = 'digraph { i [shape=point]; i -> p; q [shape=doublecircle]; p -> p [label="a,b"]; p -> q [label=b] }';

let browser;
let pages = [];
/** The script errors and network requests seen in the current test. Any entry fails the test. */
let faults = [];
const folder = mkdtempSync(join(tmpdir(), "nfa-dot-web-"));

before(async () => (browser = await launch()));
afterEach(async () => {
  await Promise.all(pages.map((page) => page.close()));
  const found = faults;
  [pages, faults] = [[], []];
  assert.deepEqual(found, []);
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function open(link, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  pages.push(page);
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(blob:|data:)/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
  await page.goto(typeof link === "string" ? link : linkTo(link));
  return settled(page);
}

const editor = (page) => page.getByRole("textbox", { name: "Automaton" });
const states = (page) => page.locator("#figure g.node");
const textOf = (page, selector) => page.locator(selector).innerText();
const keyOf = (page, name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);

async function type(page, text) {
  await editor(page).fill(text);
  await page.waitForFunction((text) => new URLSearchParams(location.hash.slice(1)).get("src") === text, text);
  return settled(page);
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]);
  return readFileSync(await download.path());
}

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2, size: height };
}

async function drag(page, from, right, down) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + right, from.y + down, { steps: 3 });
  await page.mouse.up();
  await settled(page);
}

test("every example is drawn without a message", async () => {
  const page = await open(PAGE);
  assert.equal(await states(page).count(), 4);
  const titles = (await page.locator("#examples option").allTextContents()).slice(1);
  assert.ok(titles.length >= 9);
  for (const title of titles) {
    await page.selectOption("#examples", title);
    await settled(page);
    assert.deepEqual([title, await textOf(page, "#messages"), await textOf(page, "#status")], [title, "", ""]);
    assert.ok((await states(page).count()) > 1, title);
  }
});

test("each view shows its result, and the tabs work by keyboard", async () => {
  const page = await open({ src: ABB });
  const next = () => page.keyboard.press("ArrowRight").then(() => settled(page));
  await page.getByRole("tab", { name: "Input" }).focus();
  assert.equal(await states(page).count(), 11);
  assert.equal(await states(await next()).count(), 5);
  assert.equal(await states(await next()).count(), 4);
  assert.match(await textOf(await next(), "#text-view tbody tr:last-child"), /^∗\s+q3\s+q1\s+q0$/);
  assert.deepEqual(await (await next()).locator(".regex code").allInnerTexts(), ["[ab]*abb", "(a+b)*abb"]);
  await next();
  for (const lesson of ["refinement", "table-filling", "elimination", "word"]) {
    await page.selectOption("#lesson", lesson);
    await settled(page);
    assert.equal(await textOf(page, "#messages"), "");
    await page.frameLocator("#lesson-frame").locator(".step svg:visible").first().waitFor();
  }
});

test("a word gets its verdict, and its path is listed and highlighted", async () => {
  const page = await open({ src: ABB, view: "minimal" });
  const plain = await page.locator("#figure").innerHTML();
  const tried = async (word) => {
    await page.fill("#word", word);
    return (await textOf(await settled(page), "#run")).replace(/[\s⟶]/g, "");
  };
  assert.equal(await tried("abb"), "Acceptedq0aq1bq2bq3");
  assert.notEqual(await page.locator("#figure").innerHTML(), plain);
  assert.equal(await tried("ε"), "Rejectedq0");
  assert.equal(await tried("ac"), "Rejectedcisnotinthealphabet.");
});

test("a message is underlined, names the page's option, and that option settles it", async () => {
  const page = await open({ src: "digraph { 0 -> 1 [label=a]; 1 [shape=doublecircle] }" });
  assert.match(await textOf(page, "#messages"), /no start state[^]*Options ▸ Start/);
  assert.equal(await textOf(page, ".cm-lintRange-warning"), "0");
  await page.click("summary");
  await page.getByLabel("Start").fill("0");
  assert.equal(await textOf(await settled(page), "#messages"), "");
  assert.match(await textOf(page, "#command"), /--start 0/);
});

test("a file can be dropped, in any encoding", async () => {
  const page = await open(PAGE);
  const bytes = [0xff, 0xfe, ...Buffer.from("(ab)*\r\n", "utf16le")];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "answer.re"));
    return transfer;
  }, bytes);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await page.waitForFunction(() => location.hash.includes("from=regex"));
  assert.equal((await editor(await settled(page)).innerText()).trim(), "(ab)*");
  assert.equal(await states(page).count(), 5);
});

test("downloads have the bytes that the shown command writes", async () => {
  const overlay = 'digraph {\n  "q3" [nfa_move="0,-1"]\n  "q0" -> "q1" [nfa_bend="30"]\n}\n';
  // These 15 states are joined by 225 arrows, so the command's default layout is Graphviz.
  const everyState = `{ ${[...Array(15).keys()].join(" ")} }`;
  const dense = `digraph { i [shape=point]; i -> 0; 1 [shape=doublecircle]; ${everyState} -> ${everyState} [label=a] }`;
  const links = [
    { src: ABB, view: "minimal", word: "ab", "overlay-minimal": overlay },
    { src: ABB, view: "dfa", names: "letters", complete: "1" },
    { src: "(a|b)*a'", view: "input" },
    { src: "a{45}", view: "minimal" },
    { src: dense, view: "input" },
  ];
  for (const link of links) {
    const page = await open(link);
    writeFileSync(join(folder, "in.dot"), link.src);
    if (link["overlay-minimal"]) writeFileSync(join(folder, "overlay.dot"), await downloaded(page, "Overlay"));
    const command = (await textOf(page, "#command")).replace(/ -o .*/, "");
    for (const name of ["SVG", "PNG", "PDF", "TikZ", "DOT"]) {
      const [ours, commands] = [await downloaded(page, name), shell(`${command} -T ${name}`, folder)];
      assert.ok(ours.equals(commands), `${command} -T ${name}`);
    }
  }
});

test("the routes to a DFA give the command's result in a browser too", async () => {
  for (const src of ["[ab]*a[ab]{30}[ab]*", "[ab]*a[ab]{24}|[ab]{24}a[ab]*|[ab]*", "[ab]*a[ab]{14}", "(a{251})*|(a{257})*"]) {
    const expected = Number(shell(`nfa-dot --regex '${src}' -T json | grep -c '"name"'`, folder));
    const page = await open({ src, view: "table" });
    assert.equal(parseInt((await textOf(page, "#size")).replaceAll(",", "")), expected, src);
  }
});

test("a dragged state lands where it was dropped, and the move survives a reload, an undo and an edit", async () => {
  const page = await open({ src: ABB, view: "minimal" });
  const outline = (index) => centre(states(page).nth(index).locator(".hit-state"));
  const drop = async () => {
    const [first, second, last] = [await outline(0), await outline(1), await outline(3)];
    return Math.round((100 * (last.y - first.y)) / (second.x - first.x)) / 100;
  };
  assert.equal(await drop(), 0);
  await drag(page, await outline(3), 0, (await outline(1)).x - (await outline(0)).x);
  assert.equal(await drop(), 1);
  await page.waitForFunction(() => location.hash.includes("nfa_move"));
  await settled(await page.reload().then(() => page));
  assert.equal(await drop(), 1);

  await page.getByRole("button", { name: "Reset" }).click();
  assert.equal(await settled(page).then(drop), 0);
  await page.getByRole("button", { name: "Undo" }).click();
  assert.equal(await settled(page).then(drop), 1);
  assert.equal(await states(await type(page, ENDS_IN_B)).count(), 2);
  assert.match(await textOf(page, "#messages"), /^Note.*adjustment/);
});

test("edges, loops and states are adjusted by pointer and by keyboard", async () => {
  const page = await open({ src: ENDS_IN_B });
  const overlay = async () => (await downloaded(await settled(page), "Overlay")).toString();
  await drag(page, await centre(page.getByLabel("Edge from p to q").locator(".hit-edge")), 0, 30);
  assert.match(await overlay(), /"p" -> "q" \[nfa_bend="-\d0"\]/);
  await page.getByLabel("Loop on p").press("ArrowDown");
  assert.match(await overlay(), /"p" -> "p" \[nfa_loop="below"\]/);
  await page.getByLabel("State q").press("ArrowUp");
  await settled(page);
  await page.evaluate(() => [1, 2, 3].forEach(() => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }))));
  assert.match(await overlay(), /"q" \[nfa_move="0,2"\]/);
});

test("a link restores the whole state", async () => {
  const keys = { src: "(0+1)*1", view: "table", of: "dfa", lesson: "elimination", word: "01", "regex-syntax": "textbook", complete: "1" };
  const page = await open(keys);
  assert.deepEqual(Object.keys(keys).map((name) => keyOf(page, name)), Object.values(keys));
  assert.deepEqual([await page.inputValue("#of"), await page.inputValue("#word")], ["dfa", "01"]);
  assert.match(await textOf(page, "#run"), /^Accepted/);
});

test("an exercise link marks the answer as it is typed", async () => {
  const author = await open({ src: "(a|b)*b" });
  await author.getByRole("button", { name: "Make an exercise" }).click();
  await author.getByLabel("Task").fill("Words that end in b");
  await author.selectOption("#new-form", "deterministic");
  assert.match(await textOf(author, "dialog"), /shortest words of your solution are: b, ab, bb.*practice only/s);

  const page = await open(await author.inputValue("#new-link"));
  assert.equal(await textOf(page, "#task"), "Words that end in b");
  assert.equal(await textOf(page, "#messages"), "");
  assert.match(await textOf(await type(page, "a"), "#messages"), /^Not yet.*accepts "a".*rejects "b"/);
  assert.match(await textOf(await type(page, ENDS_IN_B), "#messages"), /not deterministic/);
  assert.match(await textOf(await type(page, "a b\n->p p q\n*q p q"), "#messages"), /^Correct/);
});

test("text from a link stays text in every view", async () => {
  const markup = "<img id=x src=y></script>";
  const src = `digraph { i [shape=point]; i -> p; p [shape=doublecircle, label="${markup}"]; p -> p [label="'${markup}'"] }`;
  for (const view of ["input", "table", "regex", "lesson"]) {
    const page = await open({ src, view, of: "input", word: markup, task: markup, key: markup, [markup]: "1" });
    assert.equal(await textOf(page, "#task"), markup);
    for (const frame of page.frames()) assert.equal(await frame.locator("#x").count(), 0);
  }
});

test("a regex that is too long to show whole cannot be copied", async () => {
  const short = await open({ src: ENDS_IN_B, view: "regex" });
  assert.equal(await short.locator(".regex button:visible").count(), 2);
  // The DFA for binary multiples of 23 has a regex of about 35,000 characters.
  const edges = Array.from({ length: 2 * 23 }, (_, n) => `${n >> 1} -> ${n % 23} [label=${n % 2}]`);
  const long = await open({ src: `digraph { i [shape=point]; i -> 0; 0 [shape=doublecircle]; ${edges.join("; ")} }`, view: "regex" });
  assert.match((await long.locator(".regex code").allInnerTexts())[0], /cut short: it has \d+ characters/);
  assert.equal(await long.locator(".regex button:visible").count(), 0);
});

test("a blow-up gets a message, and the next edit works", async () => {
  const page = await open({ src: "[ab]*a[ab]{30}", view: "dfa" });
  assert.match(await textOf(page, "#messages"), /more than 100000 states, the limit set by this page/);
  await editor(page).fill("[ab]*a[ab]{200}c[ab]{200}a[ab]*");
  await page.getByRole("tab", { name: "Minimal" }).click();
  assert.equal(await states(await type(page, ENDS_IN_B)).count(), 2);
});

test("a broken link gets a message, and keeps what can be read", async () => {
  const page = await open(`${PAGE}#view=poster&src=a+b%E2%8`);
  assert.match(await textOf(page, "#messages"), /view=poster[^]*src is damaged/);
  assert.match(await editor(page).innerText(), /^a\+b/);
});

test("after a crash of the worker, the page says so, keeps the text and goes on", async () => {
  const page = await open({ src: ABB });
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  page.removeAllListeners("pageerror");
  assert.match(await textOf(await type(page, "ab"), "#messages"), /crashed/);
  assert.equal(await editor(page).innerText(), "ab");
  assert.equal(await states(await type(page, "abc")).count(), 4);
});

test("no view is wider than a phone", async () => {
  for (const view of ["input", "table", "regex", "lesson"]) {
    const page = await open({ src: ABB, view, word: "abababababb" }, { viewport: { width: 340, height: 700 } });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, view);
  }
});
