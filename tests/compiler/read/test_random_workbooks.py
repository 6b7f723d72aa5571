"""A workbook that follows the authoring guide is never taken for another layout."""

import pytest

from tests.compiler.read.files import load, totals, xlsx
from tests.reference.random_workbooks import RandomWorkbook


@pytest.mark.parametrize("seed", range(150))
def test_a_workbook_gives_the_products_and_prices_that_its_author_means(seed):
    workbook = RandomWorkbook(seed)
    catalogue = load(xlsx(workbook.sheets), "c.xlsx")
    names = [each.id for each in catalogue.outline.variables]
    found = {frozenset(zip(names, ids, strict=True)): total / 100 for ids, total in totals(catalogue).items()}
    assert found == workbook.totals()
