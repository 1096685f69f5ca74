"""The tests of scripts/compare: the program that EPOCHAL_OTHER names, on its own hardware, against the CPU build."""

import functools
import json
import os
from pathlib import Path

import pytest
from cases import CASES, ON_TWO_RANKS, RESUMED
from comparison import assert_a_checkpoint_passes, assert_close_runs, run_words
from emulation import program

OTHER = Path(os.environ["EPOCHAL_OTHER"])
other = functools.partial(program.epochal, program=OTHER)


def both_runs(name, folder):
    program.epochal(*run_words(name, folder / "cpu"))
    other(*run_words(name, folder / "other"))
    return folder / "cpu", folder / "other"


@pytest.mark.parametrize("name", CASES)
def test_a_run_agrees_with_the_cpu(name, tmp_path):
    of_cpu, of_other = both_runs(name, tmp_path)
    assert_close_runs(of_other, of_cpu)


@pytest.mark.parametrize("name", RESUMED)
def test_a_checkpoint_passes_each_way(name, tmp_path):
    assert_a_checkpoint_passes(*both_runs(name, tmp_path), other, tmp_path)


@pytest.mark.parametrize("name", ON_TWO_RANKS)
def test_two_ranks_give_the_bits_of_one(name, tmp_path):
    if json.loads(other("info", "--json").stdout)["mpi"] == "none":
        pytest.skip("it is built without MPI")
    other(*run_words(name, tmp_path / "one"))
    other(*run_words(name, tmp_path / "two"), ranks=2)
    assert program.record(tmp_path / "two")["machine"]["ranks"] == 2
    program.assert_same_run(tmp_path / "two", tmp_path / "one")


def test_the_plan_on_views_passes_its_tests():
    tests = OTHER.parent / "tests/epochal_tests"
    if not tests.exists():
        pytest.skip("its tests are not built")
    assert "PASSED  ] 0" not in program.epochal("--gtest_filter=CollisionPlan*", program=tests).stdout
