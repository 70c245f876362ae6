"""From one student's files and typed text to an answer for each problem."""
