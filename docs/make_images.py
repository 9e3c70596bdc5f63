"""Makes the gallery's thumbnails and the manual's pictures with the app itself: `make images`."""

import sys
from pathlib import Path

from playwright.sync_api import Browser, Page

from qde.scenario.gallery import EXHIBITS, Exhibit
from tests.harness import chromium, running_app

IMAGES = Path(__file__).parent / "images"
SCREENSHOTS = {
    "explore": "function=8&scheme=E4-PM13&pivot=mean&landscape=optimum&frame=6",
    "walkthrough": "function=1&scheme=E4-PM3&mode=mutation&step=3",
    "what-if": "objective=(x1^2 %2B x2 - 11)^2 %2B (x1 %2B x2^2 - 7)^2"
    "&formula=v=x%2BF*(best-x)%2BF*(q2-q1)"
    "&scheme=E4-Mine&compare=E4-Mine@F=0.3&mode=race&frame=3",
    "rotations": "shape=table&paired=0&missing=0.2&points=80&scheme=S3-Geodesic&compare=Euler-DE"
    "&landscape=optimum&projection=ball&show=population&frame=12",
}
ANIMATION = "function=1&scheme=E4-PM3&centred=1&generations=5&rejected=0"
THUMBNAIL_STYLE = """
.qde-stage { position: fixed; z-index: 9999999; inset: 0; width: %dpx; height: 350px }
.qde-views { gap: 0 !important; background: var(--page) }
.qde-panel { border: 0 !important }
.qde-note, .qde-aside, .qde-enlarge, .qde-panel-head %s { display: none !important }
"""


def opened(browser: Browser, url: str, width: int = 1366, height: int = 768) -> Page:
    page = browser.new_page(viewport={"width": width, "height": height}, color_scheme="dark")
    page.goto(f"{url}&paused=1")
    page.wait_for_selector(".qde-line, [data-mode=mutation] mark", state="attached", timeout=90_000)
    page.wait_for_timeout(1500)
    return page


def thumbnail(browser: Browser, url: str, exhibit: Exhibit) -> None:
    page = opened(browser, f"{url}/?{exhibit.query}")
    race = exhibit.scenario.view.mode == "race"
    page.add_style_tag(content=THUMBNAIL_STYLE % ((560, "span") if race else (1120, "")))
    page.evaluate(
        "time => document.querySelector('.qde-player').player.clock.seek(time)", exhibit.moment
    )
    page.wait_for_timeout(800)
    shown = page.locator(".qde-stage") if race else page.locator(".qde-panel").nth(exhibit.view)
    shown.screenshot(path=exhibit.thumbnail, quality=88)
    page.close()


def animation(browser: Browser, url: str) -> None:
    page = opened(browser, f"{url}/?{ANIMATION}")
    page.get_by_role("button", name="Share").click()
    page.get_by_label("Seconds").fill("3")
    with page.expect_download(timeout=300_000) as download:
        page.get_by_role("button", name="Animation (GIF)").click()
    download.value.save_as(IMAGES / "explore.gif")


def main(wanted: list[str]) -> None:
    with running_app() as server, chromium() as browser:
        if "gallery" in wanted:
            for exhibit in EXHIBITS:
                thumbnail(browser, server.url, exhibit)
        if "manual" in wanted:
            for name, query in SCREENSHOTS.items():
                opened(browser, f"{server.url}/?{query}").screenshot(path=IMAGES / f"{name}.png")
            animation(browser, server.url)


if __name__ == "__main__":
    main(sys.argv[1:] or ["gallery", "manual"])
