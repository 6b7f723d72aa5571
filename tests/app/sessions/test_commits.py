import asyncio

import pytest

from app.database.database import DatabaseAway
from app.sessions import store
from app.sessions.commits import Commits
from app.sessions.store import LogRow, Snapshot, new_id


@pytest.fixture
def ids(database):
    ids = [new_id() for _ in range(150)]
    with database.transaction() as connection:
        for id in ids:
            store.open_session(connection, id, Snapshot("bike", 1, ()))
    return ids


def append_together(database, rows):
    async def append():
        commits = Commits(database)
        return await asyncio.gather(*map(commits.append, rows), return_exceptions=True)

    return asyncio.run(append())


def test_a_refused_row_does_not_take_its_group_with_it(database, ids):
    assert append_together(database, [LogRow(ids[5], 1, b"first", "bike", 0)]) == [True]
    outcomes = append_together(database, [LogRow(id, 1, b"second", "bike", 0) for id in (*ids, new_id())])
    assert [at for at, written in enumerate(outcomes) if written is not True] == [5, 150]
    with database.connection() as connection:
        logs = [store.entries_after(connection, id, 0) for id in ids]
    assert logs == [[b"first" if id == ids[5] else b"second"] for id in ids]


def test_rows_that_arrive_together_share_a_commit_and_its_failure(database, ids, monkeypatch):
    append, groups = store.append, []

    def fail_second(connection, rows):
        groups.append(len(rows))
        if len(groups) == 2:
            raise DatabaseAway
        return append(connection, rows)

    monkeypatch.setattr(store, "append", fail_second)
    outcomes = append_together(database, [LogRow(id, 1, b"entry", "bike", 0) for id in ids])
    assert groups == [1, 100, 49]
    assert list(map(type, outcomes)) == [bool, *[DatabaseAway] * 100, *[bool] * 49]
