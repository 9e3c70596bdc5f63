"""The browser keeps the user's state: through reloads, the history, and a new server."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.app.test_starting import DROPPED
from tests.explorer import Explorer, engine_run

FIXTURES = Path(__file__).parent.parent / "fixtures"
SMALL = "generations=30&repeats=1&paused=1"


def visit_page(page, name):
    page.get_by_test_id("stTopNavLink").filter(has_text=name).click()


def test_one_back_undoes_one_thing_and_each_page_is_as_it_was_left(visit):
    explorer = Explorer(visit(f"/explore?seed=1&frame=3&{SMALL}"))
    page = explorer.page
    explorer.shows_run(engine_run(f"seed=1&{SMALL}"))
    explorer.drag()
    cameras = explorer.cameras()
    expect(page).to_have_url(re.compile(r"\d/\?.*camera="))
    visit_page(page, "Learn")
    page.get_by_role("link", name="Half", exact=False).first.click()
    visit_page(page, "Compare")
    expect(page).to_have_url(re.compile("/compare.*view=results"))
    page.go_back()
    expect(page.locator("[data-lesson=half-angle]")).to_be_visible()

    visit_page(page, "Explore")
    explorer.shows_run(engine_run(f"seed=1&{SMALL}"))
    assert (explorer.generation, explorer.cameras()) == (3, cameras)
    for seed in (2, 3):
        explorer.type_setting("Seed", seed)
        explorer.shows_run(engine_run(f"seed={seed}&{SMALL}"))
        expect(page).to_have_url(re.compile(f"seed={seed}"))
    for move, seed in ((page.go_back, 2), (page.go_back, 1), (page.go_forward, 2)):
        move()
        explorer.shows_run(engine_run(f"seed={seed}&{SMALL}"))
        expect(page.locator("input[aria-label=Seed]")).to_have_value(str(seed))
        expect(page).to_have_url(re.compile(f"seed={seed}"))
    page.go_back()
    explorer.shows_run(engine_run(f"seed=1&{SMALL}"))
    page.go_back()
    expect(page.locator("[data-lesson=half-angle]")).to_be_visible()


def test_the_run_and_an_own_shape_outlive_the_server(visit, app):
    (saved, *_) = json.loads((FIXTURES / "playlist-v1-shape.json").read_text("utf-8"))["scenarios"]
    saved |= {"generations": 9, "repeats": 1, "paused": True}
    content = {"format": "qde-playlist", "version": 1, "scenarios": [saved]}
    explorer = Explorer(visit(f"/?function=15&{SMALL}", tolerate=DROPPED))
    page = explorer.page
    page.get_by_text("Caption and files").click()
    upload = {"name": "a.json", "mimeType": "text/json", "buffer": json.dumps(content).encode()}
    page.locator("[data-key=scenario] input").set_input_files(upload)
    remark = page.get_by_text("A link cannot hold it")
    expect(remark).to_be_visible()
    explorer.type_setting("Seed", 5)
    expect(page).to_have_url(re.compile("seed=5"))
    explorer.chart_is_drawn()
    explorer.ask("player.clock.seek(4)")
    expect(page).to_have_url(re.compile("frame=4"))
    address, run = page.url, explorer.root.get_attribute("data-first-error")

    app.stop()
    # It waits for the next server.
    explorer.type_setting("Caption", "Later")
    expect(page.get_by_text("That needs the server")).to_be_visible()
    app.restart()
    expect(explorer.root.locator(".qde-caption")).to_have_text("Later")
    expect(page).to_have_url(re.compile("caption=Later"))
    assert page.url.replace("&caption=Later", "") == address
    address = page.url
    expect(explorer.root.locator(".qde-subject")).to_be_visible()
    for is_reloaded in (False, True):
        if is_reloaded:
            page.reload()
        expect(remark).to_be_visible()
        explorer.share("Add to playlist")
        expect(explorer.root).to_contain_text(f"Added as number {1 + is_reloaded}")
        expect(page.locator("input[aria-label=Seed]")).to_have_value("5")
        assert explorer.root.get_attribute("data-first-error") == run
        assert (page.url, explorer.generation) == (address, 4)


def test_what_a_browser_stored_in_version_1_opens(visit):
    page = visit("/learn")
    stored = json.loads((FIXTURES / "browser-v1.json").read_text("utf-8"))
    page.wait_for_selector(".learn-nav")
    page.evaluate(
        "all => Object.entries(all).map(([k, v]) => localStorage.setItem(k, JSON.stringify(v)))",
        stored,
    )
    page.reload()
    expect(page.locator(".learn-solved")).to_have_attribute("href", "?lesson=order")
    visit_page(page, "Gallery")
    expect(page.get_by_label("Caption of slide 1")).to_have_value("Kept")
    page.get_by_role("button", name="Present the playlist").click()
    Explorer(page).shows_run(engine_run("function=3&scheme=E4-RQ&generations=9"))
    page.get_by_role("button", name="Next slide").click(force=True)
    expect(page.locator("[data-lesson=order]")).to_have_attribute("data-beat", "2")


def test_the_tour_and_the_terms_explain_and_the_tour_does_not_return(visit):
    explorer = Explorer(visit(f"/?{SMALL}"))
    page = explorer.page
    explorer.root.locator(".qde-term", has_text="BBOB").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("24 standard test functions")
    page.get_by_role("button", name="Take the tour").click()
    tour = page.get_by_role("dialog", name="Tour")
    for number in range(1, 6):
        expect(tour).to_contain_text(f"{number} of 5")
        expect(tour).to_be_in_viewport(ratio=1)
        page.keyboard.press("Enter")
    expect(tour).to_have_count(0)
    visit_page(page, "Learn")
    expect(page.get_by_role("button", name="Add to playlist")).to_be_visible()
    visit_page(page, "Explore")
    explorer.chart_is_drawn()
    expect(page.get_by_role("button", name="Take the tour")).to_have_count(0)


def test_each_change_counts_for_a_visitor_who_came_with_no_link(visit):
    explorer = Explorer(visit("/"))
    for label, query in (("Seed", "seed=5"), ("Instance", "seed=5&instance=5")):
        explorer.type_setting(label, 5)
        explorer.shows_run(engine_run(query))
