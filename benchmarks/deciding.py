"""The engine beside its peers. Every engine must give the same verdicts, or the run stops."""

import gc
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from benchmarks import workloads
from benchmarks.engines import ENGINES, Ours
from grader.automata.machines import NFA
from grader.automata.regex import Regex


def small() -> Iterator[str]:
    # In short heats, so that a machine whose speed drifts slows every engine alike.
    totals: Counter[str] = Counter()
    for text in workloads.TARGETS:
        target, answers = workloads.regex(text), list(workloads.answers(text, 1000, largest_regex=60))
        for first in range(0, len(answers), 100):
            totals.update(_race(partial(_load_heat, target, answers[first : first + 100]), ENGINES, repeats=5))
    yield "10,000 small answers: " + _report(totals)


def _load_heat(target: Regex, answers: Sequence[NFA | Regex], engine: Any) -> list[tuple[Any, Any]]:
    compiled = engine.load_target(target)
    return [(engine.load(answer), compiled) for answer in answers]


def from_end() -> Iterator[str]:
    for n, engines in ((20, ENGINES), (30, [Ours()])):  # At 30 the peers would need a billion subsets.
        for verdict, size in (("right", n), ("wrong", n - 1)):
            race = _pair(workloads.from_end_nfa(size), workloads.from_end_regex(n), engines)
            yield f"a 1 {n}th from the end, {verdict}: {race}"


def primes() -> Iterator[str]:
    a, b = workloads.prime_cycles(), workloads.prime_cycles((13, 11, 7, 5, 3, 2))
    yield f"prime cycles, {len(a.states)} states: " + _pair(a, b, ENGINES)


def large() -> Iterator[str]:
    a, b = (workloads.redundant_dfa(100_000, seed) for seed in (1, 2))
    yield "two DFAs of 100,000 states: " + _pair(a, b, ENGINES)


def _pair(a: NFA | Regex, b: NFA | Regex, engines: Sequence[Any]) -> str:
    return _report(_race(lambda engine: [(engine.load(a), engine.load(b))], engines, repeats=3))


def _race(load: Any, engines: Sequence[Any], repeats: int) -> dict[str, float]:
    """The best of several runs on freshly loaded input; a run of over ten seconds is not repeated."""
    best: dict[str, float] = {}
    verdicts = []
    for _ in range(repeats):
        for engine in engines:
            if best.get(engine.name, 0) > 10:
                continue
            pairs = load(engine)
            gc.freeze()  # Or an engine's time would include the collector's visits to the benchmark's own data.
            began = time.process_time()
            verdicts.append([engine.compare(answer, target) for answer, target in pairs])
            best[engine.name] = min(best.get(engine.name, 1e9), time.process_time() - began)
            gc.unfreeze()
    assert all(found == verdicts[0] for found in verdicts), "the engines disagree"
    return best


def _report(best: dict[str, float]) -> str:
    ours = best.pop("ours")
    return "; ".join([f"ours {ours:.3g} s", *(f"{name} {t:.3g} s ({t / ours:.2f} x ours)" for name, t in best.items())])
