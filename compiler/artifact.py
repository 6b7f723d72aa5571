"""A compiled catalogue, and the file that holds it.

The file is MAGIC, the format's number (4 bytes), a SHA-256 of the rest, and the rest compressed with zlib:
the length of a JSON header (4 bytes), the header, and the arrays that it lists. Numbers are little-endian.
Times are left out, so that the same catalogue gives the same file.
"""

import hashlib
import zlib
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from compiler.catalogue import Citation
from compiler.catalogue.outline import Outline
from compiler.diagnostics import Diagnostic
from engine.errors import Malformed
from engine.stored.circuit import Circuit
from engine.stored.cnf import Cnf
from engine.stored.model import Model
from engine.stored.plan import Plan
from engine.stored.tally import Tally

FORMAT = 2  # format 1 lacks the circuit and the tally
MAGIC = b"\x89VIABLE\n"
SUFFIX = ".viable"

_MOST_UNPACKED = 2 << 30


class ArtifactError(Exception):
    """The bytes are no artifact that this release can use."""


@dataclass(frozen=True, eq=False)
class Artifact:
    outline: Outline
    rules: tuple[Citation, ...]
    model: Model
    diagnostics: tuple[Diagnostic, ...]
    stats: dict[str, Any]

    @property
    def formula(self) -> Cnf:
        return self.model.cnf


@dataclass(frozen=True)
class _Header:
    outline: Outline
    rules: tuple[Citation, ...]
    diagnostics: tuple[Diagnostic, ...]
    stats: dict[str, Any]
    lengths: dict[str, int]  # of the arrays, in their order
    circuit: Circuit = field(default_factory=Circuit)


_HEADER = TypeAdapter(_Header)


def dump(artifact: Artifact) -> bytes:
    parts = artifact.model.plan, artifact.formula, artifact.model.tally
    arrays = {each.name: getattr(part, each.name) for part in parts for each in fields(part)}
    lengths = {name: len(array) for name, array in arrays.items()}
    header = _Header(
        artifact.outline,
        artifact.rules,
        artifact.diagnostics,
        artifact.stats | {"stages": {}},
        lengths,
        artifact.model.circuit,
    )
    text = _HEADER.dump_json(header, exclude_defaults=True)
    blocks = [array.astype(_dtype(name)).tobytes() for name, array in arrays.items()]
    body = zlib.compress(b"".join([len(text).to_bytes(4, "little"), text, *blocks]), 2)
    return MAGIC + FORMAT.to_bytes(4, "little") + hashlib.sha256(body).digest() + body


def load(data: bytes) -> Artifact:
    if not data.startswith(MAGIC):
        raise ArtifactError("This is not a Viable artifact.")
    version, checksum, body = int.from_bytes(data[8:12], "little"), data[12:44], data[44:]
    if not 1 <= version <= FORMAT:
        raise ArtifactError(
            f"The artifact has format {version}, but this release reads up to format {FORMAT}."
        )
    if hashlib.sha256(body).digest() != checksum:
        raise ArtifactError("The artifact is damaged: its checksum does not match.")
    try:
        return _parse(zlib.decompressobj().decompress(body, _MOST_UNPACKED))
    except Malformed as error:
        raise ArtifactError(f"The artifact is inconsistent: {error}.") from error
    except (zlib.error, ValueError, KeyError) as error:
        raise ArtifactError("The artifact is inconsistent: its contents cannot be read.") from error


def _dtype(name: str) -> np.dtype[Any]:
    return np.dtype("<i8" if name == "cost" else "<i4")


def _parse(body: bytes) -> Artifact:
    offset = 4 + int.from_bytes(body[:4], "little")
    header, arrays = _HEADER.validate_json(body[4:offset]), {}
    for name, length in header.lengths.items():
        arrays[name] = np.frombuffer(body, _dtype(name), length, offset).astype(
            _dtype(name).newbyteorder("=")
        )
        offset += arrays[name].nbytes
    plan = Plan(**{each.name: arrays[each.name] for each in fields(Plan)})
    cnf = Cnf(**{each.name: arrays[each.name] for each in fields(Cnf)})
    outline = header.outline
    sizes = outline.sizes()
    plan.validate()
    cnf.validate(len(sizes), len(header.rules))
    header.circuit.validate(sizes)
    tally = Tally(**{each.name: arrays[each.name] for each in fields(Tally) if each.name in arrays})
    tally.validate(np.array(sizes, np.int32))
    steps = [variable.step_count for variable in outline.variables]
    model = Model(plan, cnf, steps, outline.base_price, header.circuit, tally)
    if np.diff(model.first_value).tolist() != sizes:
        raise Malformed("its diagrams do not fit its variables")
    return Artifact(outline, header.rules, model, header.diagnostics, header.stats)
