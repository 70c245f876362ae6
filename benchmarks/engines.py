"""Three engines behind one pair of functions: `load` is not timed, and `compare` gives a shortest word's length.

The peers get their regexes already turned into NFAs, which we must do within the timed part.
"""

from typing import Any

import autolib
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA

from benchmarks.workloads import ALPHABET
from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import DFA, NFA
from grader.automata.regex import Concat, Regex, Repeat, Symbols, fold
from grader.automata.tables import Target


class Ours:
    name = "ours"

    def load(self, source: NFA | Regex) -> Any:
        return source

    def load_target(self, source: NFA | Regex) -> Any:
        return Target(source, ALPHABET)

    def compare(self, answer: Any, target: Any) -> int | None:
        target = target if isinstance(target, Language) else Language(target, ALPHABET)
        word = shortest_difference(Language(answer, ALPHABET), target, Budget())
        return None if word is None else len(word)


class AutomataLib:
    name = "automata-lib"

    def load(self, source: NFA | Regex) -> Any:
        if isinstance(source, Regex):
            return PeerNFA.from_regex(_pattern(source), input_symbols=set(ALPHABET))
        moves: dict[str, dict[str, Any]] = {state: {} for state in source.states}
        for state, symbol, target in source.transitions:
            moves[state][symbol] = target if isinstance(source, DFA) else {target, *moves[state].get(symbol, ())}
        return (PeerDFA if isinstance(source, DFA) else PeerNFA)(
            states=set(source.states),
            input_symbols=set(ALPHABET),
            transitions=moves,
            initial_state=source.start[0],
            final_states=set(source.accepting),
            **({"allow_partial": True} if isinstance(source, DFA) else {}),
        )

    def load_target(self, source: NFA | Regex) -> Any:
        return PeerDFA.from_nfa(self.load(source))

    def compare(self, answer: Any, target: Any) -> int | None:
        """Its quick equivalence test first, and a product only when a word is needed."""
        if type(answer) is type(target) and answer == target:
            return None
        a, b = (m if isinstance(m, PeerDFA) else PeerDFA.from_nfa(m, minify=False) for m in (answer, target))
        if type(answer) is not type(target) and a == b:
            return None
        difference = a.symmetric_difference(b, minify=False)  # Its cached methods need it to have a name.
        return difference.minimum_word_length()


class AutomatonLib:
    name = "automaton-lib"

    def load(self, source: NFA | Regex) -> Any:
        if isinstance(source, Regex):
            return autolib.Automaton.nfa(_pattern(source))
        machine = autolib.Automaton()
        number = {state: machine.add_state(state in source.accepting) for state in source.states}
        machine.set_initial(number[source.start[0]])
        for state, symbol, target in source.transitions:
            if symbol:
                machine.add_transition(number[state], number[target], int(symbol))
            else:
                machine.add_epsilon(number[state], number[target])
        return machine

    def load_target(self, source: NFA | Regex) -> Any:
        return self.load(source).minimize()

    def compare(self, answer: Any, target: Any) -> int | None:
        word = answer.counter_example(target)
        return None if word is None else len(word)


ENGINES = (Ours(), AutomataLib(), AutomatonLib())


def _pattern(regex: Regex) -> str:
    def combine(node: Regex, parts: Any) -> str:
        if isinstance(node, Symbols):
            return node.symbols if len(node.symbols) == 1 else f"({'|'.join(node.symbols)})"
        if isinstance(node, Repeat):
            return f"({parts[0]}*)"
        return f"({('' if isinstance(node, Concat) else '|').join(parts)})"

    return fold(regex, combine)
