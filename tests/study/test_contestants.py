"""Schemes with settings or formulas of their own, wherever a scheme's name goes."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import qde
from qde.cli import main
from qde.scenario import file, link
from qde.study import Design, load, replay, run

FIXTURES = Path(__file__).parent.parent / "fixtures"
SHORT = qde.Settings(population=6, generations=8)
TEXT = "v = x + F*(best - x) + F*(q2 - q1)"
MINE = qde.Scheme(TEXT)
OTHER = qde.Scheme("r = random_unit()\nv = best + turn(r, q2 - q1)/2", "Polar", "to-best")
DESIGN = Design(
    schemes=[MINE, "E4-Mine@F=0.4", OTHER, "e4-pm3@BETA=0.5@best", "Real-DE@population=9"],
    functions=[1, 8],
    runs=3,
    optimum=0.25,
    settings=SHORT,
)


def end_of(scheme, settings=SHORT, problem=None, seed=0):
    *_, end = qde.evolve(problem or qde.bbob(8), scheme, settings, seed)
    return end


@pytest.mark.parametrize(
    ("name", "own"),
    [
        ("E4-PM3@best", {"pivot": "best"}),
        ("e4-pm13 @ β=0 @ Mean", {"pivot": "mean", "beta": 0}),
        ("Real-DE@F=0.5@Cr=1", {"F": 0.5, "Cr": 1}),
        ("Polar-EGSD@egsd-range=2@population=5", {"egsd_range": 2, "population": 5}),
    ],
)
def test_a_contestant_is_its_scheme_with_those_settings(name, own):
    plain = end_of(name.partition("@")[0].strip(), replace(SHORT, **own))
    assert (end_of(name).positions == plain.positions).all()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("E4-PM3@worst", "a pivot"),
        ("E4-PM3@alpha=11", "alpha must be from 0 to 10"),
        ("E4-PM3@alpah=1", "not a setting"),
        ("E4-PM3@best@mean", "second time"),
        ("E4-ESD@beta=1", "takes no beta"),
        ("E4-PM3@generations=5", "one clock"),
        ("E4-Mine", "must be one of"),
    ],
)
def test_a_bad_contestant_is_refused_alike_everywhere(name, cause):
    for use in (
        lambda: qde.evolve(qde.bbob(1), name),
        lambda: qde.Player(qde.bbob(1), "E4-RQ", compare=[name]),
        lambda: Design(schemes=[name]),
        lambda: link.read_whole([("scheme", name)]),
        lambda: link.read_whole([("compare", name)]),
    ):
        with pytest.raises(ValueError, match=cause):
            use()


@pytest.mark.parametrize("name", ["PM3", "<b>", "a b", "../x", "", "=1+1", "x" * 25])
def test_a_mutations_name_is_safe_in_files_and_pages_and_not_the_papers(name):
    with pytest.raises(ValueError, match="name"):
        qde.Scheme(TEXT, name=name)


def test_two_formulas_cannot_share_a_name():
    with pytest.raises(ValueError, match="two different mutations are called"):
        Design(schemes=[MINE, qde.Scheme("v = best", "Polar", "mine")])


def test_a_study_holds_each_contestants_own_runs_and_explore_replays_them():
    study = run(DESIGN)
    names = ("E4-PM3@best@beta=0.5", "Real-DE@population=9", "E4-Mine", "E4-Mine@F=0.4")
    assert DESIGN.schemes == (*names, "Polar-to-best")
    for scheme in (MINE, OTHER, *names[:2]):
        middle, error = study.median_run(scheme, 8)
        alone = end_of(scheme, problem=qde.bbob(8, centred=0.25), seed=middle.seed)
        assert alone.fitness.min() == error
    for name in DESIGN.schemes:
        scenario = link.read_whole(link.to_query(replay.median_scenario(study, name, 8)))
        again = end_of(
            scenario.entrants[0], scenario.settings, scenario.task.problem(), scenario.seed
        )
        assert again.fitness.min() == study.median_run(name, 8)[1]
    with pytest.raises(ValueError, match="not in this study"):
        study.curves(qde.Scheme("v = best"), 8)


def test_a_failed_run_costs_its_own_budget():
    design = Design(schemes=["Real-DE", "Real-DE@population=60"], functions=[1], runs=9)
    study = run(replace(design, settings=qde.Settings(population=5, generations=12)))
    for row, population in zip(study.runtimes(0.1).itertuples(), (5, 60), strict=True):
        spent = []
        for seed in study.runs()["seed"][:9]:
            steps = list(qde.evolve(qde.bbob(1), row.scheme, study.design.settings, seed))
            values = np.concatenate([steps[0].fitness, *(g.trial_fitness for g in steps[1:])])
            spent.append((values <= 0.1).argmax() + 1 if values.min() <= 0.1 else 13 * population)
        assert row.ert == pytest.approx(sum(spent) / (9 * row.success) if row.success else np.inf)


@pytest.mark.slow
def test_the_command_on_workers_gives_pythons_study(tmp_path):
    flags = ["--schemes", "E4-Mine,E4-PM3@alpha=0.95", "--formula", TEXT, "--functions", "1"]
    more = ["--runs", "2", "--generations", "5", "--workers", "1", "--coco"]
    assert main(["study", *flags, *more, "--out", str(tmp_path)]) == 0
    design = Design(schemes=[MINE, "E4-PM3@alpha=0.95"], functions=[1], runs=2)
    design = replace(design, settings=qde.Settings(generations=5))
    assert load(tmp_path).design == design
    assert load(tmp_path).runs().equals(run(design).runs())
    assert "algId = 'E4-PM3@alpha=0.95'" in next(tmp_path.glob("coco/E4-PM3*/*/*.info")).read_text()


def test_a_stored_study_with_formulas_opens_and_can_be_made_again():
    stored = load(FIXTURES / "study-v1-contestants")
    assert stored.design == DESIGN
    np.testing.assert_allclose(run(DESIGN).runs()["error"], stored.runs()["error"], rtol=1e-6)


def test_a_stored_playlist_with_formulas_opens():
    typed, slid = file.loads((FIXTURES / "playlist-v1-formulas.json").read_bytes())
    assert [each.scheme for each in typed.entrants[:2]] == [MINE, OTHER]
    assert typed.entrants[2].own == (("pivot", "best"), ("alpha", 0.95))
    assert typed.task.problem()([1, 2]) == 10
    assert typed.task.problem().lower.tolist() == [-3, -3]
    assert (slid.task.problem().optimum == qde.bbob(1, centred=0.9).optimum).all()


def test_a_study_with_a_setting_from_the_future_is_refused(tmp_path):
    folder = Path(shutil.copytree(FIXTURES / "study-v1", tmp_path / "study"))
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["design"]["settings"]["jitter"] = 0.1
    (folder / "manifest.json").write_text(json.dumps(manifest))
    with pytest.raises(ValueError, match="'jitter' needs a newer"):
        load(folder)


@pytest.mark.parametrize(
    ("query", "names", "message"),
    [
        ("formula=best", ["E4-Mine", "Real-DE"], None),
        (
            "scheme=polar-Idea@bounds=none&formula=best&compare=E4-idea",
            ["Polar-Idea@bounds=none", "E4-Idea"],
            None,
        ),
        ("compare=E4-Yours&formula=best", ["E4-EGSD", "E4-Yours"], None),
        ("scheme=E4-A&compare=Real-B&formula=A: d = x; d; B: best", ["E4-A", "Real-B"], None),
        ("scheme=E4-RQ&formula=best", ["E4-RQ", "Real-DE"], "formula is not used"),
        (
            "scheme=E4-Mine&formula=bets",
            ["E4-EGSD", "Real-DE"],
            "did you mean best? (at character 1)",
        ),
    ],
)
def test_a_link_ties_its_formulas_to_its_schemes(query, names, message):
    scenario, messages = link.read_query(query)
    assert [entrant.name for entrant in scenario.entrants] == names
    assert [message in found for found in messages] == [True] * bool(message)


def test_qde_run_takes_both_formulas_and_a_box_that_starts_with_a_minus(capsys):
    objective = "-x1*x2 + x1^4 + x2^4"
    assert main(["run", "--objective", objective, "--box", "-3,3", "--formula", TEXT]) == 0
    end = end_of(MINE, qde.Settings(), qde.Problem(objective, 2, (-3, 3)))
    printed = capsys.readouterr().out
    assert end.fitness.min() == pytest.approx(-1 / 8)
    assert f"best value   {end.fitness.min():.6g}\n" in printed
    assert link.read_whole(printed.partition("/?")[2].strip()).entrants[0].scheme == MINE


def test_the_python_player_takes_them_too(tmp_path):
    problem = qde.Problem("sum(x^2) - 1", 2)
    player = qde.Player(problem, MINE, SHORT, compare=[OTHER, "E4-Mine@F=0.3"], mode="race")
    player.save(tmp_path / "race.html")
    assert "<title>E4-Mine on sum(x^2) - 1, 2-D<" in (tmp_path / "race.html").read_text("utf-8")
