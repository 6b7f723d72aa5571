"""The stage `simplify`: fewer variables for the same solutions."""
