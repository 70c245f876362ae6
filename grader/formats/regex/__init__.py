"""Regexes as people type them: find the expression in a file, cut it into tokens, parse it, print it back."""
