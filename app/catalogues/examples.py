"""The catalogues that come with Viable."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]

FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.with_name("examples")


def examples() -> dict[str, Path]:
    return {file.stem: file for file in sorted(FOLDER.iterdir()) if file.suffix in (".yaml", ".xlsx", ".zip")}
