"""The one model behind every reader."""

from dataclasses import dataclass, field

from compiler.catalogue.conditions import Condition, In
from compiler.catalogue.draft import Draft
from compiler.catalogue.outline import Outline, Text
from compiler.diagnostics import Diagnostic, Location


@dataclass(frozen=True, slots=True)
class Citation:
    """How a rule is named to people."""

    id: str
    message: Text = field(default_factory=dict)
    location: Location | None = None
    text: str = ""  # the rule as written, or in plain words; shown where there is no message
    implicit: bool = False  # follows from a declaration, such as a tree, a set's bounds or a `when`


@dataclass(frozen=True, slots=True)
class Rule:
    citation: Citation
    condition: Condition


@dataclass(frozen=True, slots=True)
class Expectation:
    """A test case of the author's: these choices can be completed (if `valid`), or cannot."""

    name: str
    choices: tuple[In, ...]
    valid: bool
    location: Location | None = None


@dataclass(frozen=True, slots=True)
class Catalogue:
    outline: Outline
    rules: tuple[Rule, ...] = ()
    charge_cases: tuple[tuple[Condition, ...], ...] = ()
    """For each charge of the outline, a condition for each amount. The first that holds applies, or none."""
    expectations: tuple[Expectation, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    draft: Draft | None = field(default=None, compare=False, repr=False)
    """A native or spreadsheet catalogue in its author's words, which is what an export writes."""
