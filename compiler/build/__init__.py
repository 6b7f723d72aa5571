"""The stage `build`: from constraints to diagrams."""
