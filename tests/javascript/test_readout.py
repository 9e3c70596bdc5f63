"""The rotation readout, against SciPy."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from scipy.spatial.transform import Rotation

from tests.lessons import NUMBERED

pytestmark = pytest.mark.slow

ROTATION = Rotation.from_quat([-2, 3, 4, 1])


@pytest.fixture
def learn(bench):
    return bench.lesson("lesson=half-angle&readout=1")


def expect_shown(learn, rotation, euler="ZYX", degrees=True):
    assert_allclose(learn.readout("Matrix").reshape(3, 3), rotation.as_matrix(), atol=1e-5)
    assert_allclose(learn.readout("Euler angles"), rotation.as_euler(euler, degrees), atol=1e-4)
    *axis, angle = learn.readout("Axis–angle")
    assert Rotation.from_rotvec(angle * np.array(axis), degrees).approx_equal(rotation, atol=1e-5)


def test_each_field_sets_the_others_and_the_lesson(learn):
    learn.enter("Quaternion", "[1, −2, 3, 4]", "textbox")
    expect_shown(learn, ROTATION)
    expect(learn.page.locator(".learn-remark")).to_contain_text("its length was 5.4772")
    assert learn.value("Angle θ") == pytest.approx(np.degrees(ROTATION.magnitude()), abs=1e-3)

    learn.enter("Euler angles", "10 20 30", "textbox")
    expect_shown(learn, Rotation.from_euler("ZYX", [10, 20, 30], degrees=True))
    learn.enter("Matrix", repr(ROTATION.inv().as_matrix()), "textbox")
    expect_shown(learn, ROTATION.inv())
    learn.enter("Axis–angle", "0 -1 0 60", "textbox")
    learn.check("Right.")
    learn.enter("Angle θ", 40)
    assert_allclose(learn.readout("Axis–angle"), [0, -1, 0, 40])


def test_conventions_change_the_numbers_and_their_labels_and_copying_follows(learn):
    learn.enter("Quaternion", "1 -2 3 4", "textbox")
    learn.control("combobox", "Quaternion order").select_option("xyzw")
    learn.control("combobox", "Angle unit").select_option("radians")
    learn.control("combobox", "Euler order").select_option(label="extrinsic zxz")
    expect(learn.page.locator(".learn-field-euler")).to_contain_text("extrinsic zxz, radians")
    expect(learn.page.locator(".learn-field-quaternion")).to_contain_text("x, y, z, w")
    assert_allclose(learn.readout("Quaternion"), ROTATION.as_quat(), atol=1e-6)
    expect_shown(learn, ROTATION, "zxz", degrees=False)
    for name in ("Quaternion", "Axis–angle", "Euler angles", "Matrix"):
        learn.press(f"Copy {name}")
        expect(learn.page.locator(".learn-remark")).to_contain_text(re.compile(f"{name} .* copied"))
        copied = learn.page.evaluate("navigator.clipboard.readText()")
        assert copied == learn.control("textbox", name).input_value()


@pytest.mark.filterwarnings("ignore:Gimbal lock")
def test_half_turns_and_gimbal_lock_are_right_and_remarked_on(learn):
    remark = learn.page.locator(".learn-remark")
    half_turn = Rotation.from_rotvec(np.pi * np.array([2, -3, 6]) / 7)
    learn.enter("Matrix", " ".join(map(str, half_turn.as_matrix().flat)), "textbox")
    expect_shown(learn, half_turn)
    expect(remark).to_contain_text("A half turn")
    learn.enter("Euler angles", "50 90 20", "textbox")
    expect_shown(learn, Rotation.from_euler("ZYX", [50, 90, 20], degrees=True))
    expect(remark).to_contain_text("Gimbal lock")


def test_a_refused_entry_keeps_its_text_and_the_rotation(learn):
    before = learn.readout("Axis–angle")
    for name, text, message in [
        ("Matrix", "-1 0 0 0 1 0 0 0 1", "reflection"),
        ("Euler angles", "<b>$x$</b> 1 2", "“<b>$x$</b>” is not a number"),
        ("Quaternion", "0 0 0 0", "zero quaternion"),
    ]:
        learn.enter(name, text, "textbox")
        expect(learn.page.locator(".learn-remark")).to_contain_text(message)
        box = learn.control("textbox", name)
        expect(box).to_have_value(text)
        expect(box).to_have_attribute("aria-invalid", "true")
        assert_allclose(learn.readout("Axis–angle"), before)
        box.press("Escape")
        expect(box).to_have_attribute("aria-invalid", "false")


def test_every_lesson_with_a_rotation_takes_one_from_the_readout(learn):
    for slug in NUMBERED[:-1]:
        learn.open(slug)
        learn.enter("Quaternion", "-1 2 -3 -4", "textbox")
        expect_shown(learn, ROTATION)
