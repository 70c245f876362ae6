"""The spec: its model, its JSON Schema and the language of targets."""
