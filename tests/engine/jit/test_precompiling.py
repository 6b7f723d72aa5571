import os
import subprocess
import sys

from harness.servers import environment

KERNELS = """
from engine.jit.decorators import kernel

@kernel
def double(number: int) -> int:
    return 2 * number

@kernel
def square(number: int) -> int:
    return number * number
"""
PROGRAM = """
import threading
from engine.jit.precompiling import compile_all, compile_in_background
from kernels import double, square

compile_all([[double]], lambda: print("compiling"))
compile_in_background([square])
for thread in threading.enumerate()[1:]:
    thread.join()
print(sum(square.stats.cache_hits.values()), square(double(3)))
"""


def test_only_a_first_start_is_announced_and_later_kernels_come_from_another_process(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNELS)
    variables = environment() | {"NUMBA_CACHE_DIR": str(tmp_path)}
    variables["PYTHONPATH"] += f"{os.pathsep}{tmp_path}"
    printed = [
        subprocess.check_output([sys.executable, "-c", PROGRAM], env=variables, text=True) for _ in range(2)
    ]
    assert printed == ["compiling\n1 36\n", "1 36\n"]
