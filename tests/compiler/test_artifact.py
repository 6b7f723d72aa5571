import hashlib
import random
import zlib
from dataclasses import fields, replace

import pytest

from compiler.artifact import ArtifactError, dump, load
from compiler.diagnostics import CatalogueError
from compiler.options import Options
from compiler.pipeline import compile_catalogue, compile_file
from engine.errors import Malformed
from engine.stored.plan import Plan
from tests.reference.random_catalogues import random_catalogue

HEADER = 44  # bytes before the compressed part


@pytest.fixture(scope="module")
def artifact():
    return compile_catalogue(random_catalogue(11, priced=True), Options(nodes=3))


def test_it_comes_back_whole(artifact):
    loaded = load(dump(artifact))
    assert (loaded.outline, loaded.rules, loaded.diagnostics) == (
        artifact.outline,
        artifact.rules,
        artifact.diagnostics,
    )
    assert dump(loaded) == dump(artifact)


def test_any_flipped_or_missing_byte_is_noticed(artifact):
    data = dump(artifact)
    for position in range(len(data)):
        for damaged in (
            data[:position],
            data[:position] + bytes([data[position] ^ 4]) + data[position + 1 :],
        ):
            with pytest.raises(ArtifactError):
                load(damaged)


def test_a_later_format_is_refused_by_its_number(artifact):
    data = dump(artifact)
    with pytest.raises(ArtifactError, match="format 7"):
        load(data[:8] + (7).to_bytes(4, "little") + data[12:])


def test_a_right_checksum_over_wrong_contents_gives_a_diagnostic_or_a_model(artifact):
    """The kernels check their bounds here, so an index that validation had let through would raise."""
    data, chance, refused = dump(artifact), random.Random(0), 0
    contents = zlib.decompress(data[HEADER:])
    for _ in range(1500):
        damaged = bytearray(contents)
        damaged[chance.randrange(len(damaged))] = chance.choice((0, 1, 2, 3, 255))
        body = zlib.compress(damaged)
        try:
            compile_file("upload.viable", data[:12] + hashlib.sha256(body).digest() + body)
        except CatalogueError as error:
            assert error.diagnostics[0].code == "bad_artifact"
            refused += 1
    assert refused > 500


@pytest.mark.parametrize("name", [field.name for field in fields(Plan) if field.name != "dead"])
def test_an_array_that_is_too_long_is_refused(artifact, name):
    plan = artifact.model.plan
    with pytest.raises(Malformed):
        replace(
            plan, **{name: getattr(plan, name).copy().repeat(2)[: len(getattr(plan, name)) + 1]}
        ).validate()
