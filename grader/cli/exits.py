"""Exit statuses, which scripts and CI depend on."""

from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    WRONG = 1
    """Not all correct, or not equivalent."""
    BAD_INPUT = 2
    """The call or the spec is wrong."""
    UNDECIDED = 3
    """A budget ran out, or the grader failed."""
    INTERRUPTED = 130
