"""Files of other tools that meet a tempting assumption."""

import pytest

from tests.compiler.read.files import domains, error, load, selections, totals, zipped

BENTO = """<extendedFeatureModel><struct><and name="Box" mandatory="true">
<feature name="Tofu" mandatory="true"><attribute name="Price" unit="" value="400"/></feature>
<feature name="Eel"><attribute name="Price" unit="JPY" value="900"/></feature>
</and></struct></extendedFeatureModel>"""
IMPORTING = "imports\n lamp\nfeatures\n Desk {%s}\n  mandatory\n   lamp.Lamp"


def test_a_unit_gives_its_decimals_to_the_prices_before_it():
    assert sorted(totals(load(BENTO, "m.xml")).values()) == [400, 1300]


def test_uvl_from_featureide_has_prices_with_a_unit_and_a_value():
    model = """
        features
            Box {Price {type 'long', recursive true}}
                optional
                    Tofu {Price {recursive true, value 400}}
                    Eel {Price {unit 'JPY', value 900}}
        constraints
            sum(Price) < 1000 & Eel.Price >= 0
    """
    catalogue = load(model, "m.uvl")
    assert (catalogue.outline.currency, sorted(totals(catalogue).values())) == ("JPY", [0, 400, 900])


def test_a_sum_in_an_imported_file_ranges_over_the_whole_model():
    lamp = "features\n Lamp\n  optional\n   Arm {Mass 2}\nconstraints\n sum(Mass) <= 9"
    files = {"desk.uvl": IMPORTING % "Mass 8", "lamp.uvl": lamp}
    assert selections(load(zipped(files), "m.zip")) == {"Desk lamp.Lamp"}


def test_an_imported_file_cannot_have_another_currency():
    lamp = "features\n Lamp {Currency 'USD', Price 7}"
    assert "in USD, but others are in EUR" in error(
        zipped({"desk.uvl": IMPORTING % "Currency 'EUR'", "lamp.uvl": lamp}), "m.zip"
    )
    assert (
        load(zipped({"desk.uvl": IMPORTING % "Price 1", "lamp.uvl": lamp}), "m.zip").outline.currency == "USD"
    )


@pytest.mark.parametrize(("name", "model"), [("model.xml", BENTO), ("model.uvl", "features\n Box")])
def test_a_zipped_project_is_read_by_its_model(name, model):
    project = {name: model, "configs/default.xml": "<configuration/>", "src/Main.java": "", ".project": ""}
    catalogue = load(zipped({f"Box/{path}": text for path, text in project.items()}), "p.zip")
    assert catalogue.outline.variables[0].id == "Box"


def test_json_keeps_letters_that_yaml_takes_for_line_breaks():
    values = ["a\x85b", "a b", "a \u2028 b"]
    text = '{"variables": {"v": ["' + '", "'.join(values) + '"]}}'
    assert domains(load(text.encode(), "c.json")) == {"v": values}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("<feature_model name='m'><feature_tree>:r A & B</feature_tree></feature_model>", "SXFM"),
        ("<?xml version='1.0'?><feature-model><feature name='A'/></feature-model>", "FaMa"),
    ],
)
def test_other_formats_of_feature_models_are_named(text, name):
    assert name in error(text, "m.xml")
