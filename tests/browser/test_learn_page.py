"""The Learn page as a whole: links, dragging, layout, access and tidiness."""

import re
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from qde.paths import APP_ROOT
from qde.scenario import link
from tests.learn.driver import SLUGS, Learn

COUNT_FRAMES = """() => {
    const request = requestAnimationFrame;
    window.framesAsked = 0;
    window.requestAnimationFrame = (callback) => {
        if (new Error().stack.includes("/learn/")) window.framesAsked++;
        return request(callback);
    };
}"""


def is_still(learn):
    learn.settle()
    before = learn.page.evaluate("framesAsked")
    learn.settle()
    return learn.page.evaluate("framesAsked") == before


def test_links_history_and_bad_values(visit):
    learn = Learn(visit("/learn?lesson=<i>$9$</i>&readout=maybe&lessn=2"))
    page = learn.page
    learn.expect_lesson("half-angle")
    for fault in ("not “<i>$9$</i>”", "readout must be 0 or 1, not “maybe”", "“lessn” is not"):
        expect(page.locator(".learn-notice")).to_contain_text(fault)

    learn.open("order")
    expect(page.locator(".learn-notice")).to_be_hidden()
    learn.enter("Angle of p", 33)
    learn.control("link", "Next lesson").press("Enter")
    learn.press("Rotation readout")
    assert page.url.endswith("/learn?lesson=stereographic&readout=1")
    page.go_back()
    learn.expect_lesson("order")
    assert learn.value("Angle of p") == 33
    page.go_forward()
    learn.expect_lesson("stereographic")
    expect(learn.control("textbox", "Matrix")).to_be_visible()

    page.goto(page.url.split("?")[0] + "?lesson=5")
    learn.expect_lesson("double-cover")


def test_dragging_redraws_and_lessons_change_without_the_server(visit):
    page = visit("/learn")
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.reload()
    learn = Learn(page)
    assert sent
    sent.clear()
    for slug, choice, handles in [
        ("half-angle", None, {"axis": "Axis n j", "angle": "Angle θ", "q": "w"}),
        ("sandwich", None, {"p": "Point p k", "axis": "Axis n j"}),
        ("order", None, {"p": "Axis of p j", "q": "Axis of q k"}),
        ("stereographic", "Circle", {"q": "Angle φ", "image": "Angle φ"}),
        ("stereographic", "Sphere", {"q": "Angle φ", "image": "Angle φ"}),
        ("stereographic", "S³", {"one": "Axis n k"}),
        ("double-cover", None, {"q": "Angle θ"}),
        ("mutation", None, {"q1": "Donor q₁ j", "q2": "Donor q₂ k"}),
    ]:
        learn.open(slug)
        if choice:
            learn.press(choice)
        for handle, number in handles.items():
            before, place = learn.value(number), learn.target(handle)["at"]
            learn.drag(handle, -28, -20, release=False)
            assert learn.value(number) != before, (slug, handle)
            assert learn.target(handle)["at"] != place, (slug, handle)
            page.mouse.up()
    assert not sent


def test_a_number_can_be_dragged_stepped_and_typed_but_not_broken(visit):
    learn = Learn(visit("/learn"))
    box = learn.control("spinbutton", "Angle θ")
    learn.enter("Angle θ", "100°")
    place = box.bounding_box()
    learn.drag_from(place["x"] + 9, place["y"] + 9, -40, 0)
    assert learn.value("Angle θ") == 60
    box.press("Shift+ArrowUp")
    expect(box).to_have_value("70°")
    for text, message in (("400", "from 0 to 360°, not “400”"), ("ten", "“ten” is not a number")):
        learn.enter("Angle θ", text)
        expect(learn.help).to_contain_text(message)
        expect(box).to_have_value("70°")
    learn.enter_vector("Axis n", [0, 0, 1])
    learn.enter("Axis n k", 0)
    expect(learn.help).to_contain_text("cannot be 0, 0, 0")
    assert learn.value("Axis n k") == 1


def test_nothing_runs_on_after_a_pause_or_after_leaving(visit):
    learn = Learn(visit("/learn?lesson=double-cover"))
    page = learn.page
    page.evaluate(COUNT_FRAMES)
    learn.press("Play Angle θ")
    expect(learn.control("spinbutton", "Angle θ")).not_to_have_value("320°")
    assert not is_still(learn)
    learn.press("Pause Angle θ")
    assert is_still(learn)
    learn.press("Play Angle θ")
    learn.control("spinbutton", "Angle θ").focus()
    assert is_still(learn), "a number holds still to be typed"
    learn.press("Play Angle θ")
    learn.open("order")
    assert is_still(learn)

    devtools = page.context.new_cdp_session(page)

    def listeners():
        devtools.send("HeapProfiler.collectGarbage")
        return devtools.send("Memory.getDOMCounters")["jsEventListeners"]

    def tour():
        for slug in SLUGS:
            learn.open(slug)
            if slug == "slerp":
                expect(page.locator(".learn-plot svg").first).to_be_visible()
        learn.open("order")
        return listeners()

    assert tour() >= tour()


@pytest.mark.parametrize(
    ("width", "height", "theme"),
    [(1366, 768, "light"), (1920, 1080, "dark"), (1024, 768, "dark"), (390, 844, "light")],
)
def test_every_lesson_fits_and_is_accessible(visit, width, height, theme):
    options = {"color_scheme": theme, "reduced_motion": "reduce"}
    learn = Learn(visit("/learn?readout=1", width=width, height=height, **options))
    overflow = """() => ['.learn-panel', '[data-testid=stMain]']
        .map((s) => document.querySelector(s))
        .map((e) => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight])"""
    for slug in SLUGS:
        learn.open(slug)
        learn.check("Not yet.")
        for across, down in learn.page.evaluate(overflow):
            assert across == 0, slug
            assert down == 0 or width < 1000, slug
        helpless = ".learn :is(input, button, select, textarea):not([aria-description])"
        expect(learn.page.locator(helpless)).to_have_count(0)
        if width == (1366, 1024)[SLUGS.index(slug) % 2]:
            violations = Axe().run(learn.page, context=".learn").response["violations"]
            assert [(v["id"], v["nodes"][0]["html"]) for v in violations] == [], slug


@pytest.mark.parametrize("document", ["teaching.md", "lessons.md"])
def test_the_links_in_the_docs_are_valid(document):
    text = (APP_ROOT / "docs" / document).read_text(encoding="utf-8")
    links = [urlsplit(url) for url in re.findall(r"http://127\.0\.0\.1:8501[^\s)>]*", text)]
    for parts in links:
        if parts.path == "/":
            assert link.read_query(parts.query)[1] == []
    named = {
        re.fullmatch(r"lesson=([a-z-]+)(&readout=1)?", p.query)[1]
        for p in links
        if p.path == "/learn"
    }
    assert named == set(SLUGS)
