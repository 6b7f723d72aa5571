"""The real catalogues, each compiled once for all benchmarks."""

import os
import time
from functools import cache
from pathlib import Path

from compiler.artifact import dump
from compiler.pipeline import compile_file


class NoCorpus(Exception):
    """A benchmark needs the real catalogues."""


def corpus() -> Path:
    folder = Path(os.environ.get("VIABLE_CORPUS", ""))
    if not (folder / "sessions").is_dir():
        raise NoCorpus("set VIABLE_CORPUS to the folder of real catalogues")
    return folder


def hard_models() -> list[str]:
    """The folder `hard` of the corpus may hold further feature models, which need only keep up with d4."""
    return [str(file.relative_to(corpus())) for file in sorted((corpus() / "hard").glob("*.uvl"))]


def compiled_anew(filename: str) -> tuple[bytes, float]:
    """The artifact of a corpus file, and the seconds from its bytes to the artifact's."""
    content, began = (corpus() / filename).read_bytes(), time.perf_counter()
    return dump(compile_file(filename, content)), time.perf_counter() - began


compiled = cache(compiled_anew)


def artifact_of(filename: str) -> bytes:
    return compiled(filename)[0]
