import re
from pathlib import Path

from playwright.sync_api import expect

from qde.scenario import file
from qde.scenario.gallery import EXHIBITS
from tests.explorer import Explorer, engine_run
from tests.harness import access_faults

PLAYLIST = (Path(__file__).parent.parent / "fixtures" / "playlist-v1.json").read_text("utf-8")
SERIOUS = ("serious", "critical")


def upload(page, data):
    page.locator("input[type=file]").set_input_files(
        {"name": "talk.json", "mimeType": "application/json", "buffer": data}
    )


def test_a_gallery_card_opens_its_scenario(visit):
    page = visit("/gallery")
    thumbnail = page.locator(".st-key-card-valley img")
    expect(thumbnail).to_have_js_property("complete", True)
    for theme in ("dark", "light"):
        page.emulate_media(color_scheme=theme)
        background = "rgb(11, 15, 26)" if theme == "dark" else "rgb(255, 255, 255)"
        expect(page.get_by_test_id("stApp")).to_have_css("background-color", background)
        assert not access_faults(page, ".st-key-cards", SERIOUS)
    box = thumbnail.bounding_box()
    page.mouse.click(box["x"] + 40, box["y"] + 40)
    (valley,) = (exhibit for exhibit in EXHIBITS if exhibit.name == "valley")
    explorer = Explorer(page)
    explorer.shows_run(engine_run(valley.query))
    expect(explorer.root.locator(".qde-caption")).to_have_text(valley.sentence)
    explorer.type_setting("Instance", 2)
    expect(explorer.root.locator(".qde-caption")).to_be_empty()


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
    for deck in (Explorer(visit((tmp_path / "talk.html").as_uri())), Explorer(page)):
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


def test_the_player_is_accessible_and_presents_from_explore(visit):
    explorer = Explorer(visit("/?scheme=E4-PM3&paused=1&landscape=best&dimension=8"))
    page = explorer.page
    explorer.chart_is_drawn()
    for name in ("Options", "Share", "One mutation", "Race", "List the keys"):
        explorer.button(name).click()
        assert not access_faults(page, ".qde", SERIOUS)
    page.keyboard.press("Escape")
    page.emulate_media(color_scheme="dark")
    page.wait_for_function("document.querySelector('.qde-player').player.state.theme.dark")
    for name in ("Two views", "Options", "Share", "One mutation", "List the keys"):
        explorer.button(name).click()
        assert not access_faults(page, ".qde", SERIOUS)
    page.keyboard.press("Escape")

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
