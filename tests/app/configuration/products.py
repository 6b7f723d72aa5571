"""Catalogues for these tests, compiled in each of the shapes that the engine knows."""

import functools
import os
from pathlib import Path
from random import Random
from typing import NamedTuple

import orjson
import pytest

from app.configuration.product import Product
from compiler.artifact import dump
from compiler.options import Options
from compiler.pipeline import compile_catalogue, compile_file
from tests.reference.customer import Oracle
from tests.reference.random_catalogues import random_catalogue

SHAPES = {"bdd": Options(), "and-or": Options(bdd_variables=0), "several": Options(nodes=1)}
SEEDS = int(os.environ.get("VIABLE_TEST_SEEDS", "40"))

every_shape = pytest.mark.parametrize("shape", SHAPES)
one_diagram = pytest.mark.parametrize("shape", ["bdd", "and-or"])


class Case(NamedTuple):
    oracle: Oracle
    product: Product
    random: Random

    def choices(self, tries: int):
        return self.oracle.some_choices(self.random, tries, budgets=self.product.model.exact)

    def any_choice(self):
        return self.oracle.any_choice(self.random, budgets=self.product.model.exact)


def cases(shape: str, rounds: int = 1):
    for seed in range(SEEDS):
        if _oracle(seed).totals:
            for turn in range(rounds):
                print(f"seed {seed}, round {turn}")
                yield Case(_oracle(seed), _product(seed, shape), Random(f"{seed} {turn}"))


@functools.cache
def written(yaml: str, **settings) -> Product:
    return Product(dump(compile_file("catalogue.yaml", yaml.encode())), **settings)


def corpus_file(name: str) -> Path:
    if "VIABLE_CORPUS" not in os.environ:
        pytest.skip("VIABLE_CORPUS names no corpus")
    return Path(os.environ["VIABLE_CORPUS"], name)


@functools.cache
def from_corpus(name: str) -> Product:
    return Product(dump(compile_file(name, corpus_file(name).read_bytes())))


def as_json(answer):
    return orjson.loads(orjson.dumps(answer))


@functools.cache
def _oracle(seed: int) -> Oracle:
    return Oracle(random_catalogue(seed, priced=True))


@functools.cache
def _product(seed: int, shape: str) -> Product:
    return Product(
        dump(compile_catalogue(_oracle(seed).catalogue, SHAPES[shape])), dynamic_reduction=seed % 2 == 1
    )
