"""Runs the named benchmarks, or all, and prints their figures as a Markdown table."""

import importlib
import json
import pkgutil
import sys
from dataclasses import asdict

from benchmarks.corpus import NoCorpus
from benchmarks.figures import RESULTS, Figure
from compiler.pipeline import compile_file
from compiler.warmup import warm_up_wholly

_SAMPLE = b"features\n A\n  or\n   B\n   C\nconstraints\n B => C"
_HEADER = "| Figure | Measured | Target | Detail |\n| --- | --- | --- | --- |"


def main(names: list[str]) -> int:
    found = (each.name for each in pkgutil.iter_modules([str(RESULTS.parent)]) if each.name != "__main__")
    modules = {name: importlib.import_module(f"benchmarks.{name}") for name in found}
    runs = {name: module.run for name, module in modules.items() if hasattr(module, "run")}
    if unknown := set(names) - set(runs):
        print(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(runs)}.", file=sys.stderr)
        return 2
    warm_up_wholly()
    compile_file("sample.uvl", _SAMPLE)  # so that no figure includes the import of a library
    RESULTS.mkdir(exist_ok=True)
    for name in names or runs:
        print(f"\n## {name}\n\n{_HEADER}", flush=True)
        figures = []
        try:
            for figure in runs[name]():
                figures.append(asdict(figure))
                print(_row(figure), flush=True)
        except NoCorpus as reason:
            print(f"| Skipped | | | {reason} |")
        (RESULTS / f"{name}.json").write_text(json.dumps(figures, indent=1))
    return 0


def _row(figure: Figure) -> str:
    measured = f"{figure.measured:,.0f}" if figure.measured >= 100 else f"{figure.measured:.3g}"
    verdict = {True: ": met", False: ": **missed**", None: ""}[figure.met]
    return f"| {figure.name} | {measured} {figure.unit} | {figure.target}{verdict} | {figure.detail} |"


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
