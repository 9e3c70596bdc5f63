"""Drives the player in a page, for the browser tests and the benchmarks."""

import numpy as np
from playwright.sync_api import expect

import qde
from qde.scenario import link


def engine_run(query, scheme=None):
    scenario = link.read_whole(query)
    scheme = (
        scenario.entering([scheme], scenario.formula).entrants[0]
        if scheme
        else scenario.entrants[0]
    )
    return list(qde.evolve(scenario.task.problem(), scheme, scenario.settings, scenario.seed))


class Explorer:
    """`page` is a Playwright page or frame."""

    def __init__(self, page):
        self.page = page
        self.root = page.locator(".qde-player")
        self.root.and_(page.locator("[data-generation]")).wait_for()

    def ask(self, body, argument=None):
        """Evaluates JavaScript with `player`, `state`, `views` and `argument` in scope."""
        return self.root.evaluate(
            f"""async (root, argument) => {{
              await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
              const {{ player }} = root, {{ state }} = player;
              const views = [...root.querySelectorAll("canvas")].map((canvas) => canvas.viewport);
              return {body};
            }}""",
            argument,
        )

    @property
    def generation(self):
        return int(self.root.get_attribute("data-generation"))

    def reaches(self, generation):
        expect(self.root).to_have_attribute("data-generation", str(generation))

    def shows_run(self, generations):
        final = self.ask("String(argument)", float(generations[-1].fitness.min()))
        expect(self.root).to_have_attribute("data-final-error", final)

    def advances(self):
        expect(self.root).not_to_have_attribute("data-generation", str(self.generation))

    def chart_is_drawn(self):
        expect(self.page.locator(".qde-chart:not(.qde-outdated) .qde-line").last).to_be_attached()

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def targets(self, view=0):
        """The drawn points that have an id: their place in the scene and on the canvas."""
        found = self.ask(
            "views[argument].targets.map(({ style, at, x, y }) => ({ id: style.id, at, x, y }))",
            view,
        )
        return {target["id"]: target for target in found}

    def in_space(self, ids, view=0):
        """Where those points were drawn, in the problem's own coordinates."""
        targets = self.targets(view)
        window = self.ask("views[argument].picture.subject.window()", view)
        return np.array([targets[id]["at"] for id in ids]) * window["radius"] + window["centre"]

    def pixels(self, view=0):
        return self.ask("views[argument].canvas.toDataURL()", view)

    def cameras(self):
        return self.ask("state.cameras.map((camera) => camera.state)")

    def on_page(self, target, view=0):
        box = self.root.locator("canvas").nth(view).bounding_box()
        return box["x"] + target["x"], box["y"] + target["y"]

    def drag(self, view=0, button="left"):
        x, y = self.on_page({"x": 80, "y": 250}, view)
        self.page.mouse.move(x, y)
        self.page.mouse.down(button=button)
        self.page.mouse.move(x + 60, y + 25, steps=3)
        self.page.mouse.up(button=button)

    def type_setting(self, label, text):
        box = self.page.get_by_test_id("stSidebar").locator(f"input[aria-label='{label}']")
        box.fill(str(text))
        box.press("Enter")

    def share(self, item, seconds=None):
        self.button("Share").click()
        if seconds is not None:
            self.root.get_by_label("Seconds").fill(str(seconds))
        self.button(item).click()

    def saved(self, item, folder, seconds=None):
        with self.page.expect_download(timeout=180_000) as download:
            self.share(item, seconds)
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path
