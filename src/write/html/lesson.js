// Shows one step of a lesson at a time, and arranges it to fill the window or frame.
"use strict";
const steps = [...document.querySelectorAll(".step")];
const nav = document.querySelector("nav");
const [back, next] = nav.querySelectorAll("button");
const slider = nav.querySelector("input");
const main = document.querySelector("main");
let current = 0;

// The minimum font sizes, in pixels. If the text or the figures do not fit at these sizes, the
// whole step scrolls. If the table does not fit, only the table scrolls.
const MIN_TEXT = 11;
const MIN_TABLE = 9;
const MIN_FIGURE = 6;
// The candidate widths, in ems, for a column of text beside the figures.
const TEXT_WIDTHS = [14, 17, 21, 26];
// The space between the figures, the text and the table, in ems.
const GAP = 1;

const figureSizes = (step) => [...step.querySelectorAll(".figures svg")].map((svg) => {
  const [width, box] = [parseFloat(svg.style.width), svg.viewBox.baseVal];
  return { width, height: width * box.height / box.width };
});

// Group consecutive steps into scenes. A new scene begins whenever the size of a figure or the
// header of the table changes. All the steps of a scene use one page layout, so that nothing jumps
// from one step to the next.
const scenes = [];
const sceneOf = steps.map((step) => {
  const key = JSON.stringify([figureSizes(step), step.querySelector("thead")?.textContent]);
  if (scenes.at(-1)?.key !== key) scenes.push({ key, steps: [] });
  scenes.at(-1).steps.push(step);
  return scenes.at(-1);
});

// Returns the largest width and height of the elements at this font size and container width. It
// measures hidden copies, so the page does not change.
function measure(elements, font, width) {
  const probe = document.createElement("div");
  probe.className = "probe";
  probe.style.cssText = `font-size: ${font}px; width: ${width ? width + "px" : "max-content"}`;
  probe.append(...elements.map((element) => element.cloneNode(true)));
  document.body.append(probe);
  const boxes = [...probe.children].map((copy) => copy.getBoundingClientRect());
  probe.remove();
  const largest = (side) => Math.ceil(Math.max(0, ...boxes.map((box) => box[side])));
  return { width: largest("width"), height: largest("height") };
}

// Finds how large a step's figures can be drawn in an area of width × height pixels.
//
// `sizes` holds the width and height of each figure, in ems. A figure is therefore scaled by
// choosing its font size. The result has two fields:
// - `em` is the largest font size, in pixels, at which the figures fit.
// - `stacked` is true if the figures fit best one above the other, and false if side by side.
function fitFigures(sizes, width, height) {
  const sum = (side) => sizes.reduce((all, size) => all + size[side], GAP * (sizes.length - 1));
  const max = (side) => Math.max(...sizes.map((size) => size[side]));
  const inRow = Math.min(width / sum("width"), height / max("height"));
  const stacked = Math.min(width / max("width"), height / sum("height"));
  return { em: Math.max(inRow, stacked), stacked: stacked > inRow };
}

// Chooses where to put the figures, the text and the table in an area of width × height pixels.
// `scene` is a group of consecutive lesson steps that share one layout.
//
// Returns the most legible layout, or undefined if no layout is legible.
function choose(scene, width, height) {
  const all = (selector) => scene.steps.flatMap((step) => [...step.querySelectorAll(selector)]);
  const texts = all(".below > p").sort((a, b) => b.textContent.length - a.textContent.length).slice(0, 4);
  const sizes = figureSizes(scene.steps[0]);
  const largest = Math.max(17, Math.min(width / 48, height / 24));
  const widest = fitFigures(sizes, width, Infinity).em;
  // Measure the table in ems. Add 3%, because borders and rounding do not scale with the font.
  const table = measure(all("table"), largest);
  for (const side in table) table[side] *= 1.03 / largest;
  let best;
  for (let font = largest; font >= MIN_TEXT; font *= 0.92) {
    const gap = GAP * font;
    const tableGap = table.width ? gap : 0;
    // Fits the table into roomWidth × roomHeight pixels. The table starts at the font size `font`.
    // If the table is too large, its font shrinks, but not below MIN_TABLE.
    const fitTable = (roomWidth, roomHeight) => {
      const fitting = table.width ? Math.min(font, roomWidth / table.width, roomHeight / table.height) : font;
      const tableFont = Math.max(fitting, MIN_TABLE);
      const [tableWidth, tableHeight] = [Math.min(roomWidth, table.width * tableFont), Math.min(roomHeight, table.height * tableFont)];
      return { tableFont, tableWidth, tableHeight, clipped: fitting < MIN_TABLE, shown: Math.min(1, fitting / MIN_TABLE) };
    };
    const consider = (layout, room, textWidth, textHeight, fitted, panelHeight) => {
      const fit = fitFigures(sizes, ...room);
      const em = Math.min(fit.em, 2.2 * largest);
      // Penalize small text. There is one term for each font size: `em` in the figures, `font` in
      // the explanation, and `tableFont` in the table. Each term grows quickly as its font shrinks.
      const cost = em ** -2 + 0.35 * font ** -2 + 0.45 * (fitted.tableFont * fitted.shown) ** -2;
      // Figures that are too wide to reach MIN_FIGURE are accepted if they nearly fill the width.
      const isLegible = em >= Math.min(MIN_FIGURE, 0.9 * widest) && fitted.shown > 0;
      if (isLegible && panelHeight <= height && !(best?.cost <= cost)) {
        best = { cost, layout, stacked: fit.stacked, font, em, textWidth, textHeight, panelHeight, ...fitted };
      }
    };
    for (const panel of new Set(TEXT_WIDTHS.map((ems) => Math.min(0.65 * width, Math.max(ems, table.width) * font)))) {
      const text = measure(texts, font, panel).height;
      const fitted = fitTable(panel, height - text - gap - 1);
      consider("beside", [width - panel - 2 * gap, height], panel, text, fitted, text + tableGap + fitted.tableHeight);
    }
    const rest = Math.min(width - table.width * font - 2 * tableGap, 40 * font);
    if (rest >= TEXT_WIDTHS[0] * font) {
      const [text, fitted] = [measure(texts, font, rest).height, fitTable(width, 0.6 * height)];
      const panel = Math.max(text, fitted.tableHeight);
      consider("under", [width, height - panel - gap], rest, text, fitted, panel);
    }
    const column = Math.min(width, 50 * font);
    const [text, fitted] = [measure(texts, font, column).height, fitTable(width, 0.45 * height)];
    const panel = text + tableGap + fitted.tableHeight;
    consider("column", [width, height - panel - gap], column, text, fitted, panel);
  }
  return best;
}

function arrange() {
  const [step, scene] = [steps[current], sceneOf[current]];
  const stage = step.querySelector(".stage");
  const [width, height] = [stage.offsetWidth - 2, stage.offsetHeight - 2];
  if (width <= 0 || height <= 0 || matchMedia("print").matches) return;
  const room = `${width} ${height}`;
  if (scene.room !== room) Object.assign(scene, { room, best: choose(scene, width, height) });
  const { best } = scene;
  stage.classList.toggle("fitted", Boolean(best));
  if (!best) return;
  stage.dataset.layout = best.layout;
  stage.dataset.figures = best.stacked ? "stacked" : "row";
  for (const name of ["font", "em", "textWidth", "textHeight", "panelHeight", "tableFont", "tableWidth", "tableHeight"]) {
    stage.style.setProperty("--" + name, best[name] + "px");
  }
  stage.classList.toggle("clipped", best.clipped);
  // Scroll the highlighted cell into view by hand. Inside an iframe, `scrollIntoView` would also
  // scroll the outer page.
  const [box, cell] = [stage.querySelector(".table"), stage.querySelector(".lit")];
  if (best.clipped && cell) {
    const [outer, inner] = [box, cell].map((element) => element.getBoundingClientRect());
    box.scrollBy(inner.right - outer.right + inner.height, inner.top - outer.top - outer.height / 2);
  }
}

function show(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  steps.forEach((step, own) => step.classList.toggle("current", own === current));
  // Use aria-disabled, because a button that is really disabled loses keyboard focus.
  back.setAttribute("aria-disabled", current === 0);
  next.setAttribute("aria-disabled", current === steps.length - 1);
  slider.value = current + 1;
  arrange();
}

function go(index) {
  show(index);
  try {
    history.replaceState(null, "", "#" + steps[current].id);
  } catch {
    // In a sandboxed or srcdoc iframe, the browser can refuse to change the URL. Ignore the error,
    // because moving between steps still works.
  }
}

function followAddress() {
  show(steps.findIndex((step) => "#" + step.id === location.hash));
}

back.addEventListener("click", () => go(current - 1));
next.addEventListener("click", () => go(current + 1));
slider.addEventListener("input", () => go(slider.valueAsNumber - 1));
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: steps.length }[event.key];
  if (target !== undefined && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    go(target);
  }
});
nav.hidden = false;
document.body.classList.add("stepping");
followAddress();
new ResizeObserver(arrange).observe(main);
