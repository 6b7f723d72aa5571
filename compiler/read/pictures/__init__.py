"""The photos and drawings of a catalogue: finding them, and making them fit to be served."""
