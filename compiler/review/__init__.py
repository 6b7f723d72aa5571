"""The stage `review`: what the author should know about the rules."""
