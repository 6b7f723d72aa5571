import asyncio
import gc
import time
import tracemalloc
from contextlib import closing

from app.configuration.product import Product
from app.database.database import Database
from app.sessions import actions
from app.sessions.cache import SessionCache
from app.sessions.expiry import expire_idle
from app.sessions.history import Entry
from app.sessions.session import Session, View
from app.sessions.store import Snapshot, new_id
from app.settings import Settings
from tests.app.sessions.shop import BIKE, Visit, artifact, refusal

DAY = 86_400


def test_a_full_session_can_still_be_read_and_copied(shop, start_service):
    visit = Visit(start_service(session_actions=2))
    visit.assign("lights", True)
    last = visit.assign("frame", "steel")
    assert refusal(visit.send("undo")) == (429, "too_many_actions")
    assert visit.get() == last
    copy = visit.client.post(f"{visit.path}/copy").json()
    assert visit.client.post(f"/sessions/{copy['id']}/reset").status_code == 200


def test_idle_sessions_and_shares_expire_and_used_ones_stay(shop, database_url, monkeypatch):
    idle, used, start = Visit(shop), Visit(shop), time.time()
    idle.assign("lights", True)
    forgotten, visited = idle.do("share")["token"], used.do("share")["token"]

    monkeypatch.setattr(time, "time", lambda: start + 20 * DAY)
    used.get()
    shop.post("/sessions", json={"share": visited})
    monkeypatch.setattr(time, "time", lambda: start + 31 * DAY)
    settings = Settings(database_url=database_url)
    with closing(Database(settings)) as database:
        asyncio.run(expire_idle(database, settings))

    assert refusal(idle.send("reset")) == refusal(shop.get(idle.path)) == (404, "unknown_session")
    assert refusal(shop.post("/sessions", json={"share": forgotten})) == (404, "unknown_share")
    assert used.get() == used.opened
    assert shop.post("/sessions", json={"share": visited}).status_code == 201


def warm_session(product):
    session = Session(new_id(), Snapshot("bike", 1, ()), used_at=0)
    for step in range(20):
        decided = actions.remove("stem", [80 + step], actions.Terms()).decide(session, product)
        entry = Entry.load(decided.dump())
        session.preview(entry, session.history.then(entry), product, View(delta=True))
        session.record(entry)
    return session


def test_the_cache_keeps_the_latest_sessions_within_its_real_size():
    product, cache = Product(artifact(BIKE)), SessionCache(200_000)
    first = warm_session(product)
    cache.put(first)
    tracemalloc.start()
    for _ in range(20):
        cache.put(latest := warm_session(product))
    gc.collect()
    with_cache, _ = tracemalloc.get_traced_memory()
    assert (cache.take(first.id), cache.take(latest.id)) == (None, latest)
    del cache, latest
    gc.collect()
    without, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert 80_000 < with_cache - without <= 200_000
