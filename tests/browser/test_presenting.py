import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from qde.scenario import file
from qde.scenario.gallery import EXHIBITS
from tests.explorer import Explorer, engine_run
from tests.harness import running_app

PLAYLIST = (Path(__file__).parent.parent / "fixtures" / "playlist-v1.json").read_text("utf-8")
DROPPED = ("WebSocket", "ERR_CONNECTION_REFUSED", "Client Error", "server is not responding")


def upload(page, data):
    page.locator("input[type=file]").set_input_files(
        {"name": "talk.json", "mimeType": "application/json", "buffer": data}
    )


def test_a_gallery_card_opens_its_scenario(visit):
    page = visit("/gallery")
    thumbnail = page.locator(".st-key-card-valley img")
    expect(thumbnail).to_have_js_property("complete", True)
    box = thumbnail.bounding_box()
    page.mouse.click(box["x"] + 40, box["y"] + 40)
    (valley,) = (exhibit for exhibit in EXHIBITS if exhibit.name == "valley")
    explorer = Explorer(page)
    explorer.shows_run(engine_run(valley.query))
    expect(explorer.root.locator(".qde-caption")).to_have_text(valley.sentence)
    explorer.type_setting("Instance", 2)
    expect(explorer.root.locator(".qde-caption")).to_be_empty()


def test_a_clicker_turns_the_gallery_even_after_the_server_dies(visit):
    with running_app() as server:
        explorer = Explorer(visit(f"{server.url}/gallery?present=gallery", tolerate=DROPPED))
        explorer.chart_is_drawn()
    page, caption = explorer.page, explorer.root.locator(".qde-caption")
    assert explorer.root.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    expect(page.get_by_test_id("stHeader")).to_be_hidden()
    page.wait_for_timeout(3000)
    for number, exhibit in enumerate(EXHIBITS):
        expect(caption).to_have_text(exhibit.sentence)
        explorer.shows_run(engine_run(exhibit.query))
        explorer.advances()
        page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
    page.keyboard.press("PageUp")
    expect(caption).to_have_text(EXHIBITS[-2].sentence)
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Play or pause")


def test_explore_plays_on_when_the_server_dies(visit):
    with running_app() as server:
        explorer = Explorer(visit(server.url, tolerate=DROPPED))
        explorer.chart_is_drawn()
    # Streamlit logs this as it raises its dialog, which must not block the controls.
    explorer.page.wait_for_event(
        "console", lambda line: "not responding" in line.text, timeout=90_000
    )
    explorer.page.wait_for_timeout(1000)
    explorer.advances()
    explorer.share("Web page (HTML)")
    expect(explorer.root).to_contain_text("the server is not connected")
    explorer.button("Landscape").click()
    expect(explorer.root).to_contain_text("That needs the server")


def test_presenting_from_explore_and_back(visit):
    explorer = Explorer(visit("/?paused=1"))
    page = explorer.page
    small = explorer.root.evaluate("root => parseFloat(getComputedStyle(root).fontSize)")
    explorer.button("Present").click()
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.wait_for_function("document.fullscreenElement")
    assert explorer.root.evaluate("root => parseFloat(getComputedStyle(root).fontSize)") > small
    explorer.button("Options").click()
    page.get_by_label("Slow orbit").check()
    assert explorer.cameras() != explorer.cameras()
    explorer.button("Exit").click()
    expect(page.get_by_test_id("stSidebar")).to_be_visible()


def test_a_playlist_is_built_kept_in_the_link_saved_and_presented(visit, tmp_path):
    explorer = Explorer(visit("/?function=3&generations=9&paused=1&caption=first"))
    page = explorer.page
    explorer.share("Add to playlist")
    expect(explorer.root).to_contain_text("Added as number 1")
    page.get_by_role("link", name="Gallery").click()
    expect(page.get_by_label("Caption of scenario 1")).to_have_value("first")
    upload(page, PLAYLIST.replace("\n", "\r\n").encode("utf-16"))
    expect(page.get_by_label("Caption of scenario 3")).to_be_visible()
    page.get_by_role("button", name="Down").first.click()
    expect(page.get_by_label("Caption of scenario 2")).to_have_value("first")
    expect(page).to_have_url(re.compile("Polar-PM13.*first"))
    page.reload()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save (JSON)").click()
    saved, given = file.loads(download.value.path().read_bytes()), file.loads(PLAYLIST.encode())
    assert [saved[0], saved[1].caption, saved[2]] == [given[0], "first", given[1]]

    with page.expect_download() as download:
        page.get_by_role("button", name="Web page (HTML)").click()
    download.value.save_as(tmp_path / "talk.html")
    page.get_by_role("button", name="Present the playlist").click()
    for deck in (Explorer(visit((tmp_path / "talk.html").as_uri(), offline=True)), Explorer(page)):
        expect(deck.root.locator(".qde-caption")).to_have_text(given[0].caption)
        deck.reaches(12)
        deck.page.keyboard.press("PageDown")
        expect(deck.root.locator(".qde-caption")).to_have_text("first")
    page.keyboard.press("Escape")
    expect(page.get_by_text("Your playlist")).to_be_visible()


def test_a_broken_file_leaves_the_scenario_and_a_good_one_opens(visit):
    explorer = Explorer(visit("/?seed=6&paused=1"))
    page = explorer.page
    page.get_by_text("Caption and files").click()
    upload(page, PLAYLIST.replace('"version": 1', '"version": 7').encode())
    expect(page.get_by_test_id("stAlert")).to_contain_text("newer release")
    explorer.shows_run(engine_run("seed=6"))
    upload(page, PLAYLIST.encode("utf-8-sig"))
    expect(explorer.root).to_have_attribute("data-scheme", "Polar-PM13")
    explorer.reaches(12)
    assert explorer.cameras()[0] == [-40.5, 10, 1.5, 0.1, 0]


def test_reduced_motion_opens_still(visit):
    explorer = Explorer(visit("/?orbit=1", reduced_motion="reduce"))
    explorer.chart_is_drawn()
    before = explorer.cameras()
    explorer.page.wait_for_timeout(1500)
    assert (explorer.generation, explorer.cameras()) == (0, before)
    explorer.button("Play").click()
    explorer.advances()


def test_tab_reaches_every_control_and_keys_move_the_camera(visit):
    explorer = Explorer(visit("/?paused=1"))
    explorer.chart_is_drawn()
    page, controls = (
        explorer.page,
        explorer.root.locator("button, select, input, canvas").filter(visible=True),
    )
    explorer.root.focus()
    for control in controls.all():
        page.keyboard.press("Tab")
        expect(control).to_be_focused(timeout=2000)
        assert control.evaluate("control => control.title || control.ariaLabel")
    explorer.root.locator("canvas").first.focus()
    page.keyboard.press("Shift+ArrowLeft")
    assert (explorer.cameras()[0][0], explorer.generation) == (38, 0)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, theme):
    def faults(page, selector):
        found = Axe().run(page, context=selector).response["violations"]
        return [
            (v["id"], v["nodes"][0]["html"])
            for v in found
            if v["impact"] in ("serious", "critical")
        ]

    explorer = Explorer(
        visit("/?scheme=E4-PM3&paused=1&landscape=best&dimension=8", color_scheme=theme)
    )
    explorer.chart_is_drawn()
    assert explorer.ask("state.theme.dark") == (theme == "dark")
    for name in ("Options", "Share", "One mutation", "Race", "List the keys"):
        explorer.button(name).click()
        assert not faults(explorer.page, ".qde")
    page = visit("/gallery", color_scheme=theme)
    expect(page.locator(".st-key-cards img")).to_have_count(len(EXHIBITS))
    assert not faults(page, ".st-key-cards")


@pytest.mark.parametrize(
    ("path", "ready"),
    [
        ("/?function=3", ".qde canvas"),
        ("/learn", ".qde canvas"),
        ("/compare", "[data-testid=stMain] button"),
        ("/gallery", ".st-key-cards img"),
    ],
)
def test_every_page_opens_cold_on_a_phone_and_a_small_projector(visit, path, ready):
    with running_app() as server:
        for width, height, theme in ((390, 844, "dark"), (1024, 768, "light")):
            page = visit(server.url + path, width=width, height=height, color_scheme=theme)
            expect(page.locator(ready).filter(visible=True).first).to_be_visible()
            assert page.get_by_test_id("stMain").evaluate(
                "main => main.scrollWidth <= main.clientWidth"
            )
            expect(page.get_by_test_id("stException")).to_have_count(0)
            if width > 1000:
                expect(page.get_by_test_id("stTopNavLink")).to_have_text(
                    ["Explore", "Learn", "Compare", "Gallery"]
                )
            page.close()
