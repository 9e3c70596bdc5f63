import pytest

from tests.workbench import Workbench


@pytest.fixture(scope="session")
def _workbench(browser):
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        yield Workbench(context)


@pytest.fixture
def bench(_workbench):
    """The test fails if the page throws or logs an error."""
    _workbench.faults.clear()
    yield _workbench
    _workbench.clear()
    assert not _workbench.faults, "\n".join(_workbench.faults)


@pytest.fixture
def js(bench):
    return bench.call
