"""An engine that follows a list of choices."""

from app.configuration.choices import Choices, shared_length
from app.configuration.product import Product


class Conflict(Exception):
    """No configuration has all of `standing` together with all of `wanted`."""

    def __init__(self, product: Product, standing: Choices, wanted: Choices = ()) -> None:
        super().__init__("These choices leave no valid configuration.")
        self.product, self.standing, self.wanted = product, standing, wanted


class Configuration:
    """`choices` is always what the engine holds, also after an error. For one thread at a time."""

    def __init__(self, product: Product, choices: Choices = ()) -> None:
        self.product = product
        self.engine = product.engine()
        self.choices: Choices = ()
        self._phase_starts: list[int] = []
        self._texts_closed = False  # a phase on top of the choices keeps the other texts empty
        self.move(choices)

    def try_move(self, choices: Choices) -> bool:
        """Backtracks to what both lists begin with, and pushes the rest as one phase.

        After a conflict the engine stays at that beginning, which costs nothing if it is never used again.
        """
        if self._texts_closed:
            if choices == self.choices:
                return True
            self.engine.backtrack()
            self._texts_closed = False
        shared = shared_length(self.choices, choices)
        while len(self.choices) > shared:
            self.engine.backtrack()
            self.choices = self.choices[: self._phase_starts.pop()]
        start = len(self.choices)
        if start < len(choices):
            if not self.engine.push(*self.product.names.demands(choices[start:])):
                return False
            self._phase_starts.append(start)
        self.choices = choices
        if empty := self.product.texts.left_empty(choices):
            self._texts_closed = self.engine.push(empty)
        return self._texts_closed or not empty

    def move(self, choices: Choices) -> None:
        if not self.try_move(choices):
            raise Conflict(self.product, choices)
