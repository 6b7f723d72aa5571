"""Sheets as people lay them out, with a module that reads each layout."""
