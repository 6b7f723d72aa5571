"""What the fork server does once, so that each child starts in milliseconds."""

import signal

# Building the parsers takes longer than compiling most catalogues.
_SAMPLE = b"{variables: {a: {type: boolean}, b: {type: boolean}}, rules: [{rule: a or b}]}"


def _load_compiler() -> None:
    from compiler.pipeline import compile_file
    from compiler.warmup import warm_up

    warm_up()
    compile_file("sample.yaml", _SAMPLE)


signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends the loading at once, and without a traceback
_load_compiler()
