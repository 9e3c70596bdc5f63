"""Work for the service's tests. A worker imports it, so it holds nothing else."""

import os
import time
from pathlib import Path


def note(log, name, progress):
    with Path(log).open("a") as file:
        file.write(f"{name} ")
    return name


def wait_for(gate, progress):
    """Leaves its process's id beside the gate, and ends when the gate exists."""
    Path(f"{gate}.{os.getpid()}").touch()
    while not Path(gate).exists():
        progress(0.25)
        time.sleep(0.01)
    return "through"


def zeros(size, progress):
    return bytes(size)


def fail(kind, progress):
    if kind == "crash":
        os._exit(7)
    raise {"refusal": ValueError, "bug": KeyError}[kind]("the cause")
