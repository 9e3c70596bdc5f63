"""The two other ways to start: from a built wheel, and with plain `streamlit run`."""

import os
import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests.explorer import Explorer
from tests.harness import ROOT, running_app


def test_the_wheel_carries_the_whole_app(visit, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert sorted(path.name.split("-")[0] for path in site.iterdir()) == ["qde", "qde_explorer"]

    env = {"PYTHONPATH": str(site)}
    where = [sys.executable, "-c", "import qde.paths; print(qde.paths.ASSETS)"]
    assert str(site) in subprocess.check_output(
        where, cwd=tmp_path, env=os.environ | env, text=True
    )
    # The visit fixture fails on telemetry, which only the wheel's own configuration turns off.
    with running_app(cwd=tmp_path, env=env) as server:
        explorer = Explorer(visit(server.url))
        explorer.advances()
        explorer.chart_is_drawn()
        explorer.page.get_by_role("link", name="Gallery").click()
        expect(explorer.page.locator(".st-key-cards img")).to_have_count(8)
        explorer.page.close()


def test_streamlit_run_works_from_the_checkout(visit):
    command = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true")
    with running_app(command, port_flag="--server.port") as server:
        explorer = Explorer(visit(server.url))
        explorer.advances()
        explorer.page.close()
