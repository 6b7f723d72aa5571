"""The gist of a rule, in the author's ids."""

from typing import Any

from app.configuration.domains import Offer
from compiler.catalogue.gist import Fact, Facts, Gist
from compiler.catalogue.outline import Outline


def gist_json(outline: Outline, gist: Gist) -> dict[str, Any]:
    return {
        "kind": gist.kind,
        "given": _facts(outline, gist.given),
        "then": _facts(outline, gist.then),
        "variables": [outline.variables[at].id for at in gist.variables],
    }


def _facts(outline: Outline, facts: Facts) -> dict[str, Any]:
    return {"of": [_fact(outline, fact) for fact in facts.of], "any": facts.any}


def _fact(outline: Outline, fact: Fact) -> dict[str, Any]:
    variable, offer = outline.variables[fact.variable], Offer({}, {})
    offer.add(variable, fact.values)
    return {
        "variable": variable.id,
        "values": offer.domains.get(variable.id, ()),
        "ranges": offer.ranges.get(variable.id, ()),
    }
