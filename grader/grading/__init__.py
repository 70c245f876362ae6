"""A problem and an answer to a result: rules, score and feedback."""
