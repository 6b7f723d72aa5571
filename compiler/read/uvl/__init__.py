"""The Universal Variability Language, at its Boolean level and with arithmetic over attributes."""
