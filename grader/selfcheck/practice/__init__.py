"""The practice page: a web server on which students draw, step through and check their answers."""
