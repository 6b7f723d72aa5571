"""The native format. YAML, JSON and spreadsheets become nodes, nodes a draft, and the draft a catalogue."""
