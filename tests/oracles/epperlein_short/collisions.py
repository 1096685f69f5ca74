"""The linearised Landau operators on f = f_M (1 + h(v) P_l(cos theta)), as matrices on a basis for h.

The unit of time is 4 pi eps0^2 m^2 (T/m)^(3/2) / (e^4 n ln Lambda), with n the electrons' density.
"""

import numpy as np
from speeds import SPEEDS, TOP_SPEED, inner, maxwellian, shell_rule

# For each speed v, rules over the field particles that are slower and faster than it.
V = SPEEDS[:, None]
SLOWER, SLOWER_WEIGHTS = shell_rule(0.0, V, 80)
FASTER, FASTER_WEIGHTS = shell_rule(V, TOP_SPEED, 120)


def rosenbluth(degree, slower, faster):
    """H, G' and G'' at each speed, where laplace(H) = -4 pi f and laplace(G) = 2 H.

    `slower` and `faster` hold h on the two rules. The kernels are the terms of that degree in the Legendre series of
    1/|v - w| and |v - w|.
    """

    def derivative(order, terms):
        """Of the sum of the terms c w^a v^b, with respect to v."""
        return sum(c * np.prod(b - np.arange(order)) * w**a * V ** float(b - order) for c, w, a, b in terms)

    def integral(order, below, above):
        from_slower = np.einsum("vw,vwn->vn", SLOWER_WEIGHTS * derivative(order, below), slower)
        from_faster = np.einsum("vw,vwn->vn", FASTER_WEIGHTS * derivative(order, above), faster)
        return (from_slower + from_faster) / (2 * degree + 1)

    n, up, down = degree, 1 / (2 * degree + 3), -1 / (2 * degree - 1)
    g_below = [(up, SLOWER, n + 2, -n - 1), (down, SLOWER, n, 1 - n)]
    g_above = [(up, FASTER, -n - 1, n + 2), (down, FASTER, 1 - n, n)]
    h = integral(0, [(1, SLOWER, n, -n - 1)], [(1, FASTER, -n - 1, n)])
    return h, integral(1, g_below, g_above), integral(2, g_below, g_above)


def electron_electron(basis, degrees):
    """A matrix for each degree l: the diffusion of h in the Maxwellian, and of the Maxwellian in h."""
    _, first, second = rosenbluth(0, np.ones((*SLOWER.shape, 1)), np.ones((*FASTER.shape, 1)))
    along, across = second[:, 0] / 2, first[:, 0] / (2 * SPEEDS)
    slower, faster = basis.at(SLOWER)[0], basis.at(FASTER)[0]
    for degree in degrees:
        test = -inner(basis.slopes, basis.slopes, along)
        test -= degree * (degree + 1) * inner(basis.values, basis.values, across / SPEEDS**2)
        potential, _, curvature = rosenbluth(degree, slower, faster)
        field = V**2 * curvature / 2 - potential + 4 * np.pi * maxwellian(V) * basis.values
        yield test + inner(basis.values, field)


def electron_ion(basis, degree):
    """Lorentz's scattering in angle, off fixed ions of charge 1."""
    return -degree * (degree + 1) / 2 * inner(basis.values, basis.values, SPEEDS**-3.0)
