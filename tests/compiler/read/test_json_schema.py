import json

import jsonschema
import pytest
import yaml

from compiler.diagnostics import CatalogueError
from compiler.export import to_yaml
from compiler.read.json_schema import json_schema
from tests.compiler.read.files import ROOT, example, load

VALIDATOR = jsonschema.Draft202012Validator(json_schema())


def test_the_published_schema_is_the_current_one():
    VALIDATOR.check_schema(json_schema())
    assert json.loads((ROOT / "docs/catalogue.schema.json").read_text()) == json_schema()


@pytest.mark.parametrize("name", ["bike.yaml", "rack.yaml"])
def test_the_examples_fit_the_schema(name):
    VALIDATOR.validate(yaml.safe_load((ROOT / "examples" / name).read_bytes()))


def test_an_export_fits_the_schema():
    VALIDATOR.validate(yaml.safe_load(to_yaml(example("window.xlsx"))))


def changes(node):
    """Changes the document in place, in one way at a time."""
    for key in list(node) if isinstance(node, dict) else range(min(len(node), 2)):
        original = node[key]
        for replacement in ("text", [["a"]], {"unheard of": {"a": 1}}):
            node[key] = replacement
            yield
        node[key] = original
        if isinstance(node, dict):
            whole = dict(node)
            del node[key]
            yield
            node.clear()
            node.update(whole)
        if isinstance(original, dict | list):
            yield from changes(original)


def test_the_schema_and_the_reader_agree_on_the_shape_of_a_file():
    document = yaml.safe_load((ROOT / "compiler/export/template.yaml").read_bytes())
    refused = 0
    for _ in changes(document):
        try:
            load(json.dumps(document), "c.json")
            codes = set()
        except CatalogueError as error:
            assert error.__cause__ is None
            codes = {each.code for each in error.diagnostics if each.severity == "error"}
        if VALIDATOR.is_valid(document):
            assert not codes & {"keyword", "language", "syntax"}, document
        else:
            refused += 1
            assert codes, document
    assert refused > 100
