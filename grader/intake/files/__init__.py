"""The files of a batch, on disk or in zips."""
