"""The fewest edits, up to two, that give a machine or a regex the right language."""
