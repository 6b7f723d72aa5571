"""From constraints to diagrams."""
