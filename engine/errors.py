"""What an engine may raise. A conflict is not among these: it is a return value."""


class Unproved(Exception):
    """The answer could not be proved within the time limit. Nothing has changed."""


class Inexact(Exception):
    """The answer cannot be exact on a model in several diagrams, and so is not given."""


class Misuse(Exception):
    """The caller broke a precondition."""


class Malformed(Exception):
    """Stored arrays that describe no model."""
