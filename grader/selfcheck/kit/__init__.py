"""Student kits, and the Gradescope autograder that is made of the same parts."""
