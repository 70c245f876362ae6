// Stepping a word through the student's own answer.

import { $, element, fill, say, showWord } from "./dom.js";
import { mark, reveal } from "./figures.js";

let run = null;
let read = 0;

/** `next` is a preview's run. The same word keeps its place; another shows its end, or its start if asked. */
export function showRun(next, { fromStart = false } = {}) {
  const place = fromStart ? 0 : next?.word === run?.word ? read : Infinity;
  run = next?.steps ? next : null;
  $("stepper").hidden = !next;
  $("word").setAttribute("aria-invalid", Boolean(next?.error));
  $("tape").parentElement.hidden = !run;
  $("accepted").className = run?.accepted ? "yes" : "no";
  say($("accepted"), run && (run.accepted ? "Accepted" : "Rejected"));
  if (run) {
    const cells = [...run.word].map((symbol) => element("span", {}, symbol === " " ? "␣" : symbol));
    fill($("tape"), element("span", { class: "begin" }, "start"), cells);
    goTo(place);
  } else {
    say($("step"), next?.error);
    mark($("figure"), null);
  }
}

function goTo(place) {
  const last = run.steps.length - 1;
  read = Math.max(0, Math.min(place, last));
  const step = run.steps[read];
  const cells = [...$("tape").children];
  cells.forEach((cell, i) => {
    cell.classList.toggle("done", i < read);
    cell.classList.toggle("now", i === read);
  });
  reveal(cells[read], $("tape"));
  $("tape").setAttribute("aria-valuemax", last);
  $("tape").setAttribute("aria-valuenow", read);
  $("tape").setAttribute("aria-valuetext", `${read} of ${last}`);
  // Not `disabled`, which would drop the keyboard's focus.
  $("back").setAttribute("aria-disabled", read === 0);
  $("forward").setAttribute("aria-disabled", read === last);
  const ending = `Your answer ${run.accepted ? "accepts" : "rejects"} ${showWord(run.word)}.`;
  say($("step"), step.text, read === last && [" ", element("strong", {}, ending)]);
  mark($("figure"), step);
}

$("back").addEventListener("click", () => goTo(read - 1));
$("forward").addEventListener("click", () => goTo(read + 1));
$("tape").addEventListener("click", ({ target }) => {
  if (target !== $("tape")) goTo([...$("tape").children].indexOf(target));
});
$("tape").parentElement.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity }[event.key];
  if (!move || event.altKey || event.metaKey) return;
  event.preventDefault();
  goTo(read + move);
});
$("word").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.ctrlKey || event.metaKey || !run) return;
  event.preventDefault();
  goTo(0);
  $("forward").focus();
});
