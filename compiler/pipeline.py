"""The compiler, from a file to an artifact."""

import gc
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from compiler.artifact import MAGIC, SUFFIX, Artifact, ArtifactError, load
from compiler.assemble.model import assemble
from compiler.build.bdd import bdd_package
from compiler.build.builder import Builder, Tangled
from compiler.build.merging import build_diagrams
from compiler.catalogue import Catalogue
from compiler.clock import now
from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.encode.cnf import CnfWriter
from compiler.encode.rules import encode
from compiler.forest import FALSE
from compiler.options import Options, TooLarge
from compiler.read import read
from compiler.review.findings import Review
from compiler.review.gists import citations
from compiler.review.off_grid import off_grid
from compiler.simplify.backbone import backbone
from compiler.simplify.rewriting import simplify
from compiler.simplify.substitution import booleans_of
from compiler.statistics import statistics_of
from engine.audit import passes_audit
from engine.configurator import Configurator
from engine.errors import Malformed, Unproved
from engine.initial_state import with_witnesses
from engine.stored.model import Model
from engine.warmup import warm_up_arithmetic

Progress = Callable[[str, float], None]  # the stage, and how much of the whole is done

_DEFAULTS = Options()
_SHORTEST = 10.0  # seconds that the stages which cannot be left out get, whatever the budget
_RETRIES = 2


def _quietly(_stage: str, _fraction: float) -> None:
    pass


@contextmanager
def _without_collection() -> Iterator[None]:
    """A compile makes millions of tuples and hardly a cycle."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@_without_collection()
def compile_file(
    filename: str, content: bytes, options: Options = _DEFAULTS, progress: Progress = _quietly
) -> Artifact:
    """An artifact is validated and passed on."""
    stages = _Stages(options, progress)
    with stages.run("read", 0.0):
        if content.startswith(MAGIC) or filename.lower().endswith(SUFFIX):
            return _checked(filename, content)
        catalogue = read(filename, content, options.picture_hosts)
    return _compile(catalogue, options, stages, Location(filename))


@_without_collection()
def compile_catalogue(
    catalogue: Catalogue, options: Options = _DEFAULTS, progress: Progress = _quietly
) -> Artifact:
    return _compile(catalogue, options, _Stages(options, progress), None)


class _Stages:
    def __init__(self, options: Options, progress: Progress) -> None:
        self.progress, self._start, self._budget = progress, now(), options.seconds
        self.seconds: dict[str, float] = {}

    def deadline(self, share: float = 1.0) -> float:
        return self._start + share * self._budget

    def last_chance(self) -> float:
        return max(self.deadline(), now() + _SHORTEST)

    def load_arithmetic(self) -> None:
        """Off the clock, since its kernels are compiled for the first catalogue that needs them."""
        began = now()
        warm_up_arithmetic()
        self._start += now() - began

    @contextmanager
    def run(self, stage: str, fraction: float) -> Iterator[None]:
        self.progress(stage, fraction)
        began = time.monotonic()
        yield
        self.seconds[stage] = round(time.monotonic() - began, 3)


def _compile(catalogue: Catalogue, options: Options, stages: _Stages, file: Location | None) -> Artifact:
    try:
        with suppress(Tangled):
            return _run_stages(catalogue, options, stages)
        return _run_stages(catalogue, replace(options, spines=False, wide_rules=True), stages)
    except (Unproved, TooLarge):
        message = f"The rules could not be solved within the compile budget of {options.seconds:g} seconds."
        errors = [Diagnostic("error", "budget_exceeded", message)]
    except CatalogueError as error:
        errors = list(error.diagnostics)
    raise CatalogueError(
        [*(replace(each, location=each.location or file) for each in errors), *catalogue.warnings]
    )


def _run_stages(catalogue: Catalogue, options: Options, stages: _Stages) -> Artifact:
    with stages.run("encode", 0.1):
        problem = encode(catalogue, options, stages.last_chance())
        writer = CnfWriter(problem)
        review = Review(catalogue, problem, writer, stages.deadline())
    with stages.run("simplify", 0.2):
        fixed = backbone(writer.cnf, booleans_of(problem), stages.deadline(0.4))
        simplified = simplify(problem, fixed.values if fixed else {})
        if fixed is None or not all(each.variables for each in simplified.constraints):
            raise CatalogueError(review.contradiction())
    with stages.run("build", 0.3):
        builder = Builder(simplified.sizes, options, bool(catalogue.outline.parts))
        diagrams = list(
            build_diagrams(
                simplified.constraints,
                builder,
                options,
                max(stages.deadline(0.75), now() + options.seconds / 4),
                lambda done: stages.progress("build", 0.3 + 0.45 * done),
            )
        )
        if any(diagram.root == FALSE for diagram in diagrams):
            raise CatalogueError(review.contradiction())
    with stages.run("assemble", 0.75):
        model = assemble(catalogue.outline, simplified, diagrams, writer.cnf, problem, options.wildcard_edges)
    if model.circuit.rules or catalogue.checks:
        stages.load_arithmetic()
    if not model.exact or model.circuit.rules:
        with stages.run("prove", 0.8):
            if (proved := _proved(model, stages.last_chance() - now())) is None:
                raise CatalogueError(review.contradiction())
            model = proved
    with stages.run("review", 0.85):
        start = Configurator(model, seconds=max(options.seconds, _SHORTEST))
        found = [*review.failed_tests(start), *review.failed_checks(start)]
        found += [*review.warnings(start, fixed.solution), *off_grid(catalogue)]
        if any(each.severity == "error" for each in found):
            raise CatalogueError(found)
        lost = [_cut_short(options)] if builder.out_of_time and not model.exact else []
        warnings = (*lost, *catalogue.warnings, *found)
    if options.audit:
        with stages.run("audit", 0.95):
            if not passes_audit(model):
                message = "The engine and the full scan disagree. That is a fault in Viable."
                raise CatalogueError([Diagnostic("error", "audit_failed", message)])
    stats = statistics_of(catalogue, problem, model) | {
        "bdd": bdd_package(options.bdd),
        "stages": stages.seconds,
    }
    stages.progress("done", 1.0)
    return Artifact(catalogue.outline, citations(catalogue), model, warnings, stats)


def _proved(model: Model, seconds: float) -> Model | None:
    """The engine's deadlines are a customer's, on the wall clock. On a busy machine it gets a longer one."""
    allowed = seconds
    for _ in range(_RETRIES):
        began = now()
        try:
            return with_witnesses(model, time.monotonic() + allowed)
        except Unproved:
            if (spent := now() - began) > 0.75 * seconds:
                raise
            allowed *= seconds / max(spent, seconds / 10)
    return with_witnesses(model, time.monotonic() + allowed)


def _cut_short(options: Options) -> Diagnostic:
    message = (
        f"The compile budget of {options.seconds:g} seconds ran out before the rules became one diagram. "
        "Every offered value is still valid, but this version has no count of its configurations, "
        "its prices are only bounds, and customers cannot set a budget. "
        "Compiling it with a higher VIABLE_COMPILE_SECONDS may bring those back."
    )
    return Diagnostic("warning", "compile_cut_short", message)


def _checked(filename: str, content: bytes) -> Artifact:
    try:
        artifact = load(content)
        Configurator(artifact.model)
    except (ArtifactError, Malformed) as error:
        raise CatalogueError([Diagnostic("error", "bad_artifact", str(error), Location(filename))]) from error
    return artifact
