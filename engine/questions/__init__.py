"""What is asked between steps: domains, counts, prices and solutions."""
