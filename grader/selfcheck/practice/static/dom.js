// Building elements. Strings become text nodes, so whatever a student or a spec wrote stays text.

export const $ = (id) => document.getElementById(id);

export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return fill(node, ...children);
}

/** Replace the children. Those that are null, false or "" are left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter(Boolean));
  return node;
}

/** `fill` for a live region, whose every change a screen reader reads out: the same words are left alone. */
export function say(node, ...children) {
  const next = fill(document.createDocumentFragment(), ...children);
  if (next.textContent !== node.textContent) fill(node, next);
}

export function button(attributes, onClick, ...children) {
  const node = element("button", { type: "button", ...attributes }, ...children);
  node.addEventListener("click", onClick);
  return node;
}

/** Two lines of fixed-width text, the second with a caret. It may scroll, so the keyboard must reach it. */
export const excerpt = (text) => text && element("pre", { class: "excerpt", tabindex: 0 }, text);

export const showWord = (word) => (/\s/.test(word) ? `"${word}"` : word || "ε");
