"""The decay of a small sinusoidal perturbation of the electrons' temperature, at zero current.

Times are in Braginskii's collision time tau, and lengths in lambda = tau sqrt(T/m).
"""

from dataclasses import dataclass

import numpy as np
from collisions import electron_electron, electron_ion
from speeds import SPEEDS, Basis, inner


@dataclass
class Rate:
    """What is measured of a wave, with or without a magnetic field."""

    t1: float
    amplitude1: float  # Of the temperature at t1, over that at 0
    amplitude2: float  # At 2 t1
    rate: float  # Between those two times
    kappa_ratio: float  # That rate, over the rate of local conduction along the wave


@dataclass
class Decay(Rate):
    kappa_ratio_mode: float  # As kappa_ratio, for the slowest mode that does not oscillate
    kappa_local: float  # In n T tau/m


class Electrons:
    """dh/dt = (collisions + k streaming) h, for the coefficients of h on polynomials in v times harmonics."""

    def __init__(self, polynomials, harmonics):
        isotropic, directed = Basis(polynomials, 0), Basis(polynomials, 1)
        bases = [isotropic] + [directed] * (harmonics - 1)
        self_collisions = [*electron_electron(isotropic, [0]), *electron_electron(directed, range(1, harmonics))]
        like, ions, upward = np.zeros((3, harmonics, polynomials, harmonics, polynomials))
        for n, basis in enumerate(bases):
            like[n, :, n], ions[n, :, n] = self_collisions[n], electron_ion(basis, n)
            if n > 0:
                # cos(theta) couples neighbouring harmonics. A factor i^l on each makes -i k v cos(theta) real.
                upward[n, :, n - 1] = n / np.sqrt(4 * n**2 - 1) * inner(basis.values, bases[n - 1].values, SPEEDS)
        temperature = np.zeros((harmonics, polynomials))
        temperature[0] = inner(isotropic.values, (SPEEDS**2 - 3) / np.sqrt(6))

        # The first functions of l = 0 and 1 are the density and the current. The electric field acts on the current
        # alone, and holds it at 0, so both drop out.
        free = np.ones((harmonics, polynomials), bool)
        free[:2, 0] = False
        self.like, self.ions, upward = (matrix[free][:, free] for matrix in (like, ions, upward))
        self.streaming = upward - upward.T
        self.temperature = temperature[free]
        self.degrees = np.nonzero(free)[0]
        self.is_flux = self.degrees == 1

    def collisions(self, charge):
        return 3 * np.sqrt(np.pi / 2) * (self.like / charge + self.ions)

    def local_conductivity(self, charge):
        drive = (self.streaming @ self.temperature)[self.is_flux]
        return -1.5 * drive @ np.linalg.solve(self.collisions(charge)[np.ix_(self.is_flux, self.is_flux)], drive)

    def decay(self, charge, k, t1=None):
        """From a Maxwellian. By default t1 is the slowest mode's time of decay, to two digits."""
        exponents, modes = np.linalg.eig(self.collisions(charge) + k * self.streaming)
        shares = (self.temperature @ modes) * np.linalg.solve(modes, self.temperature)
        if not np.any(exponents.imag == 0):
            raise ValueError(f"at k lambda = {k:g} every mode oscillates")
        mode_rate = -exponents.real[exponents.imag == 0].max()
        if mode_rate < 1e-12 * abs(exponents).max():
            raise ValueError(f"at k lambda = {k:g} the decay is too slow to tell from rounding")
        t1 = t1 or float(f"{1 / mode_rate:.2g}")
        first, second = ((shares @ np.exp(exponents * t)).real for t in (t1, 2 * t1))
        if not first > second > 0:
            raise ValueError(f"at k lambda = {k:g} the temperature does not decay steadily from t1 = {t1:g} to 2 t1")
        rate, conductivity = np.log(first / second) / t1, self.local_conductivity(charge)
        local_rate = conductivity * k**2 / 1.5
        return Decay(t1, first, second, rate, rate / local_rate, mode_rate / local_rate, conductivity)
