"""Answers that are lists: ε-closures, the trace of a word, and words in and out of a language."""
