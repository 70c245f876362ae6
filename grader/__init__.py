"""Exact grading of DFA, NFA and regular-expression homework."""

__version__ = "0.1.0"
