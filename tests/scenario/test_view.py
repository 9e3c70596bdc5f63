"""The view's defaults that depend on its cameras, so that older links keep their picture."""

import pytest

from qde.scenario import file, link

ZOOMED = "10,20,3,0.5,0"


@pytest.mark.parametrize(
    ("query", "off"),
    [
        ("frame=30&paused=1", ""),
        ("dimension=2&landscape=optimum", ""),
        ("follow=0", "follow follow2"),
        (f"camera={ZOOMED}", "follow follow2"),
        (f"camera={ZOOMED}&follow=1", ""),
        (f"camera2={ZOOMED}", "follow2"),
        (f"camera2={ZOOMED}&follow=1", "follow2"),
        (f"dimension=2&camera={ZOOMED}", "follow follow2 terrain"),
        ("dimension=2&projection=ball", "above"),
    ],
)
def test_a_link_that_aims_a_camera_keeps_what_it_was_aimed_at(query, off):
    scenario = link.read_whole(query)
    names = ("follow", "follow2", "terrain", "above")
    assert [name for name in names if not getattr(scenario.view, name)] == off.split()
    assert link.read_whole(link.to_query(scenario)) == scenario
    assert file.loads(file.dumps([scenario]).encode()) == [scenario]
