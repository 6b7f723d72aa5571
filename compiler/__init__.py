"""Turns the rules of a product into decision diagrams."""
