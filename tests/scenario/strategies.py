from hypothesis import strategies as st

from qde.core import kinds
from qde.scenario.options import OPTIONS


def _values(kind):
    match kind:
        case kinds.Whole():
            return st.integers(kind.low, kind.high)
        case kinds.Number():
            return st.floats(kind.low, kind.high)
        case kinds.Numbers():
            return st.tuples(*map(_values, kind.parts))
        case kinds.Choice():
            return st.sampled_from(list(kind.options))
        case kinds.Choices():
            return st.lists(st.sampled_from(list(kind.options)))
        case kinds.Text():
            return st.text(max_size=30)
    return st.booleans()


_valid = st.one_of(
    st.tuples(st.just(name), _values(field.kind).map(kinds.write))
    for name, field in OPTIONS.items()
)
names = st.sampled_from(list(OPTIONS)) | st.text(max_size=8)
_junk = st.text() | st.floats().map(str) | st.integers().map(str) | st.from_regex(r"[-0-9e.,]{1,9}")

valid_pairs = st.lists(_valid, max_size=15)
any_pairs = st.lists(_valid | st.tuples(names, _junk), max_size=10)
