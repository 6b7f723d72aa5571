"""Orders: configurations frozen with their prices, and the documents of each."""
