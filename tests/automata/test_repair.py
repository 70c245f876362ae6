import itertools
from dataclasses import replace

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from grader.automata.budget import Budget
from grader.automata.equivalence import shortest_difference
from grader.automata.language import Language
from grader.automata.machines import DFA, automaton
from grader.automata.repair.machine import MachineRepair, wrong_marks
from grader.automata.repair.regex import RegexRepair
from grader.automata.repair.tokens import atom, parse, tokenize
from tests.helpers import dfas, nfas, regexes


def same(a, b):
    return shortest_difference(a, b, Budget()) is None


def fewest(repair, answer, target):
    word = shortest_difference(answer, target, Budget())
    assume(word is not None)
    return repair.find(target, [word], 1) or repair.find(target, [word], 2)


def edited_machines(nfa):
    """Every machine one edit away, by the definition."""
    parts = {"states": nfa.states, "alphabet": "01", "start": nfa.start, "accepting": nfa.accepting}
    moves = set(nfa.transitions)
    changes = [{"accepting": nfa.accepting ^ {q}} for q in nfa.states]
    changes += [
        {"start": sorted(set(nfa.start) - {p} | {q})} for p in nfa.start for q in nfa.states if q not in nfa.start
    ]
    changes += [{"transitions": moves ^ {m}} for m in itertools.product(nfa.states, ["0", "1", ""], nfa.states)]
    changes += [{"transitions": moves - {m} | {(*m[:2], q)}} for m in sorted(moves) for q in nfa.states]
    merged = [parts | {"transitions": moves} | change for change in changes]
    return [automaton(**m | {"transitions": sorted(m["transitions"])}) for m in merged]


def edited_regexes(tokens):
    """Every token string one edit away. Brackets are inserted and deleted, but replace nothing."""
    plain = [atom("0"), atom("1"), "ε", "|", "*"]
    for i in range(len(tokens) + 1):
        yield from ([*tokens[:i], new, *tokens[i:]] for new in [*plain, "(", ")"])
    for i, old in enumerate(tokens):
        yield tokens[:i] + tokens[i + 1 :]
        yield from ([*tokens[:i], new, *tokens[i + 1 :]] for new in plain if old not in "()")


@settings(max_examples=150)
@given(nfas(most=3) | dfas(most=4), st.booleans(), st.data())
def test_a_machine_two_edits_from_the_target_is_repaired_in_the_fewest(nfa, deterministic, data):
    deterministic = deterministic and isinstance(nfa, DFA)

    def near(machine):
        return [m for m in edited_machines(machine) if isinstance(m, DFA) or not deterministic]

    target = Language(data.draw(st.sampled_from(near(data.draw(st.sampled_from(near(nfa)))))))
    repair = MachineRepair(nfa, nfa.states, deterministic=deterministic, epsilon=True, budget=Budget())
    edits = fewest(repair, Language(nfa), target)
    assert same(Language(repair.apply(edits)), target)
    assert len(edits) == (1 if any(same(Language(m), target) for m in near(nfa)) else 2)


@settings(max_examples=150)
@given(regexes(leaves=5), st.randoms(use_true_random=False))
def test_a_regex_two_edits_from_the_target_is_repaired_in_the_fewest(regex, random):
    tokens = tokenize(regex)
    assume(len(tokens) <= 16)
    once = list(edited_regexes(tokens))
    twice = [t for t in edited_regexes(random.choice(once)) if parse(t)]
    assume(twice)
    target = Language(parse(random.choice(twice)), "01")
    repair = RegexRepair(tokens, "01", Budget())
    edits = fewest(repair, Language(regex, "01"), target)
    assert same(Language(parse(repair.apply(edits)), "01"), target)
    if any(same(Language(parse(t), "01"), target) for t in once if parse(t)):
        assert len(edits) == 1


@given(regexes())
def test_tokens_keep_the_language(regex):
    assert same(Language(parse(tokenize(regex)), "01"), Language(regex, "01"))


@given(dfas(most=5), dfas(most=2))
def test_wrong_marks_agree_with_trying_every_set_of_accepting_states(dfa, other):
    target = Language(other)

    def right(flips):
        return same(Language(replace(dfa, accepting=dfa.accepting ^ set(flips))), target)

    options = [set(c) for n in range(6) for c in itertools.combinations(dfa.states, n) if right(c)]
    assert wrong_marks(dfa, target, Budget()) == (options[0] if options else None)
