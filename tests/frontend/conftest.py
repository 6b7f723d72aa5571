import itertools
import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from harness.chromium import NoChromium, chromium
from harness.servers import ServerProcess
from tests.frontend.shopper import Shopper
from tests.frontend.sources import CATALOGUES, EXAMPLES

WATCH_POLICY = """addEventListener("securitypolicyviolation", (event) =>
    reportError(new Error(`${event.violatedDirective} refused ${event.blockedURI}`)))"""

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    database = tmp_path_factory.mktemp("browser") / "viable.db"
    with ServerProcess(f"sqlite:///{database}", rate_limit=0) as running:
        yield running


@pytest.fixture(scope="session")
def upload(server):
    """Uploads a file of `catalogues`, or the given text, and returns the slug: a new one unless named."""
    numbers = itertools.count(1)

    def upload(filename, text=None, slug=None, publish=True):
        slug = slug or f"{Path(filename).stem}-{next(numbers)}"
        content = (CATALOGUES / filename).read_bytes() if text is None else text.encode()
        with server.client() as client:
            version = client.upload(slug, filename, content, publish=publish)
        assert version["status"] == "ready", version["diagnostics"]
        return slug

    return upload


@pytest.fixture(scope="session")
def example(server):
    """Publishes an example on first use, and gives its slug."""
    published = {}

    def example(name):
        if name not in published:
            (file,) = (each for each in EXAMPLES.glob(f"{name}.*") if each.is_file())
            with server.client() as client:
                version = client.upload(f"shown-{name}", file.name, file.read_bytes())
            assert (version["status"], version["diagnostics"]) == ("ready", [])
            published[name] = f"shown-{name}"
        return published[name]

    return example


@pytest.fixture(scope="session")
def desk(upload):
    return upload("desk.yaml")


@pytest.fixture(scope="session")
def pairs(upload):
    return upload("pairs.yaml")


@pytest.fixture(scope="session")
def phone(upload):
    return upload("phone.uvl")


@pytest.fixture(scope="session")
def crowd(upload):
    """A priced tree of 3,061 features, whose diagram is too large to draw."""
    lines = ["features", "\tCrowd", "\t\tmandatory"]
    for group in range(60):
        lines += [f"\t\t\tG{group}", "\t\t\t\talternative" if group % 2 else "\t\t\t\tor"]
        lines += [f"\t\t\t\t\tG{group}_{member} {{Price {member}}}" for member in range(50)]
    return upload("crowd.uvl", "\n".join([*lines, "constraints", "\tG0_0 => !G59_49", ""]))


@pytest.fixture(scope="module")
def browser():
    """Playwright runs an event loop in this thread, which must be gone before other suites start theirs."""
    try:
        with chromium("--disable-gpu") as started:  # or it would emulate one, at more cost
            yield started
    except NoChromium as missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))


@pytest.fixture
def visit(browser, server):
    """Opens an address as a new visitor. No page may throw, break its policy, or call another host."""
    contexts, faults = [], []

    def note_foreign(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:")):
            faults.append(request.url)

    def visit(address, **options):
        context = browser.new_context(**{"base_url": server.url, "locale": "en-GB"} | options)
        contexts.append(context)
        context.add_init_script(WATCH_POLICY)
        context.on("weberror", lambda thrown: faults.append(thrown.error.message))
        context.on("request", note_foreign)
        page = context.new_page()
        page.goto(address)
        return page

    yield visit
    for context in contexts:
        for page in context.pages:
            page.unroute_all(behavior="ignoreErrors")  # or a handler that is still busy fails the next test
        context.close()
    assert not faults


@pytest.fixture
def shop(visit):
    return lambda slug, **options: Shopper(visit(f"/c/{slug}", **options))


@pytest.fixture
def console(visit, server):
    def console(route="", **options):
        page = visit(f"/admin#/{route}", **options)
        page.get_by_label("Admin token").fill(server.token)
        page.get_by_role("button", name="Sign in").click()
        return page

    return console
