"""An order for people and for spreadsheets."""
