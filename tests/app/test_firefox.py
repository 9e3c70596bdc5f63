"""One short look at each page, and at an export, in Firefox."""

import pytest

from qde.cli import main
from tests.firefox import firefox, system_firefox

SHORT_RUN = "function=1&population=8&generations=20&repeats=1"
PAINTED = """[...document.querySelectorAll(".qde canvas")].some((c) => c.width > 100 &&
  new Set(c.getContext("2d").getImageData(0, c.height >> 1, c.width, 1).data).size > 8)"""
PLAYS = (
    PAINTED,
    "document.querySelector('.qde-player').dataset.generation >= 1",
    "document.querySelector('.qde-chart .qde-line')",
)
PAGES = {
    f"/?{SHORT_RUN}": PLAYS,
    "/learn?lesson=half-angle": (PAINTED,),
    "/compare?schemes=E4-RQ,Real-DE&functions=1,8&runs=2&generations=5": (
        "document.querySelectorAll('.st-key-chart-results .textpoint').length === 4",
    ),
    "/gallery": ("document.querySelector('.st-key-cards img').naturalWidth",),
}


@pytest.mark.skipif(not system_firefox(), reason="no Firefox: install it, or set QDE_FIREFOX")
def test_each_page_and_an_export_work_in_firefox(app, tmp_path):
    """One test, so that Firefox starts once however the tests are shared out."""
    export = tmp_path / "run.html"
    assert main(["export", f"--out={export}", *(f"--{pair}" for pair in SHORT_RUN.split("&"))]) == 0
    if not app.is_running:
        app.restart()
    pages = {app.url + path: signs for path, signs in PAGES.items()} | {export.as_uri(): PLAYS}
    with firefox() as tab:
        for url, signs in pages.items():
            tab.open(url)
            for sign in (*signs, "!document.querySelector('[data-testid=stException]')"):
                tab.wait_for(sign)
