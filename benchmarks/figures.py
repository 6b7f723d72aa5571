"""What every benchmark reports, and the corpus that they share."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from compiler.artifact import dump
from compiler.pipeline import compile_file


@dataclass(frozen=True)
class Figure:
    name: str
    measured: float
    unit: str
    target: str = ""
    met: bool | None = None
    detail: str = ""


class NoCorpus(Exception):
    """A benchmark needs the real catalogues."""


def corpus() -> Path:
    folder = Path(os.environ.get("VIABLE_CORPUS", ""))
    if not (folder / "sessions").is_dir():
        raise NoCorpus("set VIABLE_CORPUS to the folder of real catalogues")
    return folder


@cache
def artifact_of(filename: str) -> bytes:
    return dump(compile_file(filename, (corpus() / filename).read_bytes()))
