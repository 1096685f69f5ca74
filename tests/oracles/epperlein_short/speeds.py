"""Integrals over the speed v, and polynomials in it. The unit of speed is sqrt(T/m)."""

import numpy as np

TOP_SPEED = 16.0  # The Maxwellian is 1e-56 there, which outweighs the polynomials up to MOST_POLYNOMIALS.
MOST_POLYNOMIALS = 32


def shell_rule(start, end, points):
    """Gauss's nodes and weights for the integral of 4 pi v^2 f_M from start to end, which may be columns."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    half = (end - start) / 2
    v = start + half * (nodes + 1)
    return v, half * weights * 4 * np.pi * v**2 * maxwellian(v)


def maxwellian(v):
    return np.exp(-(v**2) / 2) / (2 * np.pi) ** 1.5


SPEEDS, WEIGHTS = shell_rule(0.0, TOP_SPEED, 240)


def inner(left, right, factor=1.0):
    """The Maxwellian mean of left_i factor right_j, for functions that are given at SPEEDS in columns."""
    return (left.T * (WEIGHTS * factor)) @ right


class Basis:
    """The orthonormal functions v^lowest p_n(v), where p_n has degree n, odd powers included."""

    def __init__(self, size, lowest):
        self.lowest = lowest
        # Lanczos's process gives the recurrence norm_(n+1) p_(n+1) = (v - shift_n) p_n - norm_n p_(n-1).
        self.shifts, self.norms = [], []
        previous, current = np.zeros_like(SPEEDS), SPEEDS**lowest
        for _ in range(size):
            norm = np.sqrt(inner(current, current))
            current = current / norm
            shift = inner(current, current, SPEEDS)
            previous, current = current, (SPEEDS - shift) * current - norm * previous
            self.shifts.append(shift)
            self.norms.append(norm)
        self.values, self.slopes = self.at(SPEEDS)

    def at(self, v):
        """The values and the derivatives, with the functions along a new last axis."""
        current = np.stack([v**self.lowest, self.lowest * v ** (self.lowest - 1.0)])
        previous, columns = np.zeros_like(current), []
        for shift, norm in zip(self.shifts, self.norms, strict=True):
            current = current / norm
            columns.append(current)
            previous, current = current, (v - shift) * current - norm * previous
            current[1] += previous[0]
        return np.stack(columns, axis=-1)
