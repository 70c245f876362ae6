"""Bytes to a machine or regex and back: one module a format."""
