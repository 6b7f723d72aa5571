"""Which of the author's rules a conflict comes from."""
