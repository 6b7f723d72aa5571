"""Compile times and sizes on the corpus."""

import json
from collections.abc import Iterator

from benchmarks.corpus import compiled, corpus
from benchmarks.figures import Figure
from compiler.artifact import load
from compiler.options import Options


def run() -> Iterator[Figure]:
    for recording in sorted((corpus() / "sessions").glob("*.json")):
        filename = json.loads(recording.read_text(encoding="utf-8"))["catalogue"]
        artifact, spent = compiled(filename)
        stats, most = load(artifact).stats, Options().seconds / (1 if filename == "linux.uvl" else 2)
        detail = f"{stats['diagrams']:,} diagram(s), {stats['nodes']:,} nodes, {stats['edges']:,} edges"
        yield Figure(f"{filename}, compile", spent, "s", detail).at_most(most)
        if filename == "renault-big.xml":
            yield Figure(f"{filename}, size", stats["edges"], "edges").at_most(12_000)
