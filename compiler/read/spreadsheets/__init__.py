"""Spreadsheets. Their sheets are turned into the nodes that the same catalogue would have in YAML.

`files` gives sheets of text. Those of the manual are `records`. For any other, `clues` gathers the evidence,
`deciding` finds its layout, `uses` tells what each column is for, and `layouts` reads it. `survey` takes the
sheets through these steps, and `book` puts the results together.
"""
