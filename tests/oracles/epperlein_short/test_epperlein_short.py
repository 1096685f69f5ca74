import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from collisions import electron_electron
from decay import Electrons
from speeds import SPEEDS, Basis, inner

pytestmark = pytest.mark.unsanitized


@pytest.fixture(scope="module")
def electrons():
    return Electrons(14, 10)


@pytest.mark.parametrize(("degree", "conserved_powers"), [(0, [0, 2]), (1, [1]), (2, []), (7, [])])
def test_collisions_are_symmetric_and_damp_all_but_the_invariants(degree, conserved_powers):
    basis = Basis(10, min(degree, 1))
    (matrix,) = electron_electron(basis, [degree])
    assert matrix == pytest.approx(matrix.T, abs=1e-9)
    assert np.sum(np.linalg.eigvalsh(matrix) > -1e-3) == len(conserved_powers)
    for power in conserved_powers:
        assert matrix @ inner(basis.values, SPEEDS**power) == pytest.approx(0, abs=1e-10)


# Epperlein and Haines, Phys. Fluids 29 (1986) 1029; and Lorentz's gas, which is exact.
@pytest.mark.parametrize(("charge", "conductivity"), [(1, 3.203), (4, 6.995), (8, 9.067), (1e9, 128 / (3 * np.pi))])
def test_local_conductivity(electrons, charge, conductivity):
    assert electrons.local_conductivity(charge) == pytest.approx(conductivity, abs=1e-3)


def test_long_waves_decay_by_local_conduction_with_an_error_of_second_order(electrons):
    coarse, fine = (1 - electrons.decay(1, k).kappa_ratio for k in (0.002, 0.001))
    assert 0 < fine < 1e-4
    assert coarse / fine == pytest.approx(4, rel=0.01)


def test_short_waves_have_converged(electrons):
    finer = Electrons(18, 14)
    assert electrons.decay(1, 0.2, 19).rate == pytest.approx(finer.decay(1, 0.2, 19).rate, rel=1e-4)


@pytest.mark.parametrize("flags", [["--charge", "0"], ["--k-lambda", "nan"], ["--polynomials", "99"]])
def test_bad_flags_are_refused_by_name(flags):
    done = subprocess.run([sys.executable, Path(__file__).parent, *flags], capture_output=True, text=True)
    assert done.returncode == 2
    assert flags[0] in done.stderr.splitlines()[-1]
