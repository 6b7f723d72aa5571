"""Colours as a layer's tint may give them."""

from PIL import ImageColor


def is_colour(text: str) -> bool:
    """Unlike any word, a colour's name must be one, or a misspelt variable would pass for it."""
    try:
        ImageColor.getrgb(text)
    except ValueError:
        return False
    return not text.lower().startswith(("hsv", "hsb"))  # which no browser knows
