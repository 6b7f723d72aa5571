"""From a click on an option to the frame that shows the server's answer, in Chromium."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median, quantiles
from typing import NamedTuple

from playwright.sync_api import JSHandle, Page

from benchmarks.corpus import artifact_of
from benchmarks.figures import Figure
from harness.chromium import chromium
from harness.servers import ServerProcess

BIKE = Path(__file__).parents[1] / "examples" / "bike.yaml"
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
    uploads = {
        "bike": (BIKE.name, BIKE.read_bytes()),
        "plain": (BIKE.name, re.sub(rb"\npicture:\n.*?(?=\n\w)", b"", BIKE.read_bytes(), flags=re.DOTALL)),
        "automotive02": ("automotive02.viable", artifact_of("automotive02.uvl")),
    }
    clicks: dict[str, list[Click]] = {slug: [] for slug in uploads}
    with (
        tempfile.TemporaryDirectory() as folder,
        ServerProcess(f"sqlite:///{folder}/viable.db") as server,
        server.client() as client,
        chromium() as browser,
    ):
        pages = {slug: browser.new_page(viewport={"width": 1440, "height": 900}) for slug in uploads}
        for slug, page in pages.items():
            client.upload(slug, *uploads[slug])
            page.goto(f"{server.url}/c/{slug}")
            list(clicks_of_a_round(page, Random(-1)))  # warms both ends
        for seed in range(ROUNDS):  # taking turns, they share whatever else the machine is doing
            for slug, page in pages.items():
                clicks[slug] += clicks_of_a_round(page, Random(seed))

    for slug, times in clicks.items():
        painted = [click.painted for click in times]
        detail = f"median of {len(painted)} clicks; 90th percentile {quantiles(painted, n=10)[-1]:.0f} ms"
        yield Figure(f"Click to paint, {slug}", median(painted), "ms", detail)
    small, plain, large = (Click(*map(median, zip(*times, strict=True))) for times in clicks.values())
    ratio = small.painted / plain.painted
    yield Figure("Click to paint, bike ÷ plain", ratio, "×", "plain lacks the picture").at_most(1.5)
    detail = f"{large.rendered / small.rendered:.2f} × without the wait for a frame"
    yield Figure("Click to paint, automotive02 ÷ bike", large.painted / small.painted, "×", detail).at_most(3)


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
