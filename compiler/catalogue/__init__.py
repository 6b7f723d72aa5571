"""The one model behind every reader."""

from dataclasses import dataclass, field
from typing import Literal

from compiler.catalogue.conditions import Condition, In, Term
from compiler.catalogue.draft import Draft
from compiler.catalogue.gist import Gist
from compiler.catalogue.outline import Formula, Outline, Text
from compiler.diagnostics import Diagnostic, Location
from compiler.record import record


@record
class Citation:
    """How a rule is named to people."""

    id: str
    message: Text = field(default_factory=dict)
    location: Location | None = None
    text: str = ""  # the rule as written, or in plain words; shown where there is no message
    implicit: bool = False  # follows from a declaration, such as a tree, a set's bounds or a `when`
    gist: tuple[Gist, ...] = ()  # of a rule without a message, once it is compiled


@record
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
class Check:
    """What compiling proves of a condition: that `no` valid product meets it, or that `some` does.

    Otherwise it reports the diagnostic. For `no`, it adds the fewest choices that lead there.
    """

    condition: Formula
    products: Literal["no", "some"]
    diagnostic: Diagnostic


@dataclass(frozen=True, slots=True)
class Catalogue:
    outline: Outline
    rules: tuple[Rule, ...] = ()
    charge_cases: tuple[tuple[Condition, ...], ...] = ()
    """For each charge of the outline, a condition for each amount. The first that holds applies, or none."""
    expectations: tuple[Expectation, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    formulas: tuple[Term | Condition, ...] = ()
    """What the outline and the checks refer to by position. A term that several share is one object."""
    checks: tuple[Check, ...] = ()
    draft: Draft | None = field(default=None, compare=False, repr=False)
    """A native or spreadsheet catalogue in its author's words, which is what an export writes."""
