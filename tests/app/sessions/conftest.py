import pytest

from tests.app.sessions.shop import BIKE, Visit, artifact


@pytest.fixture
def shop(service):
    service.install("bike", artifact(BIKE))
    return service


@pytest.fixture
def visit(shop):
    return Visit(shop)
