"""The `viable` command: its arguments and help. The work is in `app.commands`, imported when it is needed."""

import gc
import os
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

from app import __version__

cli = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
keys = typer.Typer(no_args_is_help=True, help="Create, list and revoke admin keys.")
cli.add_typer(keys, name="keys")

Source = Annotated[
    Path, Argument(metavar="FILE", exists=True, dir_okay=False, help="A catalogue in any supported format.")
]
Slug = Annotated[str, Argument(metavar="SLUG", help="The catalogue's name in URLs.")]
ReadAs = Annotated[
    list[str] | None,
    Option(metavar="SHEET[:COLUMN]=AS", help="Correct how a sheet or a column is read. May be repeated."),
]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def main() -> None:
    os.environ["PYTHONSAFEPATH"] = "1"  # or child processes would prefer an `app` in the current folder
    gc.set_threshold(50_000)  # collections would take a sixth of the imports' time
    cli(prog_name="viable")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"viable {__version__}")
        raise typer.Exit


@cli.callback()
def viable(
    version: Annotated[bool, Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """A product configurator. Settings are environment variables, such as VIABLE_DATABASE_URL."""


@cli.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    workers: Annotated[int, Option(min=1, help="Server processes.")] = 1,
    demo: Annotated[bool, Option("--demo", help="Publish the example catalogues.")] = False,
) -> None:
    """Migrate the database, serve the API and the pages, and compile uploads."""
    from app.commands.serving import serve

    serve(host, port, workers, demo)


@cli.command()
def compile(
    file: Source,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="ARTIFACT", dir_okay=False, help="Write the artifact.")
    ] = None,
    as_json: AsJson = False,
    seconds: Annotated[float | None, Option(min=0.001, max=1e6, help="The time budget.")] = None,
    wildcard_edges: Annotated[bool, Option("--wildcard-edges", help="In place of long edges.")] = False,
    bdd: Annotated[Literal["auto", "cudd", "autoref"], Option(help="The BDD package.")] = "auto",
    audit: Annotated[bool, Option("--audit", help="Check the engine against the full scan.")] = False,
    read_as: ReadAs = None,
) -> None:
    """Compile a catalogue without a database, and show its diagnostics and statistics."""
    from app.commands.offline import compile_file

    compile_file(file, output, as_json, seconds, wildcard_edges, bdd, audit, read_as or [])


@cli.command()
def publish(
    slug: Slug,
    file: Source,
    draft: Annotated[bool, Option("--draft", help="Store the version, but do not publish it.")] = False,
    as_json: AsJson = False,
    read_as: ReadAs = None,
) -> None:
    """Compile a catalogue into the database, and publish it."""
    from app.commands.publishing import publish

    publish(slug, file, draft, as_json, read_as or [])


@cli.command()
def prepare() -> None:
    """Compile the engine for this processor, so that the first start need not."""
    from app.commands.preparing import prepare

    prepare()


@cli.command()
def worker() -> None:
    """Compile uploads, apart from the servers."""
    from app.commands.working import work

    work()


@cli.command()
def changes(
    slug: Slug,
    version: Annotated[
        int | None, Argument(metavar="[VERSION]", min=1, help="By default the latest.")
    ] = None,
    against: Annotated[int | None, Option(min=1, help="By default the published version.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show what a stored version changes for customers."""
    from app.commands.comparing import show_changes

    show_changes(slug, version, against, as_json)


@cli.command()
def export(
    file: Source,
    output: Annotated[Path, Option("--output", "-o", dir_okay=False, help="Ending in .yaml or .xlsx.")],
) -> None:
    """Rewrite a native or spreadsheet catalogue as YAML or as a workbook."""
    from app.commands.offline import export_file

    export_file(file, output)


@keys.command("create")
def create_key(
    name: str,
    scope: Annotated[
        list[str] | None, Option(help="Limit it to `orders` or `availability`. May be repeated.")
    ] = None,
) -> None:
    """Make a key and print its token, which is not stored."""
    from app.commands.keys import create

    create(name, scope)


@keys.command("list")
def list_keys() -> None:
    """List the keys, revoked ones too."""
    from app.commands.keys import show

    show()


@keys.command("revoke")
def revoke_key(name: str) -> None:
    """Revoke a key, at once and on every replica."""
    from app.commands.keys import revoke

    revoke(name)
