"""What the readout's four fields accept, and what they say when they refuse."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

DEFAULTS = {"order": "wxyz", "unit": "degrees", "euler": "ZYX"}
RADIANS, XYZW = {"unit": "radians"}, {"order": "xyzw"}
MIXED = Rotation.from_quat([-2, 3, 4, 1])
QUARTER = Rotation.from_euler("z", 90, degrees=True)
READ = """(field, text, conventions) => {
    try { return m.FORMATS[field].read(text, conventions); }
    catch (error) { return { [error.constructor.name]: error.message }; }
}"""


@pytest.fixture
def js(bench):
    return lambda function, *columns: bench.call("learn/readout/formats", function, *columns)


@pytest.mark.parametrize(
    ("field", "text", "conventions", "expected"),
    [
        ("quaternion", "1 -2 3 4", {}, MIXED),
        ("quaternion", "1,-2,3,4", {}, MIXED),
        ("quaternion", " [1, −2, +3., 0.4E1,] ", {}, MIXED),
        ("quaternion", "(.1; –.2;\t.3;\n.4)", {}, MIXED),
        ("quaternion", "np.array([-2.  3.  4.  1.])", XYZW, MIXED),
        ("quaternion", "1e-200 -2e-200 3e-200 4e-200", {}, MIXED),
        ("quaternion", "q = 1 − 2i + 3 j + 4*k", XYZW, MIXED),
        ("quaternion", "k + 1", {}, QUARTER),
        ("quaternion", '{"x": -2, "y": 3, "z": 4, "w": 1}', {}, MIXED),
        ("quaternion", "Quaternion(w=1, x=-2, y=3, z=4)", XYZW, MIXED),
        ("axisAngle", "[0, 0, 5], 90°", {}, QUARTER),
        ("axisAngle", "0 0 −1 270 deg", {}, QUARTER),
        ("axisAngle", "0 0 1 pi/2", RADIANS, QUARTER),
        ("axisAngle", "0 0 0 0", {}, Rotation.identity()),
        ("euler", "90, 0, 0", {}, QUARTER),
        ("euler", "0 0 -3π/2", RADIANS | {"euler": "xyz"}, QUARTER),
        ("matrix", "[[0, −1, 0], [1, 0, 0], [0, 0, 1]]", {}, QUARTER),
        ("matrix", "0,-1,0\n1,0,0\n0,0,1", {}, QUARTER),
        ("matrix", repr(MIXED.as_matrix()), {}, MIXED),
        ("matrix", str(MIXED.as_matrix()), {}, MIXED),
    ],
)
def test_pasted_numbers_are_understood(js, field, text, conventions, expected):
    [read] = js(READ, [field], [text], [DEFAULTS | conventions])
    assert np.linalg.norm(read["q"]) == pytest.approx(1)
    assert Rotation.from_quat(read["q"], scalar_first=True).approx_equal(expected, atol=1e-7)


@pytest.mark.parametrize(
    ("field", "text", "conventions", "message"),
    [
        ("quaternion", "0 0 0 0", {}, "zero quaternion"),
        ("quaternion", "", {}, "found none"),
        ("quaternion", "1 2 3", XYZW, "4 numbers (x, y, z, w), but found 3"),
        ("quaternion", "0,7 0,7", {}, "“0,7” is ambiguous"),
        ("quaternion", "1 - 2 3 4", {}, "“-” is ambiguous"),
        ("quaternion", "1-2 3 4 5", {}, "“1-2” is ambiguous"),
        ("quaternion", "1,,2,3,4", {}, "missing between two commas"),
        ("quaternion", "1 + i + 2i", {}, "two i parts"),
        ("quaternion", "ij", {}, "not a sum"),
        ("quaternion", "w: 1, x: 0, x: 0, z: 0", {}, "each of w, x, y and z once"),
        ("quaternion", "w: 1 2, x: y: 0, z: 0", {}, "each of w, x, y and z once"),
        ("quaternion", "1 NaN 0 0", {}, "“nan” is not a number"),
        ("quaternion", "1 0x10 0 0", {}, "“0x10” is not a number"),
        ("quaternion", "1e999 0 0 0", {}, "not within ±1e100"),
        ("quaternion", "0/0 0 0 1", {}, "“0/0”"),
        ("quaternion", "1 " * 501, {}, "at most 1000 characters"),
        ("axisAngle", "0 0 0 90", {}, "no direction"),
        ("axisAngle", "90° 0 0 1", {}, "no angle"),
        ("axisAngle", "0 0 1 90°", RADIANS, "set to radians"),
        ("euler", "pi 0 0", {}, "set to degrees"),
        ("euler", "1e20 0 0", {}, "within ±1,000,000"),
        ("matrix", "1 0 0 0 1 0 0 0 -1", {}, "reflection: its determinant is -1"),
        ("matrix", "2 0 0 0 2 0 0 0 2", {}, "no rotation"),
        ("matrix", "0 " * 9, {}, "no rotation"),
        ("matrix", "1 " * 16, {}, "found 16"),
    ],
)
def test_a_refusal_names_its_cause(js, field, text, conventions, message):
    [read] = js(READ, [field], [text], [DEFAULTS | conventions])
    assert message in read["Refusal"]


@pytest.mark.parametrize("field", ["quaternion", "axisAngle", "euler", "matrix"])
@pytest.mark.parametrize("conventions", [{}, RADIANS | XYZW | {"euler": "yxy"}])
def test_what_a_field_shows_can_be_pasted_back(js, field, conventions):
    rotations = Rotation.concatenate([Rotation.random(100, rng=1), Rotation.create_group("O")])
    quaternions = rotations.as_quat(scalar_first=True)
    function = f"(q, c) => m.FORMATS.{field}.read(m.FORMATS.{field}.write(q, c), c)"
    read = js(function, quaternions, [DEFAULTS | conventions] * len(quaternions))
    assert not any(one.get("note") for one in read)
    found = Rotation.from_quat([one["q"] for one in read], scalar_first=True)
    assert found.approx_equal(rotations, atol=1e-5).all()
