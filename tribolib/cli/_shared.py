"""What the ``tribolib course`` commands share. nbgrader takes seconds to import, so each command does that itself."""

import atexit
import gc
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from tribolib.course import CourseError

app = typer.Typer(help="Make a course, and mark its homework.", no_args_is_help=True)

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The course's folder.")]
Name = Annotated[str, typer.Argument(metavar="ASSIGNMENT", help="The name of a folder in solutions/.")]
Rule = Annotated[
    bool | None,
    typer.Option(
        "--require-working/--no-require-working",
        help="Give no marks for typed or guessed answers. The course remembers it.",
        show_default=False,
    ),
]

_LONGEST_LIST = 20


@contextmanager
def command() -> Iterator[None]:
    """Turn what the teacher can put right into a message."""
    from tribolib.spreadsheet import FileError

    # jsonschema does without this module, which spends half of nbgrader's import time on a format that nothing uses.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    gc.set_threshold(50_000)  # the imports make a million objects, and each collection would walk them again
    atexit.register(gc.freeze)  # and Python's last collections would take most of a second
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a student's name may have letters that the console lacks
    try:
        yield
    except (CourseError, FileError) as error:
        typer.echo(str(error), err=True)
        raise typer.Exit(1) from None
    except OSError as error:
        typer.echo(f"{error.filename or 'A file'} cannot be used: {error.strerror or error}.", err=True)
        raise typer.Exit(1) from None


def mention_successors(assignments: list[str]) -> None:
    from tribolib.homework import catalogue

    for earlier, newer in catalogue.successors().items():
        if earlier in assignments:
            typer.echo(f"{earlier} has a corrected version. For a new class, set {newer}.")


def listing(title: str, lines: list[str]) -> None:
    if lines:
        typer.echo(f"\n{title}:")
    for line in lines[:_LONGEST_LIST]:
        typer.echo("  " + "".join(filter(str.isprintable, line)).strip())  # a file's name could steer the terminal
    if len(lines) > _LONGEST_LIST:
        typer.echo(f"  and {len(lines) - _LONGEST_LIST} more, which the report lists")
