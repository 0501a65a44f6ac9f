// Displays the SVG figure, and lets the user move states and bend edges with the pointer or the
// arrow keys. These adjustments are stored in an overlay: DOT text that the library applies when it
// redraws the figure.

import { valueIn, withValue } from "./overlay";
import type { Target } from "./overlay";
import type { Drawing } from "./protocol";

const SVG = "http://www.w3.org/2000/svg";
/** The number of SVG coordinate units in one em (the font size) of the library's figures. */
const UNITS_PER_EM = 10;
/**
 * The maximum font size of the figure on screen, in pixels. It stops a small automaton from being
 * scaled up to a huge size.
 */
const MAX_EM_PIXELS = 30;
/**
 * The spacing of the grid that a moved state snaps to. Neighbouring states are normally 1.0 apart,
 * so a state moves in steps of half that distance. The DOT attribute `nfa_move` uses the same
 * scale.
 */
const GRID = 0.5;
/** An edge's bend angle is rounded to a multiple of this many degrees. */
const BEND_GRID = 10;
/** The largest angle by which the user can bend an edge to either side, in degrees. */
const MAX_BEND = 90;
/** The pointer must move this many pixels before a press counts as a drag. */
const MIN_DRAG_PIXELS = 4;
/**
 * Relates an edge's bend angle θ to its shape. The curve's midpoint is about BULGE × length × sin θ
 * away from the straight line between the two states.
 */
const BULGE = 0.36;

interface Vector {
  x: number;
  y: number;
}

const ARROW_KEYS: Record<string, Vector> = {
  ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 },
};

/**
 * Lets the user move one state, or reshape one edge, with the pointer or the arrow keys. Points are
 * in SVG coordinates, where y increases downward.
 */
interface Handle {
  label: string;
  /**
   * Handles a drag of the pointer. Returns the updated overlay (DOT text that lists the user's
   * changes), and SVG path data to show as a preview.
   */
  drag(from: Vector, to: Vector): { overlay: string; preview: string };
  /**
   * Handles an arrow key, by moving the state or edge in `direction`. Returns the updated overlay
   * (DOT text that lists the user's changes).
   */
  nudge(direction: Vector): string;
}

const snap = (value: number, grid: number): number => Math.round(value / grid) * grid;
const minus = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y });

function circle({ x, y }: Vector, radius: number): string {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}

/** A state's name, with the centre and radius of its outline in SVG coordinates. */
interface Disc extends Vector {
  name: string;
  id: string;
  radius: number;
}

function stateHandle(drawing: Drawing, state: Disc): Handle {
  const [stepX, stepY] = [drawing.step[0] * UNITS_PER_EM, drawing.step[1] * UNITS_PER_EM];
  const moved = (right: number, down: number): string => {
    const { overlay } = drawing;
    const [x = 0, y = 0] = (valueIn(overlay, [state.id], "nfa_move") ?? "0,0").split(",").map(Number);
    const value = `${x + right},${y - down}`;
    return withValue(overlay, [state.id], "nfa_move", value === "0,0" ? undefined : value);
  };
  return {
    label: `State ${state.name}. The arrow keys move it.`,
    drag(from, to) {
      const [right, down] = [snap((to.x - from.x) / stepX, GRID), snap((to.y - from.y) / stepY, GRID)];
      const centre = { x: state.x + right * stepX, y: state.y + down * stepY };
      return { overlay: moved(right, down), preview: circle(centre, state.radius) };
    },
    nudge: ({ x, y }) => moved(x * GRID, y * GRID),
  };
}

function loopHandle(drawing: Drawing, state: Disc): Handle {
  const placed = ({ x, y }: Vector): string => {
    const side = x ? (x < 0 ? "left" : "right") : y < 0 ? "above" : "below";
    return withValue(drawing.overlay, [state.id, state.id], "nfa_loop", side);
  };
  return {
    label: `Loop on ${state.name}. The arrow keys choose its side.`,
    drag(_, to) {
      const { x, y } = minus(to, state);
      const side = Math.abs(x) > Math.abs(y) ? { x: Math.sign(x), y: 0 } : { x: 0, y: Math.sign(y) };
      const centre = { x: state.x + 1.6 * state.radius * side.x, y: state.y + 1.6 * state.radius * side.y };
      return { overlay: placed(side), preview: circle(centre, 0.6 * state.radius) };
    },
    nudge: placed,
  };
}

function edgeHandle(drawing: Drawing, tail: Disc, head: Disc, bend: number): Handle {
  const target: Target = [tail.id, head.id];
  const along = minus(head, tail);
  const length = Math.hypot(along.x, along.y) || 1;
  const left = { x: along.y / length, y: -along.x / length };
  const leftward = ({ x, y }: Vector): number => x * left.x + y * left.y;
  const limited = (degrees: number): number => Math.max(-MAX_BEND, Math.min(MAX_BEND, snap(degrees, BEND_GRID)));
  return {
    label: `Edge from ${tail.name} to ${head.name}. The arrow keys bend it.`,
    drag(_, to) {
      const sine = Math.max(-1, Math.min(1, leftward(minus(to, tail)) / (BULGE * length)));
      const degrees = limited((Math.asin(sine) * 180) / Math.PI);
      // The control point needs twice the offset of the curve's midpoint, because a quadratic
      // Bézier curve reaches only halfway to its control point.
      const offset = 2 * BULGE * length * Math.sin((degrees * Math.PI) / 180);
      const control = `${tail.x + along.x / 2 + offset * left.x} ${tail.y + along.y / 2 + offset * left.y}`;
      const preview = `M${tail.x} ${tail.y}Q${control} ${head.x} ${head.y}`;
      return { overlay: withValue(drawing.overlay, target, "nfa_bend", String(degrees)), preview };
    },
    nudge(direction) {
      // Ignore an arrow key whose direction is nearly parallel to the edge.
      const change = Math.abs(leftward(direction)) < 0.3 ? 0 : Math.sign(leftward(direction)) * BEND_GRID;
      const { overlay } = drawing;
      const degrees = limited(Number(valueIn(overlay, target, "nfa_bend") ?? bend) + change);
      return change ? withValue(overlay, target, "nfa_bend", String(degrees)) : overlay;
    },
  };
}

/**
 * Adds an invisible shape that receives pointer events, so that a thin edge or the inside of a
 * state is easy to grab.
 */
function addHitArea(group: SVGGElement, className: string, path: string): void {
  const area = document.createElementNS(SVG, "path");
  area.setAttribute("class", className);
  area.setAttribute("d", path);
  group.prepend(area);
}

/**
 * Returns a state's outline, which is the largest closed path in its SVG group. Smaller closed
 * paths include the start arrowhead and an accepting state's inner circle.
 */
function outlineOf(group: SVGGElement): SVGPathElement | undefined {
  const area = (path: SVGPathElement): number => path.getBBox().width * path.getBBox().height;
  const closed = [...group.querySelectorAll("path")].filter((path) => /z\s*$/i.test(path.getAttribute("d") ?? ""));
  return closed.sort((a, b) => area(b) - area(a))[0];
}

export class FigureView {
  /**
   * `onAdjust` is called after each drag or arrow key, with all the figure's adjustments as DOT
   * text.
   */
  constructor(private readonly container: HTMLElement, private readonly onAdjust: (overlay: string) => void) {}

  clear(): void {
    this.container.replaceChildren();
  }

  show(drawing: Drawing): void {
    const focused = this.container.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
    // The SVG is safe to insert, because the library has escaped the user's text in it.
    const svg = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").querySelector("svg");
    if (!svg) return this.clear();
    this.container.replaceChildren(svg);
    svg.setAttribute("role", "group");
    svg.removeAttribute("width");
    svg.removeAttribute("height");
    const { width, height } = svg.viewBox.baseVal;
    svg.style.maxWidth = `${(width / UNITS_PER_EM) * MAX_EM_PIXELS}px`;
    svg.style.maxHeight = `${(height / UNITS_PER_EM) * MAX_EM_PIXELS}px`;
    svg.style.setProperty("--ems", String(width / UNITS_PER_EM));

    const handles = this.handles(svg, drawing);
    for (const [group, handle] of handles) this.attach(svg, group, handle, drawing);
    handles.find(([, handle]) => handle.label === focused)?.[0].focus({ preventScroll: true });
  }

  private handles(svg: SVGSVGElement, drawing: Drawing): [SVGGElement, Handle][] {
    const nodes = [...svg.querySelectorAll<SVGGElement>("g.node")];
    // Measure every state before changing the DOM, so that the browser computes the layout only
    // once.
    const outlines = nodes.map(outlineOf);
    const discs = outlines.map((outline, index): Disc => {
      const { x, y, width, height } = outline?.getBBox() ?? new DOMRect();
      return { name: "", id: "", ...drawing.states[index], x: x + width / 2, y: y + height / 2, radius: height / 2 };
    });
    const states = nodes.flatMap((group, index): [SVGGElement, Handle][] => {
      const disc = discs[index];
      addHitArea(group, "hit-state", outlines[index]?.getAttribute("d") ?? "");
      return disc ? [[group, stateHandle(drawing, disc)]] : [];
    });
    const edges = [...svg.querySelectorAll<SVGGElement>("g.edge")].flatMap((group, index): [SVGGElement, Handle][] => {
      const edge = drawing.edges[index];
      const [tail, head] = [discs[edge?.from ?? -1], discs[edge?.to ?? -1]];
      if (!edge || !tail || !head) return [];
      addHitArea(group, "hit-edge", group.querySelector("path")?.getAttribute("d") ?? "");
      return [[group, tail === head ? loopHandle(drawing, tail) : edgeHandle(drawing, tail, head, edge.bend)]];
    });
    // Move the states to the end of the SVG, which puts them on top. Otherwise an edge's invisible
    // pointer target could cover a state.
    svg.append(...nodes);
    return [...states, ...edges];
  }

  private attach(svg: SVGSVGElement, group: SVGGElement, handle: Handle, drawing: Drawing): void {
    group.tabIndex = 0;
    group.setAttribute("role", "application");
    group.ariaLabel = handle.label;
    group.onkeydown = (event) => {
      const direction = ARROW_KEYS[event.key];
      if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      // Store the new adjustments now, so that a second key press builds on the first even if the
      // figure has not been redrawn yet.
      drawing.overlay = handle.nudge(direction);
      this.onAdjust(drawing.overlay);
    };
    // Stop a touch screen from scrolling the page while a state or an edge is dragged.
    group.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    group.onpointerdown = (press) => {
      if (press.button !== 0) return;
      const inFigure = (event: PointerEvent): Vector =>
        new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
      const preview = document.createElementNS(SVG, "path");
      preview.setAttribute("class", "preview");
      let overlay: string | undefined;
      group.setPointerCapture(press.pointerId);
      group.onpointermove = (event) => {
        const distance = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
        if (overlay === undefined && distance < MIN_DRAG_PIXELS) return;
        const dragged = handle.drag(inFigure(press), inFigure(event));
        overlay = dragged.overlay;
        preview.setAttribute("d", dragged.preview);
        svg.append(preview);
      };
      group.onpointerup = group.onpointercancel = (event) => {
        group.onpointermove = group.onpointerup = group.onpointercancel = null;
        preview.remove();
        if (overlay !== undefined && event.type === "pointerup") this.onAdjust(overlay);
      };
    };
  }
}
