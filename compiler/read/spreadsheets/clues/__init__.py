"""What a sheet shows before its layout is known: its table, and what its words, marks and amounts mean."""
