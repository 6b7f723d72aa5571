"""The stage `encode`: from the author's conditions to clauses and small diagrams."""
