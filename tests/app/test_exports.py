import html
from itertools import pairwise
from xml.etree import ElementTree

import imageio_ffmpeg
import numpy as np
from PIL import Image, ImageSequence
from playwright.sync_api import expect

import qde
from qde.cli import main
from qde.scenario import file
from tests.explorer import Explorer, engine_run

CAPTION = "</script><b>x"
CAPTIONED = "caption=%3C/script%3E%3Cb%3Ex"


def moves(frames):
    stage = [
        np.asarray(frame, dtype=int)[len(frame) // 8 : len(frame) * 2 // 3] for frame in frames
    ]
    return [(np.abs(a - b) > 60).sum() > 200 for a, b in pairwise(stage)]


def test_an_exported_page_plays_offline_and_in_a_slides_frame(visit, tmp_path):
    out = tmp_path / "run.html"
    assert (
        main(
            [
                "export",
                "--function",
                "15",
                "--scheme",
                "E4-PM3",
                "--caption",
                CAPTION,
                "--out",
                str(out),
            ]
        )
        == 0
    )
    assert out.stat().st_size <= 6_000_000
    explorer = Explorer(visit(out.as_uri()))
    explorer.advances()
    explorer.chart_is_drawn()
    explorer.shows_run(engine_run("function=15&scheme=E4-PM3"))
    assert explorer.page.title() == CAPTION
    expect(explorer.root.locator(".qde-caption")).to_have_text(CAPTION)
    expect(explorer.page.locator("b")).to_have_count(0)
    explorer.button("Race").click()
    expect(explorer.root.locator(".qde-panel-head strong")).to_have_text(["E4-PM3", "Real-DE"])

    slide = tmp_path / "slide.html"
    slide.write_text(
        '<iframe src="run.html?theme=dark" sandbox="allow-scripts" width=960 height=540></iframe>'
    )
    explorer.page.goto(slide.as_uri())
    framed = Explorer(explorer.page.frame_locator("iframe"))
    framed.advances()
    framed.chart_is_drawn()
    assert framed.ask("state.theme.dark")


def test_a_python_function_plays_in_a_notebook_cell(visit, tmp_path, monkeypatch):
    monkeypatch.setattr("qde.payload.landscape._COORDINATES_TO_SPEND", 0)
    problem = qde.Problem(lambda x: np.sin(x).sum(), 3, (0, 7), name=CAPTION)
    settings = qde.Settings(generations=30)
    player = qde.Player(problem, "E4-EGSD", settings, seed=4, landscape="best", repeats=3)
    notebook = tmp_path / "notebook.html"
    notebook.write_text(player._repr_html_(), "utf-8")
    explorer = Explorer(visit(notebook.as_uri()).frame_locator("iframe"))
    explorer.advances()
    explorer.chart_is_drawn()
    explorer.shows_run(list(qde.evolve(problem, "E4-EGSD", settings, seed=4)))
    expect(explorer.root).to_contain_text(f"E4-EGSD on {CAPTION}")
    expect(explorer.root).to_contain_text("through the best individual")
    player.save(tmp_path / "saved.html")
    assert html.escape((tmp_path / "saved.html").read_text("utf-8")) in player._repr_html_()


def test_share_saves_what_is_on_stage(visit, tmp_path):
    explorer = Explorer(visit(f"/?function=8&frame=5&paused=1&{CAPTIONED}"))
    explorer.chart_is_drawn()
    explorer.drag()

    (scenario,) = file.loads(explorer.saved("Scenario (JSON)", tmp_path).read_bytes())
    assert (scenario.caption, scenario.view.frame, scenario.view.camera[:2]) == (
        CAPTION,
        5,
        (8, 32),
    )

    exported = Explorer(visit(explorer.saved("Web page (HTML)", tmp_path).as_uri()))
    np.testing.assert_allclose(exported.cameras(), explorer.cameras())
    assert exported.generation == 5

    with Image.open(explorer.saved("Picture (PNG)", tmp_path)) as picture:
        assert picture.size == (3840, 2160)
        assert len(picture.getcolors(1 << 24)) > 5000

    chart = ElementTree.parse(explorer.saved("Chart (SVG)", tmp_path)).getroot()
    assert {"E4-EGSD", "Real-DE", "best error", "generations"} <= set(chart.itertext())


def test_the_mp4_is_h264_at_1080p_and_both_films_move_and_too_long_a_one_is_refused(
    visit, tmp_path
):
    explorer = Explorer(visit(f"/?generations=3&paused=1&{CAPTIONED}"))
    explorer.chart_is_drawn()
    reader = imageio_ffmpeg.read_frames(explorer.saved("Video (MP4)", tmp_path, seconds=1))
    about = next(reader)
    frames = [np.frombuffer(frame, np.uint8).reshape(1080, 1920, 3) for frame in reader]
    assert (about["codec"], about["size"], about["fps"]) == ("h264", (1920, 1080), 30)
    assert about["pix_fmt"].startswith("yuv420p(tv, bt709")
    assert len(frames) == 30
    assert all(moves(frames[2:28:4]))
    assert frames[0][2, 2].min() > 250

    explorer.button("Race").click()
    expect(explorer.root.locator(".qde-panel-head strong")).to_have_count(2)
    explorer.share("Animation (GIF)", seconds=31)
    expect(explorer.root).to_contain_text("between 1 and 30")
    explorer.share("Animation (GIF)", seconds=30)
    explorer.button("Cancel").click()
    expect(explorer.root).to_contain_text("Cancelled.")
    explorer.button("Share").click()
    explorer.root.get_by_label("From generation").fill("3")
    explorer.button("Animation (GIF)").click()
    expect(explorer.root).to_contain_text("set From below To")
    explorer.button("Share").click()
    explorer.root.get_by_label("From generation").fill("1")
    explorer.page.keyboard.press("Escape")
    with Image.open(explorer.saved("Animation (GIF)", tmp_path, seconds=1)) as gif:
        frames = [np.asarray(frame.convert("RGB")) for frame in ImageSequence.Iterator(gif)]
    assert np.shape(frames) == (15, 540, 960, 3)
    assert all(moves(frames[1:14:3]))
