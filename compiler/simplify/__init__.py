"""Fewer variables for the same solutions: fixed ones, equivalent ones, and groups."""
