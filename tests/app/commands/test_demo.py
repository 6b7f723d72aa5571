"""The examples that a server starts with."""

from app.catalogues import store
from app.commands import demo
from app.settings import Settings


def test_examples_whose_kernels_are_missing_wait_in_the_queue(database, database_url, monkeypatch):
    monkeypatch.setattr(demo, "is_warm", lambda: False)
    for _ in range(2):
        demo.publish_examples(database, Settings(database_url=database_url))
    with database.connection() as connection:
        slugs = [each.slug for each in store.all_catalogues(connection)]
        found = {slug: store.version(connection, slug, 1).status for slug in slugs}
    assert found == {"bike": "ready", "blind": "queued", "rack": "queued", "window": "queued"}
