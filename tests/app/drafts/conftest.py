import itertools

import pytest

from harness.servers import service_in_thread
from tests.app.drafts.author import Author

_numbers = itertools.count(1)


@pytest.fixture(scope="package")
def studio(tmp_path_factory):
    """One service for all tests that need no database of their own."""
    database = tmp_path_factory.mktemp("drafts") / "viable.db"
    with service_in_thread(f"sqlite:///{database}", rate_limit=0) as service:
        yield service


@pytest.fixture
def author(studio):
    return Author(studio, f"lamp-{next(_numbers)}")
