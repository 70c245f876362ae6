"""The LALR parser of grammar.lark, driven from the table in grammar.json.

lark takes nearly as long to work the table out as all the rest of `grader check`, so that is done once. Its own cache
is empty on every CI run, and what `Lark.save` writes is a pickle for one version of lark. After a change to the
grammar, run `python -m grader.assignment.phrases.lalr`; a test fails until then.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any

END = "$END"
TABLE = Path(__file__).with_name("grammar.json")


class Token(str):
    """A terminal's value, and its offset in the phrase."""

    at: int

    def __new__(cls, value: str, at: int = 0) -> "Token":
        token = super().__new__(cls, value)
        token.at = at
        return token


Child = Token | int | None
"""A token, the number of an earlier node, or None for an absent `[part]`."""

Nodes = list[tuple[str, list[Child]]]
"""A parse tree: each rule with its children, children first and the root last."""


class Parser:
    """Fed one token at a time. It shapes the tree as lark does: `_TOKENS` are dropped and `?rules` are inlined."""

    def __init__(self) -> None:
        self._states, self._rules = _table()["states"], _table()["rules"]
        self._stack, self._children = [0], list[list[Child]]()
        self.nodes: Nodes = []

    def accepts(self, terminal: str) -> bool:
        return self._run(terminal, self._stack.copy()) is not None

    def feed(self, terminal: str, token: Token) -> None:
        """The terminal is one that it `accepts`."""
        for name, layout in self._run(terminal, self._stack) or ():
            start = len(self._children) - layout.count("+")
            parts = iter(self._children[start:])
            children = [child for mark in layout for child in (next(parts) if mark == "+" else [None])]
            if not name.startswith("_") and not (name.startswith("?") and len(children) == 1):
                self.nodes.append((name.lstrip("?"), children))
                children = [len(self.nodes) - 1]
            self._children[start:] = [children]
        self._children.append([] if terminal.startswith("_") else [token])

    def _run(self, terminal: str, stack: list[int]) -> list[tuple[str, str]] | None:
        """Reduce until the terminal is shifted. The reductions made, or None if it cannot be."""
        reductions: list[tuple[str, str]] = []
        while (action := self._states[stack[-1]].get(terminal)) is not None:
            if action >= 0:
                stack.append(action)
                return reductions
            origin, name, layout = self._rules[~action]
            reductions.append((name, layout))
            if origin == "start":
                return reductions
            del stack[len(stack) - layout.count("+") :]
            stack.append(self._states[stack[-1]][origin])
        return None


@cache
def _table() -> Any:
    return json.loads(TABLE.read_text("utf-8"))


def generate() -> str:
    """The text of grammar.json. A state maps a symbol to the next state or, by `~number`, to a rule to reduce.

    A rule is its nonterminal, its node's name, and a mark for each child: `+` if it is there and `-` if it is absent.
    """
    from lark import Lark
    from lark.parsers.lalr_analysis import Shift

    lark = Lark(TABLE.with_suffix(".lark").read_text("utf-8"), parser="lalr")
    table = lark.parse_interactive("").parser_state.parse_conf
    queue, rules, rows = [table.start_state], list[Any](), []
    for state in queue:  # Numbered breadth first, as lark's own numbers change from run to run.
        row = {}
        for symbol, (action, target) in sorted(table.states[state].items()):
            seen = queue if action is Shift else rules
            if target not in seen:
                seen.append(target)
            row[symbol] = seen.index(target) if action is Shift else ~seen.index(target)
        rows.append(row)
    records = [
        [
            rule.origin.name,
            rule.alias or "?" * rule.options.expand1 + rule.origin.name,
            "".join("+-"[absent] for absent in rule.options.empty_indices) or "+" * len(rule.expansion),
        ]
        for rule in rules
    ]
    lines = [",\n".join(json.dumps(item, separators=(",", ":")) for item in items) for items in (records, rows)]
    return f'{{"rules": [\n{lines[0]}\n], "states": [\n{lines[1]}\n]}}\n'


if __name__ == "__main__":
    TABLE.write_text(generate(), "utf-8")
