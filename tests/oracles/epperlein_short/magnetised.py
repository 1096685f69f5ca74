"""The decay of the temperature wave along x, across a uniform magnetic field along z.

`hall` is the Hall parameter omega tau, with omega = e B/m. The other units are those of decay.py.
"""

from dataclasses import dataclass

import numpy as np
from chain import Chain
from decay import Rate
from harmonics import gyration, raising

STEPS = [4 * 2**n for n in range(8)]  # The numbers of steps to t1 that are tried in turn
TOLERANCE = 1e-5  # On the relative change of the results from one such number to the next
LARGEST_TURN = 4  # In radians a step. One step then damps a gyration by less than 1e-4.


@dataclass
class MagnetisedDecay(Rate):
    flux_ratio: float  # q_y/q_x at t1
    kappa_perp: float  # In n T tau/m
    kappa_wedge: float


class MagnetisedElectrons:
    """Gives each degree l of `electrons` its orders m. The block of a degree holds the polynomials of each m in turn.

    Collisions act alike on all orders. The degree l = 1 of `electrons` lacks the current, so both j_x and j_y stay 0.
    """

    def __init__(self, electrons):
        self.electrons = electrons
        self.rows = [np.flatnonzero(electrons.degrees == n) for n in range(electrons.degrees.max() + 1)]
        self.temperature = electrons.temperature[self.rows[0]]
        # Streaming turns the temperature into the heat flux, so this also measures the flux.
        self.flux = (electrons.streaming @ electrons.temperature)[self.rows[1]]

    def block(self, collisions, hall, degree):
        """The collisions and the gyration within one degree."""
        rows = self.rows[degree]
        colliding = np.kron(np.eye(degree + 1), collisions[np.ix_(rows, rows)])
        return colliding + hall * np.kron(gyration(degree), np.eye(len(rows)))

    def chain(self, charge, hall, k):
        collisions, degrees = self.electrons.collisions(charge), range(len(self.rows))
        streaming = [self.electrons.streaming[np.ix_(self.rows[n], self.rows[n - 1])] for n in degrees[1:]]
        return Chain(
            diagonal=[self.block(collisions, hall, n) for n in degrees],
            upward=[k * np.kron(raising(n), link) for n, link in enumerate(streaming, 1)],
        )

    def heat_flux(self, first_degree):
        """q_x and q_y, to within a common factor."""
        return first_degree.reshape(2, -1) @ self.flux

    def local_conductivities(self, charge, hall):
        """kappa_perp and kappa_wedge."""
        block = self.block(self.electrons.collisions(charge), hall, 1)
        return -1.5 * self.heat_flux(np.linalg.solve(block, np.kron([1, 0], self.flux)))

    def gyrating_flux(self, charge, hall, time):
        """The size of the heat flux that still gyrates at that time after the start, by the local theory."""
        rates, modes = np.linalg.eigh(-self.block(self.electrons.collisions(charge), 0, 1))
        shares = (np.kron([1, 0], self.flux) @ modes) ** 2
        return 1.5 * shares @ (np.exp(-rates * time) / np.hypot(rates, hall))

    def observe(self, chain, start, t1, fewest_steps):
        """The amplitudes at t1 and 2 t1, and q_y/q_x at t1. The step is halved until they settle."""
        previous = np.full(3, np.nan)
        for steps in (steps for steps in STEPS if steps >= fewest_steps):
            advance = chain.propagator(t1, steps)
            first = advance(start)
            second = advance(first)
            amplitudes = self.temperature @ first[0], self.temperature @ second[0]
            if abs(amplitudes[1]) < 1e-10:
                raise ValueError(f"the wave has died away by twice t1 = {t1:g}")
            along, across = self.heat_flux(first[1])
            results = np.array([*amplitudes, across / along])
            if np.allclose(results, previous, rtol=TOLERANCE, atol=0):
                return results
            previous = results
        raise ValueError(f"{STEPS[-1]} steps do not resolve the time to t1 = {t1:g}")

    def decay(self, charge, hall, k, t1=None):
        """From a Maxwellian. By default t1 is the integral of the amplitude over all time, to two digits."""
        case = f"at omega tau = {hall:g} and k lambda = {k:g}"
        chain = self.chain(charge, hall, k)
        perp, wedge = self.local_conductivities(charge, hall)
        local_rate = perp * k**2 / 1.5
        # The collisions conserve energy only to rounding, which by itself changes the temperature at this rate.
        leak = np.linalg.norm(chain.diagonal[0] @ self.temperature)
        if not local_rate > 1e3 * leak:
            raise ValueError(f"{case} the decay is too slow to tell from rounding")
        start = [self.temperature] + [np.zeros(len(block)) for block in chain.diagonal[1:]]
        t1 = t1 or float(f"{self.temperature @ chain.resolvent(0.0)(start)[0]:.2g}")
        # Long steps damp a gyration away, and then agree on a wrong answer. They are safe once it has died away.
        gyrates = self.gyrating_flux(charge, hall, t1) > TOLERANCE * perp
        first, second, flux_ratio = self.observe(chain, start, t1, hall * t1 / LARGEST_TURN if gyrates else 0)
        if abs(first - second) < 1e-8 * abs(first):
            raise ValueError(f"{case} the decay from t1 = {t1:g} to 2 t1 is too small to tell from rounding")
        if not first > second > 0:
            raise ValueError(f"{case} the temperature does not decay steadily from t1 = {t1:g} to 2 t1")
        rate = np.log(first / second) / t1
        return MagnetisedDecay(t1, first, second, rate, rate / local_rate, flux_ratio, perp, wedge)
