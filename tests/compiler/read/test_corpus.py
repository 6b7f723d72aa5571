"""The real catalogues, where VIABLE_CORPUS names their folder."""

import json
import os
from pathlib import Path

import pytest

from compiler.diagnostics import CatalogueError
from compiler.pipeline import compile_file
from tests.compiler.read.files import load, zipped

CORPUS = Path(os.environ.get("VIABLE_CORPUS", "no corpus"))
LANGUAGE = CORPUS / "uvl-language"
pytestmark = pytest.mark.skipif(not LANGUAGE.is_dir(), reason="VIABLE_CORPUS is not set")

REFUSALS = {
    "unsupported": "lengthAggregation bike all type brackets dash string-constraints",
    "contradiction": "comments composition_root composition_sub1",
    "illegal_name": "illegalname",
    "unknown_variable": "missingreference",
    "duplicate": "same_feature_names",
    "indentation": "wrongindent",
    "missing_import": "wrong_attribute_name",
}
IMPORTED = {
    "composition_root": "composition_sub1*.uvl",
    "composition_sub1": "composition_sub1_*.uvl",
    "nested_main": "nested/*.uvl",
    "nested_sub": "nested_referenced_sub.uvl",
    "string-attributes": "nested/*.uvl",
}


@pytest.mark.parametrize("path", sorted(CORPUS.glob("sessions/*.json")), ids=lambda path: path.stem)
def test_a_real_catalogue_has_its_recorded_variables(path):
    recording = json.loads(path.read_bytes())
    catalogue = load((CORPUS / recording["catalogue"]).read_bytes(), recording["catalogue"])
    assert (len(catalogue.outline.variables), catalogue.warnings) == (recording["variables"], ())


@pytest.mark.parametrize("path", sorted(LANGUAGE.rglob("*.uvl")), ids=lambda path: path.stem)
def test_a_language_sample_compiles_or_is_refused_for_the_right_reason(path):
    files = [path, *path.parent.glob(IMPORTED.get(path.stem, path.name))]
    packed = zipped({each.relative_to(path.parent).as_posix(): each.read_bytes() for each in files})
    try:
        compile_file("model.zip", packed)
        codes = set()
    except CatalogueError as error:
        codes = {each.code for each in error.diagnostics if each.severity == "error"}
    assert codes == {code for code, names in REFUSALS.items() if path.stem in names.split()}
