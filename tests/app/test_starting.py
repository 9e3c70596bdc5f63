"""Each way to start the app, each page as a new server's first request, and losing the server."""

import os
import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from qde.scenario.gallery import EXHIBITS
from tests.explorer import Explorer, engine_run
from tests.harness import ROOT, fits_a_small_projector_and_a_phone

DROPPED = ("WebSocket", "ERR_CONNECTION_REFUSED", "Client Error", "server is not responding")


def test_the_wheel_carries_the_whole_app_and_a_talk_outlives_its_server(visit, app, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert sorted(path.name.split("-")[0] for path in site.iterdir()) == ["qde", "qde_explorer"]

    assert not list(site.rglob("*readings*")), "research scripts stay out"

    env = {"PYTHONPATH": str(site)}
    where = [sys.executable, "-c", "import qde.paths; print(qde.paths.ASSETS)"]
    assert str(site) in subprocess.check_output(
        where, cwd=tmp_path, env=os.environ | env, text=True
    )
    # The visit fixture fails on telemetry, which only the wheel's own configuration turns off.
    app.restart(cwd=tmp_path, env=env)
    page = visit("/gallery", tolerate=DROPPED)
    expect(page.locator(".st-key-cards img")).to_have_count(len(EXHIBITS))
    fits_a_small_projector_and_a_phone(page, ".st-key-cards img")
    page.get_by_role("button", name="Present the gallery").click()
    explorer = Explorer(page)
    caption = explorer.root.locator(".qde-caption")
    expect(page.locator(".qde-playlist")).to_have_attribute("data-ready", str(len(EXHIBITS)))
    app.stop()

    assert explorer.root.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    expect(page.get_by_test_id("stHeader")).to_be_hidden()
    expect(page.get_by_test_id("stApp")).not_to_have_attribute(
        "data-test-connection-state", "CONNECTED"
    )
    for number, exhibit in enumerate(EXHIBITS):
        expect(caption).to_have_text(exhibit.sentence)
        explorer.shows_run(engine_run(exhibit.query))
        page.wait_for_function("document.querySelector('.qde-player').player.state.time > 0")
        page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
    page.keyboard.press("PageUp")
    expect(caption).to_have_text(EXHIBITS[-2].sentence)
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Play or pause")


def test_streamlit_run_works_and_explore_plays_on_when_the_server_dies(visit, app):
    command = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true")
    app.restart(command=command, port_flag="--server.port")
    explorer = Explorer(visit("/?function=3&paused=1", tolerate=DROPPED))
    fits_a_small_projector_and_a_phone(explorer.page, ".qde canvas")
    explorer.chart_is_drawn()
    app.stop()
    # Streamlit logs this as it raises its dialog, which must not block the controls.
    explorer.page.wait_for_event(
        "console", lambda line: "not responding" in line.text, timeout=90_000
    )
    explorer.page.wait_for_timeout(1000)
    explorer.button("Play").click()
    explorer.advances()
    explorer.share("Web page (HTML)")
    expect(explorer.root).to_contain_text("the server is not connected")
    explorer.button("Landscape").click()
    expect(explorer.page.get_by_text("That needs the server")).to_be_visible()
