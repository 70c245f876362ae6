// The list of problems, and what the chosen one asks.

import { $, element, fill, showWord } from "./dom.js";
import { figure } from "./figures.js";
import { STATUSES } from "./results.js";

export const addressOf = (problem) => `#${encodeURIComponent(problem.id)}`;

/** The links are made once and then updated, so that the one in focus stays in focus. */
export function showProblems(problems, chosen, statusOf) {
  const list = $("problems");
  if (!list.children.length) fill(list, problems.map((p) => element("a", { href: addressOf(p), title: p.title })));
  const statuses = problems.map(statusOf);
  problems.forEach((problem, i) => {
    const status = STATUSES[statuses[i]];
    const sign = status && element("span", { class: status.tone, role: "img", "aria-label": status.name }, status.sign);
    fill(list.children[i], problem.id, sign).setAttribute("aria-current", problem === chosen);
  });
  fill($("progress"), `${statuses.filter((status) => status === "correct").length} of ${problems.length} correct`);
}

export function showStatement(problem) {
  const points = `${problem.points} point${problem.points === 1 ? "" : "s"}`;
  fill($("problem-title"), problem.title ? `${problem.id}: ${problem.title}` : `Problem ${problem.id}`);
  fill($("facts"), `${points} · Σ = {${problem.alphabet.map(showWord).join(", ")}}`);
  fill($("prompt"), problem.prompt.trim());
  fill($("instructions"), problem.instructions);
  fill($("rules"), problem.rules.join(" "));
  const several = problem.given.length > 1;
  const given = problem.given.map((one, i) => {
    const caption = element("figcaption", {}, `Given${several ? ` (${i + 1})` : ""}: ${one.read_as}`);
    return element("figure", {}, caption, figure(one));
  });
  fill($("given"), given);
}

export function placeholder(problem) {
  if (problem.answer === "list") return "Write your answer as the problem describes.";
  if (problem.answer === "regex") return "A regular expression";
  return `${problem.answer === "any" ? "A regular expression, or a" : "A"} machine such as:\n\n${problem.first_table}`;
}
