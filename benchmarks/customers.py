"""The recorded customers of the corpus, as steps that every engine under test can take."""

import json
from functools import cache

from benchmarks.corpus import artifact_of, corpus
from compiler.artifact import Artifact, load
from engine.restriction import Restriction
from engine.runs import complement, runs_of

Path = list[Restriction]


@cache
def recorded(name: str) -> tuple[Artifact, list[Path]]:
    """Each path holds the choices that a recorded session ends with, in the order they were made."""
    recording = json.loads((corpus() / "sessions" / f"{name}.json").read_text(encoding="utf-8"))
    artifact = load(artifact_of(recording["catalogue"]))
    variables = artifact.outline.variables
    position = {variable.id: place for place, variable in enumerate(variables)}
    paths = []
    for steps in recording["sessions"]:
        history: list[Path] = [[]]
        for step in steps:
            if step["op"] == "undo":
                history.pop()
                continue
            place = position[step["variable"]]
            variable, named = variables[place], step.get("values", [step.get("value")])
            values = runs_of(value for value in range(variable.size) if variable.value_id(value) in named)
            path = [choice for choice in history[-1] if choice.variable != place or step["op"] == "remove"]
            if step["op"] != "retract":
                path.append(
                    Restriction(
                        place, values if step["op"] == "assign" else complement(values, variable.size)
                    )
                )
            history.append(path)
        paths.append(history[-1])
    return artifact, paths
