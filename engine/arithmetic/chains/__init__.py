"""Optimal totals of parts that one sum ties together, by dynamic programming over the partial sums."""
