"""Seeded benchmarks, with the peers in the same run: `make bench`. The figures are in docs/performance.md."""
