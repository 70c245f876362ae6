import pytest

from grader.selfcheck.practice.limits import Client, Rate, Refusal


def test_an_allowance_refills_evenly_and_refusals_cost_nothing():
    now = 0
    rate = Rate(6, "checks", clock=lambda: now)
    for _ in range(6):
        rate.spend(Client("a"))
    for now, wait in ((0, 10), (5, 5)):  # noqa: B007
        with pytest.raises(Refusal, match="more than 6 checks a minute") as refusal:
            rate.spend(Client("a"))
        assert refusal.value.retry_after == wait
    now = 11
    rate.spend(Client("a"))
    with pytest.raises(Refusal):
        rate.spend(Client("a"))
