"""One student's results in the formats of CI services and autograding platforms."""
