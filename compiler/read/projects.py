"""A zipped FeatureIDE project, of whose many files only the feature model is a catalogue."""

import re
from pathlib import PurePosixPath

_FEATURE_MODEL = re.compile(rb"<(extended)?featureModel[\s>]", re.IGNORECASE)
_CONFIGURATION = re.compile(rb"<(extended)?configuration[\s>]", re.IGNORECASE)
_OPENING = 2000  # bytes in which the root element begins


def model_files(files: dict[str, bytes]) -> dict[str, bytes]:
    """The model of a project, with any files that it may import. Nothing if this is no project."""
    paths = {name: PurePosixPath(name.lower()) for name in files}
    xml = {name: files[name][:_OPENING] for name, path in paths.items() if path.suffix == ".xml"}
    models = [name for name in xml if _FEATURE_MODEL.search(xml[name])]
    uvl = [name for name, path in paths.items() if path.suffix == ".uvl"]
    named = [name for name in (*models, *uvl) if paths[name].stem == "model"]
    configured = any(map(_CONFIGURATION.search, xml.values())) or any(
        path.suffix == ".config"
        or path.parts[:-1][-1:] in (("configs",), ("src",))
        or "features" in path.parts[:-1]
        for path in paths.values()
    )
    if not configured or len(named or models) > 1:
        return {}
    return {name: files[name] for name in (uvl if not models or set(named) & set(uvl) else named or models)}
