"""The one table of a scenario's values. Links, files, flags and widgets are all made from it."""

from typing import NamedTuple

from qde.core.bbob_catalogue import FUNCTIONS
from qde.core.bounds import BOUNDS_RULES
from qde.core.kinds import Choice, Choices, Kind, Number, Numbers, Switch, Text, Whole
from qde.core.problem import DIMENSIONS
from qde.core.problems.bbob import INSTANCES
from qde.core.schemes import SCHEMES
from qde.core.settings import PIVOTS, PRESETS, REAL_RANGES
from qde.core.shapes import SHAPES

MOST_INDIVIDUALS = 1_000
MOST_GENERATIONS = 10_000
MOST_CAPTION = 300
PROJECTIONS = ("stereographic", "orthographic", "ball", "hopf")
CHARTS = ("convergence", "diversity", "acceptance", "optimum", "origin", "rotation", "angle")


class Field(NamedTuple):
    kind: Kind
    help: str


def _setting(name: str, help_text: str) -> dict[str, Field]:
    return {name: Field(Number(*REAL_RANGES[name]), help_text)}


_PAN = Number(-50, 50)
_CAMERA = Numbers((Number(-360, 360), Number(-90, 90), Number(0.1, 100), _PAN, _PAN))

# fmt: off
RUN_FIELDS: dict[str, Field] = {
    "problem": Field(Choice(("bbob", "rotation")), "Minimise a BBOB function, or fit a rotation."),
    "function": Field(Whole(1, len(FUNCTIONS)), "The BBOB function to minimise."),
    "dimension": Field(Whole(*DIMENSIONS), "The number of coordinates. Four fill a quaternion."),
    "instance": Field(Whole(*INSTANCES), "Each instance shifts and turns the function anew."),
    "centred": Field(Switch(), "Move the optimum from its official place to the origin."),
    "shape": Field(Choice(SHAPES), "The shape whose rotation is to be found."),
    "axis": Field(Numbers((Number(-1000, 1000),) * 3), "The axis of the true rotation."),
    "degrees": Field(Number(-360, 360), "The angle of the true rotation, in degrees."),
    "noise": Field(Number(0, 1), "Standard deviation of the copy's noise. The shape has radius 1."),
    "scheme": Field(Choice(SCHEMES), "How the population starts, and how it mutates."),
    "preset": Field(Choice(PRESETS), "Our defaults, or the values inferred from the paper."),
    "population": Field(Whole(4, MOST_INDIVIDUALS), "The number of individuals."),
    "generations": Field(Whole(1, MOST_GENERATIONS), "The number of generations after the start."),
    **_setting("alpha", "The weight of ESD's difference. PM1, PM3 and PM13 scale by its square."),
    **_setting("beta", "The rotor turns by 2β times the angle between its two donors."),
    **_setting("egsd_range", "Each component of EGSD's rotor is uniform within ± this."),
    **_setting("start_fraction", "E4 and Real-DE start in this share of the box's width."),
    **_setting("F", "The weight of Real-DE's difference."),
    **_setting("Cr", "The chance that crossover takes each part from the mutant."),
    "bounds": Field(Choice(BOUNDS_RULES), "What happens to a mutant that leaves the box."),
    "pivot": Field(Choice(PIVOTS), "The point that rotations turn about. The paper's is origin."),
    "seed": Field(Whole(0, 10**15), "One seed gives one run."),
    "compare": Field(Choices(SCHEMES), "The other schemes in the chart and in the race."),
    "repeats": Field(Whole(1, 101), "Runs behind each median and band, with seeds 0, 1, 2 and on."),
    "caption": Field(Text(MOST_CAPTION), "A line shown with the stage."),
}

VIEW_FIELDS: dict[str, Field] = {
    "mode": Field(Choice(("views", "mutation", "race")), "Two views, one mutation, or a race."),
    "block": Field(Whole(1, 10), "Which quaternion of an individual is drawn."),
    "frame": Field(Whole(0, MOST_GENERATIONS), "The generation to open at."),
    "paused": Field(Switch(), "Open without playing."),
    "speed": Field(Number(0.1, 64), "The speed of playback; 1 is two generations a second."),
    "loop": Field(Switch(), "Start again after the last generation."),
    "individual": Field(Whole(0, MOST_INDIVIDUALS - 1), "Whose mutation is walked through."),
    "step": Field(Whole(1, 12), "The step of that walk-through."),
    "trails": Field(Switch(), "Draw the paths of recent accepted trials."),
    "rejected": Field(Switch(), "Draw the trials that lose."),
    "follow": Field(Switch(), "Zoom in with the population."),
    "orbit": Field(Switch(), "Circle the camera slowly."),
    "landscape": Field(Choice(("off", "optimum", "best")), "What the contour slice runs through."),
    "plane": Field(Choice(("ij", "ik", "jk")), "The two axes that the slice spans."),
    "offset": Field(Number(-1, 1), "Moves the slice sideways, in widths of the view."),
    "projection": Field(Choice(PROJECTIONS), "How S³ is drawn."),
    "show": Field(Choice(("population", "rotors", "both")), "What is drawn on S³."),
    "turn": Field(Numbers((Number(-180, 180),) * 3), "Turns S³ in the 1i, 1j and 1k planes."),
    "chart": Field(Choice(CHARTS), "The chart under the stage."),
    "against": Field(Choice(("generations", "evaluations")), "The chart's horizontal axis."),
    "camera": Field(_CAMERA, "The first view's bearing, elevation, zoom and two pans."),
    "camera2": Field(_CAMERA, "The same for the view of S³."),
}
# fmt: on

FIELDS = RUN_FIELDS | VIEW_FIELDS
