"""The two tables of centre bias, from the studies that `sweeps` designs."""

from collections.abc import Sequence

import pandas as pd

from qde.study.results import Study
from qde.study.sweeps import STOPS


def mean_ranks(at_both_places: Sequence[Study]) -> pd.DataFrame:
    places = zip(("optimum at the origin", "official"), at_both_places, strict=True)
    return pd.DataFrame({place: study.ranking().mean_ranks for place, study in places})


def medians(slide: Sequence[Study]) -> pd.DataFrame:
    stops = zip(STOPS, slide, strict=True)
    return pd.DataFrame({at: study.summary().set_index("scheme")["median"] for at, study in stops})
