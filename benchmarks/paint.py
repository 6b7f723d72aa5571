"""From a click on an option to the frame that shows the server's answer, in Chromium.

To compare with an earlier release, set VIABLE_RELEASE to a checkout of it in which `make frontend` has run.
"""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from random import Random
from statistics import median, quantiles
from typing import NamedTuple

from playwright.sync_api import JSHandle, Page

from benchmarks.corpus import artifact_of
from benchmarks.figures import Figure
from harness.chromium import chromium
from harness.servers import ROOT, ServerProcess

BIKE = ROOT / "examples" / "bike.yaml"
ROUNDS = 12
CLICKS = 5

IDLE = "main[aria-busy=false]"

# Scrolls, waits until what has come near the screen is rendered, and gives the open options on it.
LOOK_AROUND = """async (share) => {
    scrollTo(0, share * document.body.scrollHeight);
    for (let quiet = 0, last; quiet < 10; ) {
        await new Promise(requestAnimationFrame);
        const now = document.querySelectorAll(".option").length + scrollY;
        [quiet, last] = [now === last ? quiet + 1 : 0, now];
    }
    return [...document.querySelectorAll(".option[data-standing=open] > [role]")].filter((option) => {
        const { top, bottom } = option.getBoundingClientRect();
        return top > 0 && bottom < innerHeight;
    });
}"""

# A message posted from an animation frame arrives once that frame has been painted.
TIME_A_CLICK = """async (option) => {
    const main = document.querySelector("main");
    const answered = new Promise((resolve) =>
        new MutationObserver(() => main.ariaBusy === "false" && resolve())
            .observe(main, { attributeFilter: ["aria-busy"] }));
    const start = performance.now();
    option.click();
    await answered;
    const rendered = performance.now() - start;
    await new Promise((resolve) => requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(null);
    }));
    return [rendered, performance.now() - start];
}"""


class Click(NamedTuple):
    """Milliseconds until the page has been changed, and until that has been painted."""

    rendered: float
    painted: float


def run() -> Iterator[Figure]:
    release = os.environ.get("VIABLE_RELEASE")
    large = artifact_of("automotive02.uvl")
    with ExitStack() as stack:
        server = stack.enter_context(serving_the_bike(ROOT))
        with server.client() as client:
            client.upload("automotive02", "automotive02.viable", large)
        addresses = {slug: f"{server.url}/c/{slug}" for slug in ("bike", "automotive02")}
        if release:
            earlier = stack.enter_context(serving_the_bike(Path(release).resolve()))
            addresses["the release's bike"] = f"{earlier.url}/c/bike"
        clicks = clicks_on(addresses)

    for name, times in clicks.items():
        painted = [click.painted for click in times]
        detail = f"median of {len(painted)} clicks; 90th percentile {quantiles(painted, n=10)[-1]:.0f} ms"
        yield Figure(f"Click to paint, {name}", median(painted), "ms", detail)
    medians = {name: Click(*map(median, zip(*times, strict=True))) for name, times in clicks.items()}
    for one, other, bound in (("automotive02", "bike", 3), ("bike", "the release's bike", 1.5)):
        if other in medians:
            ratio = Click(*(a / b for a, b in zip(medians[one], medians[other], strict=True)))
            detail = f"{ratio.rendered:.2f} × without the wait for a frame"
            yield Figure(f"Click to paint, {one} ÷ {other}", ratio.painted, "×", detail).at_most(bound)


@contextmanager
def serving_the_bike(checkout: Path) -> Iterator[ServerProcess]:
    """The checkout's own service, pages and example, on this interpreter."""
    with tempfile.TemporaryDirectory() as folder:
        server = ServerProcess(f"sqlite:///{folder}/viable.db")
        server.environment["PYTHONPATH"] = f"{checkout}{os.pathsep}{server.environment['PYTHONPATH']}"
        with server, server.client() as client:
            client.upload("bike", BIKE.name, (checkout / BIKE.relative_to(ROOT)).read_bytes())
            yield server


def clicks_on(addresses: dict[str, str]) -> dict[str, list[Click]]:
    clicks: dict[str, list[Click]] = {name: [] for name in addresses}
    with chromium() as browser:
        pages = {name: browser.new_page(viewport={"width": 1440, "height": 900}) for name in addresses}
        for name, page in pages.items():
            page.goto(addresses[name])
            list(clicks_of_a_round(page, Random(-1)))  # warms both ends
        for seed in range(ROUNDS):  # taking turns, they share whatever else the machine is doing
            for name, page in pages.items():
                clicks[name] += clicks_of_a_round(page, Random(seed))
    return clicks


def clicks_of_a_round(page: Page, random: Random) -> Iterator[Click]:
    """Chooses open options anywhere on the page, and then starts over. A refused click counts too."""
    page.wait_for_selector(IDLE)
    for _ in range(CLICKS):
        options: list[JSHandle] = []
        while not options:
            options = list(page.evaluate_handle(LOOK_AROUND, random.random()).get_properties().values())
        yield Click(*random.choice(options).evaluate(TIME_A_CLICK))
        page.keyboard.press("Escape")
    page.get_by_role("button", name="Start over").click()
    page.wait_for_selector(IDLE)
