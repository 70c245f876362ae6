"""Results to tables, pages, gradebooks and CI formats."""
