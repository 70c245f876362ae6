"""The shapes in which a class arrives: a module for each, which reads it into attempts."""
