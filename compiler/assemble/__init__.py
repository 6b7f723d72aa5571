"""The stage `assemble`: from diagrams to the engine's model."""
