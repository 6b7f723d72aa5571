"""The rule language: from a rule as written to a condition."""
