"""What two versions of a catalogue say differently, and which products that loses and gains."""
