"""From an edit in the console to the preview, and from a key or a scroll to the frame in a long table."""

import json
import tempfile
from collections.abc import Iterator
from random import Random
from statistics import median

from playwright.sync_api import Page

from benchmarks.figures import Figure
from benchmarks.paint import BIKE, clicks_of_a_round
from harness.chromium import chromium
from harness.servers import ServerProcess

ROUNDS = 8
LONG, SHORT = 5_000, 50

SETTLED = "aside[aria-busy=false]"

# A message posted from an animation frame arrives once that frame has been painted.
PAINTED = """new Promise((resolve) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
}))"""

TIME_AN_EDIT = f"""async (input, text) => {{
    const preview = document.querySelector("iframe").contentDocument.body;
    const shown = new Promise((resolve) =>
        new MutationObserver(() => preview.textContent.includes(text) && resolve())
            .observe(preview, {{ subtree: true, childList: true, characterData: true }}));
    const start = performance.now();
    input.value = text;
    input.dispatchEvent(new Event("input", {{ bubbles: true }}));
    await shown;
    await {PAINTED};
    return performance.now() - start;
}}"""

TIME_A_TABLE = f"""async (grid, share) => {{
    const timed = async (act) => {{
        await {PAINTED};
        const start = performance.now();
        act();
        await {PAINTED};
        return performance.now() - start;
    }};
    const scrolled = await timed(() => (grid.scrollTop = share * grid.scrollHeight));
    const input = grid.querySelector("[data-row] input");
    const typed = await timed(() => {{
        input.value += "x";
        input.dispatchEvent(new Event("input", {{ bubbles: true }}));
    }});
    return [scrolled, typed];
}}"""


def run() -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as folder,
        ServerProcess(f"sqlite:///{folder}/viable.db", rate_limit=0) as server,
        server.client() as client,
        chromium() as browser,
    ):

        def visit(path: str) -> Page:
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.add_init_script(f"sessionStorage.setItem('viable:token', {json.dumps(server.token)})")
            page.goto(server.url + path)
            return page

        client.upload("bike", BIKE.name, BIKE.read_bytes())
        yield from _preview(visit("/admin#/catalogues/bike/edit"), visit("/c/bike"))
        for size in (SHORT, LONG):
            client.upload(f"values-{size}", "fabrics.json", _fabrics(size))
        yield from _tables(*(visit(f"/admin#/catalogues/values-{size}/edit") for size in (SHORT, LONG)))


def _preview(editor: Page, shop: Page) -> Iterator[Figure]:
    """The two take turns, and so share whatever else the machine is doing. The first round warms both."""
    edits, clicks = list[float](), list[float]()
    for seed in range(ROUNDS + 1):
        editor.wait_for_selector(SETTLED)
        name = editor.get_by_label("Name of Carbon", exact=True).or_(editor.get_by_label("Name of Edit "))
        edit = name.first.evaluate(TIME_AN_EDIT, f"Edit {seed}")
        editor.wait_for_selector(SETTLED)
        painted = [click.painted for click in clicks_of_a_round(shop, Random(seed))]
        if seed:
            edits.append(edit)
            clicks += painted
    detail = (
        f"{median(edits):.0f} ms, with the pause that ends a burst of typing, against {median(clicks):.0f} ms"
    )
    yield Figure(
        "An edit of the bike to its preview ÷ a click", median(edits) / median(clicks), "×", detail
    ).at_most(10)


def _tables(*pages: Page) -> Iterator[Figure]:
    times: list[list[list[float]]] = [[] for _ in pages]
    for seed in range(ROUNDS):
        for page, taken in zip(pages, times, strict=True):
            page.wait_for_selector(SETTLED)
            taken.append(page.locator(".grid").first.evaluate(TIME_A_TABLE, Random(seed).random()))
            page.wait_for_selector(SETTLED)
    for at, deed in enumerate(("A scroll", "A key")):
        short, long = (median(each[at] for each in taken) for taken in times)
        name = f"{deed} to paint, {LONG:,} values ÷ {SHORT}"
        yield Figure(name, long / short, "×", f"{long:.0f} ms against {short:.0f} ms").at_most(3)


def _fabrics(size: int) -> bytes:
    values = [{"id": f"f{n}", "label": f"Fabric {n}", "price": n % 90, "sku": f"F-{n}"} for n in range(size)]
    return json.dumps({"currency": "EUR", "variables": {"fabric": {"values": values}}}).encode()
