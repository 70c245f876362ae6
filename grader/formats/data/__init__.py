"""Machines as data: JSON, YAML and Python."""
