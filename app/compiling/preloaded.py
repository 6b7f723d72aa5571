"""What the fork server does once, so that each child starts in milliseconds."""

import gc
import importlib
import signal

# Each takes longer than a preview. Under the command `viable`, every child imports that again.
_IMPORTED_BY_CHILDREN = "app.drafts.tasks", "app.cli"

# Building the parsers takes longer than compiling most catalogues.
_SAMPLE = b"{variables: {a: {type: boolean}, b: {type: boolean}}, rules: [{rule: a or b}]}"


def _load_compiler() -> None:
    gc.disable()  # nearly all that is loaded stays
    from compiler.pipeline import compile_file
    from compiler.warmup import warm_up

    warm_up()
    compile_file("sample.yaml", _SAMPLE)
    for module in _IMPORTED_BY_CHILDREN:
        importlib.import_module(module)
    gc.freeze()  # or a child's first collection would copy all the pages that it shares
    gc.enable()


signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends the loading at once, and without a traceback
_load_compiler()
