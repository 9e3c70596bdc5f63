import pytest

import qde
from qde.study import Design, run


@pytest.fixture(scope="session")
def small_design():
    return Design(
        schemes=["E4-ESD", "Polar-PM3", "E4-PM13@mean", "Real-DE"],
        functions=[1, 5, 7, 15],
        instances=[1, 3],
        runs=3,
        optimum="paper",
        settings=qde.Settings(population=8, generations=40),
    )


@pytest.fixture(scope="session")
def small(small_design):
    return run(small_design)


@pytest.fixture(scope="session")
def files_of():
    """Every file below a folder, with its content."""

    def read(folder):
        paths = (path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}

    return read
