"""Options as command-line flags, with the names and the checks of a link."""

import argparse
from collections.abc import Iterable, Mapping, Sequence

from qde.core.kinds import Attachment, Choice, Switch
from qde.core.options import Option
from qde.core.shape_files import read_path


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_flags(parser: argparse.ArgumentParser, options: Mapping[str, Option]) -> None:
    for name, option in options.items():
        kind, help_text = option.kind, option.help.replace("%", "%%")
        if isinstance(kind, Attachment):
            continue
        if name == "shape":
            help_text += " It may be an OBJ, STL, PLY, XYZ or CSV file."
        if isinstance(kind, Switch):
            parser.add_argument(flag(name), nargs="?", const="1", metavar="0|1", help=help_text)
        else:
            choices = f" One of: {', '.join(kind.options)}." if isinstance(kind, Choice) else ""
            parser.add_argument(flag(name), help=help_text + choices)


def given_flags(arguments: argparse.Namespace, names: Iterable[str]) -> dict[str, str]:
    given = {name: text for name in names if (text := getattr(arguments, name, None)) is not None}
    # Only a command may name a file: a link must not reach the server's.
    if "." in given.get("shape", ""):
        given["own_shape"] = read_path(given.pop("shape")).as_text()
    return given


def with_values_attached(words: Sequence[str]) -> list[str]:
    """argparse takes the value in `--box -3,3` or `--objective -x1^2` for a flag."""
    attached: list[str] = []
    for word in words:
        after_flag = attached and attached[-1].startswith("--") and "=" not in attached[-1]
        if after_flag and word.startswith("-") and not word.startswith("--") and word != "-h":
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached
