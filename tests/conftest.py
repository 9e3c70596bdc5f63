import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import expect

from tests.harness import PATIENCE_MILLISECONDS, chromium

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
expect.set_options(timeout=PATIENCE_MILLISECONDS)


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched
