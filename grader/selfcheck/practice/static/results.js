// A checked answer: its status, its score, the feedback, and words that can be stepped through.

import { button, element, excerpt, showWord } from "./dom.js";

export const STATUSES = {
  correct: { sign: "✓", name: "Correct", tone: "good" },
  incorrect: { sign: "✗", name: "Not right yet", tone: "bad" },
  wrong_form: { sign: "!", name: "Right language, wrong form", tone: "warn" },
  invalid: { sign: "?", name: "Could not be read", tone: "bad" },
  missing: { sign: "?", name: "No answer yet", tone: "warn" },
  undecided: { sign: "?", name: "Could not be decided", tone: "warn" },
};

/** `stepThrough(word)` is false where there is nothing to step through; `next` is a button, if any. */
export function resultCard(result, { provisional, stepThrough, next }) {
  const { sign, name, tone } = STATUSES[result.status];
  const score = result.score !== null && `${result.score} / ${result.points}${provisional ? " (provisional)" : ""}`;
  const title = element("h3", {}, element("span", { "aria-hidden": true }, `${sign} `), name);
  const word = result.counterexample;
  const [first = [], ...others] = result.messages.map(message);
  return element(
    "div",
    { class: `verdict ${tone}` },
    element("p", { class: "outdated" }, "This was for an earlier version of your answer."),
    element("div", { class: "heading" }, title, score && element("p", { class: "score" }, score)),
    first,
    stepThrough && word !== null && button({ class: "onward" }, () => stepThrough(word), "Step through ", code(word)),
    others.flat(),
    stepThrough && [
      ...words("Should be rejected", result.wrongly_accepted, stepThrough),
      ...words("Should be accepted", result.wrongly_rejected, stepThrough),
    ],
    result.score_reason && element("p", { class: "quiet" }, result.score_reason),
    next,
  );
}

export const refusalCard = (text) => element("p", { class: "notice" }, text);

const code = (word) => element("code", {}, showWord(word));

/** A message's further lines are an excerpt with a caret. */
function message(text) {
  const [sentence, ...rest] = text.split("\n");
  return [element("p", {}, sentence), excerpt(rest.join("\n"))];
}

function words(label, list, stepThrough) {
  const chips = list.map((word) => button({ title: "Step through this word" }, () => stepThrough(word), code(word)));
  return chips.length ? [element("p", { class: "words" }, element("span", {}, `${label}:`), chips)] : [];
}
