"""Makes the PDFs of one process, one at a time and away from all other work."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from app.catalogues.library import Library
from app.orders.documents.pdf import typeset
from app.pictures.document import picture_svg
from app.refusals import Refusal
from compiler.catalogue.outline import Outline


class Printer:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._thread = ThreadPoolExecutor(1, "printer")

    async def pdf(self, order: dict[str, Any], language: str) -> bytes:
        outline = await self._outline(order) if order["summary"].get("picture") else None

        def run() -> bytes:
            picture = picture_svg(outline, order["summary"]["picture"], language) if outline else None
            return typeset(order, language, picture)

        return await asyncio.get_running_loop().run_in_executor(self._thread, run)

    def close(self) -> None:
        self._thread.shutdown(cancel_futures=True)

    async def _outline(self, order: dict[str, Any]) -> Outline | None:
        """An order has its picture's layers, but not their images. If those are lost, it still prints."""
        try:
            return (await self._library.product(order["catalogue"], order["version"])).outline
        except Refusal:
            return None
