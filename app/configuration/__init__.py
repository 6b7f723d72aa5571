"""What follows from a list of choices on one catalogue version, in the author's names."""
