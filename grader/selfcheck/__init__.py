"""Student kits and the practice page."""
