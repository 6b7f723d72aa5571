"""What is sold out or out of season: the list, its routes, and the products that sessions see under it."""
