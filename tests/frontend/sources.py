"""The files that the browser tests upload."""

from pathlib import Path

CATALOGUES = Path(__file__).with_name("catalogues")
EXAMPLES = Path(__file__).parents[2] / "examples"
DESK = (CATALOGUES / "desk.yaml").read_text(encoding="utf-8")
