"""A scenario as command-line flags, with the names and the checks of a link."""

import argparse
from collections.abc import Iterable

from qde.core.kinds import Choice, Switch
from qde.scenario import link
from qde.scenario.fields import FIELDS
from qde.scenario.model import Scenario


def add_flags(parser: argparse.ArgumentParser, names: Iterable[str]) -> None:
    for name in names:
        kind, help_text = FIELDS[name]
        flag = "--" + name.replace("_", "-")
        if isinstance(kind, Switch):
            parser.add_argument(flag, nargs="?", const="1", metavar="0|1", help=help_text)
        else:
            options = f" One of: {', '.join(kind.options)}." if isinstance(kind, Choice) else ""
            parser.add_argument(flag, help=help_text + options)


def given_flags(options: argparse.Namespace) -> dict[str, str]:
    return {k: text for k, text in vars(options).items() if k in FIELDS and text is not None}


def read_scenario(options: argparse.Namespace) -> Scenario:
    scenario, messages = link.read(given_flags(options).items())
    if messages:
        raise ValueError("; ".join(messages))
    return scenario
