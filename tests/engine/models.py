"""Small catalogues written out, for tests that name a behaviour."""

from fractions import Fraction

import numpy as np

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Outline, Value, Variable
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.configurator import Restriction
from engine.runs import complement, runs_of, values_of


def catalogue_of(sizes, *conditions):
    """The variables x0, x1, … have the values 0, 1, …."""
    variables = tuple(
        Variable(f"x{position}", "choice", tuple(Value(str(value)) for value in range(size)))
        for position, size in enumerate(sizes)
    )
    rules = tuple(Rule(Citation(f"r{position}"), each) for position, each in enumerate(conditions))
    return Catalogue(Outline({}, variables), rules)


def model_of(sizes, *conditions, **options):
    return compile_catalogue(catalogue_of(sizes, *conditions), Options(**options)).model


def table(columns, rows):
    cells = tuple(((value, value),) for value in range(np.max(rows) + 1))
    return c.Table(tuple(columns), (cells,) * len(columns), np.array(rows, np.int32), allow=True)


def has(variable, *values):
    return c.In(variable, runs_of(values))


def compare(left, relation, right):
    return c.Compare(c.Amount(left), relation, c.Amount(right))


def number(value):
    return c.Number(Fraction(value))


def one_diagram(*conditions):
    """The conjunction as a single piece, with its variables in the order in which they are mentioned."""
    return c.Between(len(conditions), len(conditions), conditions)


def assign(variable, value):
    return Restriction(variable, ((value, value),))


def remove(variable, value, size):
    return Restriction(variable, complement(((value, value),), size))


def domains(configurator):
    return [list(values_of(configurator.domain(each))) for each in range(configurator.model.authored)]
