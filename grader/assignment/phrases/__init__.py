"""Targets in words: `contains "aa" and not ends with "b"`, from text to a tree to a machine."""
