"""Filling in the instructor's own gradebook export, ready to upload."""
