"""Spreadsheets. Their sheets are turned into the nodes that the same catalogue would have in YAML."""
