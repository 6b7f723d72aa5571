"""Installs a wheel as a user would, without the pins, and configures each example on its server.

python -m harness.fresh_install WHEEL            the newest dependencies, on the newest Python at hand
python -m harness.fresh_install WHEEL --lowest   the lower bounds of pyproject.toml, on this Python
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import httpx

from harness.client import TOKEN, Client, until
from harness.servers import ROOT, environment, free_port

_EXAMPLES = {"bike", "blind", "rack", "window"}
_VERSION = "import ensurepip, sys; print(*sys.version_info[:3])"


def newest_python() -> Path:
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    named = [each for folder in folders for each in folder.glob("python3.[1-9][0-9]")]
    return max([Path(sys.executable), *named], key=_version_of)


def _version_of(python: Path) -> list[int]:
    """Empty for a Python that does not run, or cannot make a virtual environment."""
    answer = subprocess.run([python, "-c", _VERSION], capture_output=True, check=False)
    return [int(part) for part in answer.stdout.split()]


def lower_bounds() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["postgresql"]
    return [re.sub(r">=([^,;]+)(,[^;]*)?", r"==\1", each) for each in requirements]


def install(python: Path, folder: Path, requirements: list[str]) -> Path:
    """Returns the `viable` command."""
    subprocess.run([python, "-m", "venv", folder], check=True)
    pip = [str(folder / "bin" / "pip"), "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *requirements], check=True)
    return folder / "bin" / "viable"


def configure_examples(viable: Path, folder: Path) -> None:
    port, database = free_port(), f"sqlite:///{folder}/viable.db"
    settings = environment(database_url=database, admin_token=TOKEN, rate_limit=0, log_level="warning")
    del settings["PYTHONPATH"]  # it would put this checkout before the wheel
    command = [str(viable), "serve", "--demo", "--port", str(port)]
    with (
        subprocess.Popen(command, cwd=folder, env=settings) as server,
        Client(f"http://127.0.0.1:{port}", database) as client,
    ):
        try:
            until(lambda: server.poll() is not None or _published(client) >= _EXAMPLES, 600)
            client.get(client.root).raise_for_status()
            for slug in sorted(_published(client)) or sys.exit("The server did not start."):
                _configure(client, slug)
        finally:
            server.terminate()


def _published(client: Client) -> set[str]:
    try:
        return {each["slug"] for each in client.get("/catalogues").raise_for_status().json()["catalogues"]}
    except httpx.HTTPError:
        return set()


def _configure(client: Client, slug: str) -> None:
    state = client.post("/sessions", json={"catalogue": slug}).raise_for_status().json()
    variable, values = next(each for each in state["domains"].items() if len(each[1]) > 1)
    choice = {"variable": variable, "value": values[0]}
    state = client.post(f"/sessions/{state['id']}/assign", json=choice).raise_for_status().json()
    if state["domains"][variable] != values[:1]:
        sys.exit(f"{slug}: {variable} was not assigned.")
    print(f"{slug}: configured")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("--lowest", action="store_true")
    options = parser.parse_args()
    python, pins = (Path(sys.executable), lower_bounds()) if options.lowest else (newest_python(), [])
    print(f"Installing {options.wheel.name} on Python {'.'.join(map(str, _version_of(python)))}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        viable = install(python, Path(folder, "venv"), [f"{options.wheel}[postgresql]", *pins])
        configure_examples(viable, Path(folder))


if __name__ == "__main__":
    main()
