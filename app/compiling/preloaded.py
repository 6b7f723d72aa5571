"""What the fork server does once, so that each child starts in milliseconds."""

from compiler.pipeline import compile_file
from compiler.warmup import warm_up

warm_up()
# This builds the parsers, which takes longer than compiling most catalogues.
compile_file("a.yaml", b"{variables: {a: {type: boolean}, b: {type: boolean}}, rules: [{rule: a or b}]}")
