"""The player's controls, by pointer, touch and keyboard."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_keys_buttons_and_scrubber_move_one_clock(bench):
    explorer = bench.player("paused=1&generations=20", charts=True)
    page, start = explorer.page, explorer.pixels()
    explorer.chart_is_drawn()
    for key, generation in (("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("End", 20)):
        page.keyboard.press(key)
        explorer.reaches(generation)
    explorer.button("Step back").click()
    explorer.reaches(19)
    page.get_by_role("slider", name="Generation", exact=True).fill("10")
    explorer.reaches(10)
    cursor, plot = (page.locator(part).last.bounding_box() for part in (".qde-cursor", ".qde-line"))
    assert cursor["x"] + 1 == pytest.approx(plot["x"] + plot["width"] / 2, abs=2.5)

    page.get_by_label("Speed", exact=True).select_option("8")
    explorer.button("Loop").click()
    page.keyboard.press("Space")
    explorer.reaches(20)
    expect(explorer.button("Play")).to_be_visible()
    page.keyboard.press("Home")
    explorer.reaches(0)
    start = explorer.pixels()
    explorer.button("Loop").click()
    page.keyboard.press("End")
    explorer.button("Play").click()
    explorer.reaches(20)
    explorer.advances()
    page.keyboard.press("Home")
    explorer.reaches(0)
    assert explorer.pixels() == start


def test_touch_orbits_and_pinches(bench):
    explorer = bench.player("")
    session = explorer.page.context.new_cdp_session(explorer.page)
    session.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 2})
    x, y = explorer.on_page({"x": 200, "y": 200})

    def gesture(*fingers):
        for kind, step in (("touchStart", 0), ("touchMove", 1), ("touchMove", 2)):
            points = [{"x": x + start + step * stride, "y": y} for start, stride in fingers]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return explorer.cameras()[0]

    assert gesture((0, 25))[:3] == pytest.approx([12, 22, 1])
    assert gesture((-40, -20), (40, 20))[:3] == pytest.approx([12, 22, 2])
    session.detach()


def test_reduced_motion_opens_still(bench):
    explorer = bench.player("orbit=1", reduced_motion="reduce")
    before = explorer.cameras()
    explorer.page.wait_for_timeout(900)
    assert (explorer.generation, explorer.cameras()) == (0, before)
    explorer.button("Play").click()
    explorer.advances()


def test_tab_reaches_every_control_and_keys_move_the_camera(bench):
    explorer = bench.player("paused=1")
    page, controls = (
        explorer.page,
        explorer.root.locator("button, select, input, canvas, .qde-term").filter(visible=True),
    )
    explorer.root.focus()
    for control in controls.all():
        page.keyboard.press("Tab")
        expect(control).to_be_focused(timeout=2000)
        assert control.evaluate(
            "control => control.title || control.ariaLabel || control.ariaDescription"
        )
    explorer.root.locator("canvas").first.focus()
    page.keyboard.press("Shift+ArrowLeft")
    assert (explorer.cameras()[0][0], explorer.generation) == (38, 0)
