"""The keys that choose the basis and the products."""

import json

import pytest
from program import BOX, DATA, RELAXATION, epochal, record, run

SHEAR = DATA / "shear.toml"
PLANE = ["mesh.cells=[4, 3]", "mesh.length=[4, 3]", "mesh.boundary=['wall', 'periodic']"]


def checked(source, *settings):
    return json.loads(epochal("check", source, "--json", settings=settings).stdout)


@pytest.mark.parametrize(
    ("source", "settings", "symmetry"),
    [
        (RELAXATION, [], "axial"),
        (RELAXATION, ["velocity.symmetry=planar"], "planar"),
        (RELAXATION, ["light.temperature=[2, 2, 1.8]"], "planar"),
        (SHEAR, [], "planar"),
        (SHEAR, PLANE, "planar"),
        (SHEAR, ["wall.x_max.velocity=[0, 0, 0.5]"], "none"),
        (SHEAR, ["heavy.force=[0, 0, 't']"], "none"),
        (SHEAR, ["light.population=[{density=0.1, temperature=1, velocity=[0, 0, 0.1]}]"], "none"),
        (BOX, [], "none"),
    ],
)
def test_auto_takes_the_smallest_basis_that_the_data_allow(source, settings, symmetry):
    assert checked(source, *settings)["symmetry"] == symmetry


@pytest.mark.parametrize(
    ("source", "settings", "cause"),
    [
        (BOX, ["velocity.symmetry=planar"], "along z, but mesh.cells has one"),
        (SHEAR, ["velocity.symmetry=planar", "heavy.velocity=[0, 0, 1]"], "along z, but heavy.velocity has one"),
        (SHEAR, ["velocity.symmetry=planar", "wall.x_max.velocity=[0, 0, 1]"], "wall.x_max.velocity has one"),
        (SHEAR, ["velocity.products=3"], "at least velocity.degree, which is 4, not 3"),
        (SHEAR, ["velocity.products=0"], "velocity.products"),
        (SHEAR, ["velocity.products=some"], 'it may also be "all"'),
    ],
)
def test_what_cannot_hold_is_refused_with_its_cause(source, settings, cause):
    assert cause in epochal("check", source, settings=settings, status=2).stderr


def test_the_products_follow_the_degree_and_the_scheme():
    paper = ["time.scheme=paper", "time.step=0.01"]
    settings = [[], ["velocity.degree=5"], ["velocity.products=all"], ["velocity.products=9"], paper]
    assert [checked(RELAXATION, *each)["products"] for each in settings] == [10, 7, 16, 9, 16]


def test_a_resolved_input_runs_again_at_a_higher_degree():
    first = run(SHEAR, "first", "time.end=0.01")
    assert record(run(first / "input.toml", "second", "velocity.degree=8"))["modes"] == 95
