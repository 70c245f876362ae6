"""Budgets count work, not seconds, so that the same input has the same outcome on every machine."""

DEFAULT_STEPS = 4_000_000
"""A step is about one move followed. This many take a few seconds and a few hundred megabytes."""


class OutOfBudget(Exception):
    """A search stopped before it knew the answer. This says nothing about what the answer is."""

    def __init__(self, limit: int) -> None:
        super().__init__(limit)
        self.limit = limit

    def __str__(self) -> str:
        return f"the budget of {self.limit:,} steps ran out"


class Budget:
    """Steps of work left to spend, shared by every search that it is passed to."""

    __slots__ = ("left", "limit")

    def __init__(self, steps: int = DEFAULT_STEPS) -> None:
        self.limit = self.left = steps

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfBudget(self.limit)
