"""Makes the PDFs of one process, one at a time and away from all other work."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from app.catalogues.library import Library
from app.orders.documents.pdf import typeset


class Printer:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._thread = ThreadPoolExecutor(1, "printer")

    async def pdf(self, order: dict[str, Any], language: str) -> bytes:
        return await asyncio.get_running_loop().run_in_executor(self._thread, typeset, order, language, None)

    def close(self) -> None:
        self._thread.shutdown(cancel_futures=True)
