"""From the author's conditions to clauses and small diagrams."""
