"""The working of each construction, as a lecture would show it. Every function yields lines of text."""
