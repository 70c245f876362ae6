"""What transition tables and five-tuples share: machines typed as they are written on paper."""
