import pytest

from tests.compiler.read.files import domains, error, errors, load, products, selections, totals

XCSP = """\
<instance>
 <presentation name="Größe" format="XCSP 2.1"/>
 <domains><domain name="D">-1 1..2</domain></domains>
 <variables><variable name="a" domain="D"/><variable name="b" domain="D"/></variables>
 <relations>
  <relation name="R" arity="2" semantics="supports">-1 1 | 1 02 |2 2| 1 1</relation>
  <relation name="S" arity="2" semantics="conflicts">2 2|1 2</relation>
 </relations>
 <constraints>
  <constraint name="r" scope="a b" reference="R"/>
  <constraint name="s" scope="a a" reference="S"/>
 </constraints>
</instance>
"""
FEATUREIDE = """\
<extendedFeatureModel>
 <properties/>
 <struct>
  <and name="PC" abstract="true">
   <attribute name="Price" type="double" unit="€" value="100.10000000000001"/>
   <alt name="CPU" mandatory="true">
    <description>
      The brain
    </description>
    <feature name="Slow" mandatory="true"/>
    <feature name="Fast"><attribute name="Price" unit="€" value="-0.1"/></feature>
   </alt>
   <or name="Disk"><feature name="SSD"/><feature name="HDD"><property key="a" value="b"/></feature></or>
  </and>
 </struct>
 <constraints>
  <rule><description>Keep up.</description><eq><var>Fast</var><var>SSD</var></eq></rule>
  <rule><imp><conj><var>HDD</var><not><var>Slow</var></not></conj><var>Slow</var></imp></rule>
 </constraints>
</extendedFeatureModel>
"""
DIMACS = "c 3 variables, 2 clauses\nc 1 big wheel\np cnf 3 2\nc 3 lights\n1 -2\n 0 2 3 0\n%\n0\n"


def test_xcsp_has_supports_and_conflicts():
    catalogue = load(XCSP, "c.xml")
    assert domains(catalogue) == {"a": ["-1", "1", "2"], "b": ["-1", "1", "2"]}
    assert products(catalogue) == {("-1", "1"), ("1", "2"), ("1", "1")}
    assert catalogue.rules[0].citation.location.line == 10


def test_xcsp_skips_tuples_outside_a_domain():
    catalogue = load(XCSP.replace("-1 1 |", "7 1 |"), "c.xml")
    assert products(catalogue) == {("1", "2"), ("1", "1")}
    assert "'a' lacks '7'" in catalogue.warnings[0].message


def test_xcsp_knows_all_different():
    assert len(products(load(XCSP.replace('"R"/>', '"global:allDifferent"/>'), "c.xml"))) == 4


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1"])
def test_xml_is_read_in_the_encoding_that_it_declares(encoding):
    content = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>\n{XCSP}'.encode(encoding)
    catalogue = load(content, "c.xml")
    assert (catalogue.outline.name, catalogue.warnings) == ({"": "Größe"}, ())


def test_featureide_has_a_tree_constraints_descriptions_and_prices():
    catalogue = load(FEATUREIDE, "c.xml")
    assert selections(catalogue) == {"PC CPU Slow", "PC CPU Slow Disk HDD", "PC CPU Fast Disk SSD"}
    assert set(totals(catalogue).values()) == {10010, 10000}
    assert catalogue.outline.currency == "EUR"
    assert catalogue.outline.variables[1].description == {"": "The brain"}
    assert catalogue.rules[-2].citation.message == {"": "Keep up."}
    assert catalogue.rules[-1].citation.text == "(HDD and not Slow) => Slow"


def test_a_long_chain_of_pairs_is_not_deep():
    chain = "<disj><var>SSD</var>" * 2000 + "<var>SSD</var>" + "</disj>" * 2000
    assert len(products(load(FEATUREIDE.replace("<var>SSD</var>", chain), "c.xml"))) == 3


def test_dimacs_takes_names_from_comments_and_clauses_across_lines():
    catalogue = load(DIMACS, "c.cnf")
    assert selections(catalogue) == {"lights", "big wheel lights", "big wheel 2", "big wheel 2 lights"}
    assert [(each.citation.location.line, each.citation.text) for each in catalogue.rules] == [
        (5, "big wheel or not 2"),
        (6, "2 or lights"),
    ]


@pytest.mark.parametrize(
    ("name", "text", "lesson"),
    [
        ("c.xml", "<html/>", "The root element <html> is neither"),
        ("c.xml", XCSP[:-14], "The XML is malformed"),
        ("c.xml", '<instance format="XCSP3"/>', "XCSP3 is not supported."),
        ("c.xml", XCSP.replace('format="XCSP 2.1"', 'type="WCSP"'), "'WCSP' are not supported"),
        ("c.xml", XCSP.replace("conflicts", "soft"), "c.xml:7:3: The semantics 'soft'"),
        (
            "c.xml",
            XCSP.replace("<rela", "<predicates><p/></predicates><rela", 1),
            "<predicates> is not supported",
        ),
        (
            "c.xml",
            XCSP.replace('"R"/>', '"global:cumulative"/>'),
            "'global:cumulative', which is not supported",
        ),
        ("c.xml", XCSP.replace("|2 2|", "|2|"), "Tuple 3 of the relation 'R', '2', should have 2 values."),
        ("c.xml", XCSP.replace('"a b"', '"a bb"'), "There is no variable 'bb'. Did you mean 'b'?"),
        ("c.xml", XCSP.replace('"a b"', '"a"'), "has 1 variables, but the relation 'R' has the arity 2"),
        ("c.xml", XCSP.replace("1..2", "one"), "'one' is neither an integer nor a range"),
        ("c.xml", FEATUREIDE.replace("<var>SSD", "<var>SDD"), "There is no feature 'SDD'."),
        ("c.xml", FEATUREIDE.replace("eq>", "xor>"), "<xor> is not supported"),
        ("c.xml", FEATUREIDE.replace('"€" value="-', '"$" value="-'), "in USD, but earlier ones are in EUR"),
        ("c.cnf", "1 2 0", "The header is missing."),
        ("c.cnf", "p wcnf 1 1 9\n9 1 0", "'wcnf' is not supported"),
        ("c.cnf", "p cnf 2 1\n1 -3 0", "c.cnf:2:3: '-3' is not a variable"),
        ("c.cnf", "p cnf 2 2\n1 2 0", "Was it cut short?"),
        ("c.cnf", "c 1 a\nc 2 a\np cnf 2 0", "Variables 1 and 2 are both named 'a'."),
        ("c.cnf", "c p show 1 0\np cnf 2 0", "Projection onto some variables is not supported"),
        ("c.docx", "text", "names no supported format"),
    ],
    ids=lambda value: value[-30:],
)
def test_an_error_names_the_fault_or_what_is_unsupported(name, text, lesson):
    assert lesson in error(text, name)


def test_all_errors_of_an_xml_file_come_in_one_run():
    found = errors(XCSP.replace("2 2|1 2", "2 x").replace('"a b"', '"a c"'), "c.xml")
    assert [each.location.line for each in found] == [7, 10]
