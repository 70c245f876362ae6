// A machine or a regex as a drawing and a table, and the marks that one step of a run puts on them.

import { element } from "./dom.js";

/** Below this share of its natural size a drawing cannot be read, so it scrolls instead. */
const SMALLEST = 0.62;
const LARGEST = 1.35;

export function figure({ svg, table }, { tableOpen = false } = {}) {
  if (!svg && !table) return [element("p", { class: "blank" }, "This is too large to draw.")];
  const open = tableOpen || !svg ? { open: "" } : {};
  const summary = element("summary", {}, svg ? "As a table" : "Not drawn, so here is its table");
  return [svg && scroller("drawing", drawing(svg)), table && element("details", open, summary, scroller("grid", grid(table)))];
}

export function mark(container, step) {
  const states = new Set(step?.states);
  const boxes = new Set(step?.boxes.map(String));
  const edges = new Set(step?.edges.map((edge) => JSON.stringify(edge)));
  for (const node of container.querySelectorAll("[data-state], [data-from], [data-box]")) {
    const { state, from, to, box } = node.dataset;
    node.classList.toggle("now", states.has(state) || boxes.has(box) || edges.has(JSON.stringify([from, to])));
  }
  const lit = container.querySelector(".drawing .now:not([data-from])");
  if (lit) reveal(lit, lit.closest(".drawing"));
}

/** Scroll `frame`, and not the page, until `node` shows. */
export function reveal(node, frame) {
  const inner = node.getBoundingClientRect();
  const outer = frame.getBoundingClientRect();
  frame.scrollLeft += Math.min(inner.left - outer.left - 24, 0) + Math.max(inner.right - outer.right + 24, 0);
  frame.scrollTop += Math.min(inner.top - outer.top - 24, 0) + Math.max(inner.bottom - outer.bottom + 24, 0);
}

const scroller = (kind, content) => element("div", { class: kind, tabindex: 0 }, content);

/** The server escapes the text in its drawings, and the page's policy lets no script in them run. */
function drawing(markup) {
  const svg = document.adoptNode(new DOMParser().parseFromString(markup, "text/html").querySelector("svg"));
  const width = parseFloat(svg.getAttribute("width"));
  svg.style.minWidth = `${width * SMALLEST}px`;
  svg.style.maxWidth = `${width * LARGEST}px`;
  return svg;
}

function grid({ columns, rows }) {
  const heads = ["State", ...columns].map((text) => element("th", { scope: "col" }, text));
  const lines = rows.map(({ state, start, accepting, cells }) => {
    const roles = [start && "start", accepting && "accepting"].filter(Boolean).join(", ");
    const name = element("th", { scope: "row" }, state, roles && element("small", {}, ` ${roles}`));
    return element("tr", { "data-state": state }, name, cells.map((cell) => element("td", {}, cell)));
  });
  return element("table", {}, element("thead", {}, element("tr", {}, heads)), element("tbody", {}, lines));
}
