"""The few values of each reference that flows.py draws, with their sources. A curve is a list of (x, value)."""

Points = dict[str, list[tuple[float, float]]]

# By Mach number, mass ratio and the fraction of light particles. In the units of flow_cases.shock.
# Mixtures: Kosuge, Aoki and Takata, Eur. J. Mech. B/Fluids 20 (2001) 87, as S. Jaiswal digitised their figures
# (github.com/jaisw7/PhDResearchData, CC0), which is good to about 0.01.
# One gas: the DSMC of tests/oracles.
SHOCKS: dict[tuple[float, float, float], Points] = {
    (1.5, 0.25, 0.5): {
        "light density": [(-4.067, 0.155), (-0.5922, 0.502), (3.844, 0.903)],
        "light temperature": [(-4.991, 0.151), (-1.526, 0.481), (3.301, 0.896)],
        "heavy density": [(-2.749, 0.151), (0.6369, 0.514), (4.816, 0.898)],
        "heavy temperature": [(-4.335, 0.155), (-1.352, 0.484), (2.592, 0.892)],
    },
    (1.5, 0.5, 0.1): {
        "light density": [(-3.143, 0.16), (-0.6644, 0.466), (3.385, 0.903)],
        "light temperature": [(-4.152, 0.157), (-1.227, 0.528), (2.568, 0.911)],
        "heavy density": [(-3.141, 0.12), (-0.1877, 0.471), (4.118, 0.919)],
        "heavy temperature": [(-4.151, 0.136), (-1.227, 0.528), (1.973, 0.891)],
    },
    (1.5, 0.5, 0.5): {
        "light density": [(-3.389, 0.139), (-0.1615, 0.519), (3.685, 0.911)],
        "light temperature": [(-4.16, 0.161), (-1.437, 0.493), (2.408, 0.901)],
        "heavy density": [(-2.489, 0.162), (0.1967, 0.495), (3.686, 0.885)],
        "heavy temperature": [(-4.159, 0.142), (-1.437, 0.489), (2.408, 0.917)],
    },
    (1.5, 0.5, 0.9): {
        "light density": [(-2.812, 0.161), (-0.06535, 0.5), (3.763, 0.905)],
        "light temperature": [(-4.124, 0.154), (-1.558, 0.475), (2.26, 0.905)],
        "heavy density": [(-2.259, 0.151), (0.6099, 0.507), (4.401, 0.905)],
        "heavy temperature": [(-4.124, 0.13), (-1.217, 0.508), (1.813, 0.903)],
    },
    (3, 0.5, 0.1): {
        "light density": [(-1.586, 0.159), (-0.3192, 0.489), (1.323, 0.909)],
        "light temperature": [(-3.046, 0.126), (-1.366, 0.507), (0.2288, 0.895)],
        "heavy density": [(-1.425, 0.123), (-0.02435, 0.489), (1.579, 0.909)],
        "heavy temperature": [(-2.782, 0.125), (-1.335, 0.507), (-0.06606, 0.895)],
    },
    (3, 0.5, 0.5): {
        "light density": [(-1.446, 0.163), (-0.2319, 0.482), (1.341, 0.9)],
        "light temperature": [(-2.837, 0.142), (-1.338, 0.502), (0.3149, 0.897)],
        "heavy density": [(-1.026, 0.157), (0.181, 0.507), (1.729, 0.908)],
        "heavy temperature": [(-2.505, 0.142), (-1.225, 0.502), (-0.07298, 0.898)],
    },
    (3, 0.5, 0.9): {
        "light density": [(-1.275, 0.159), (0.03798, 0.521), (1.548, 0.906)],
        "light temperature": [(-2.759, 0.138), (-1.282, 0.521), (0.06451, 0.897)],
        "heavy density": [(-0.745, 0.168), (0.2798, 0.468), (1.783, 0.881)],
        "heavy temperature": [(-2.236, 0.164), (-1.119, 0.521), (-0.2288, 0.897)],
    },
    (3, 1, 0.5): {
        "heavy density": [(-2.729, 0.0275), (-1.329, 0.14), (-0.1286, 0.454), (0.8712, 0.78), (2.471, 0.972)],
        "heavy temperature": [(-4.129, 0.0274), (-2.729, 0.14), (-1.529, 0.443), (-0.5286, 0.793), (0.6714, 0.975)],
    },
    (5, 1, 0.5): {
        "heavy density": [(-2.338, 0.0299), (-1.138, 0.143), (-0.1381, 0.443), (0.862, 0.812), (2.062, 0.972)],
        "heavy temperature": [(-3.938, 0.0289), (-2.538, 0.151), (-1.538, 0.442), (-0.7382, 0.774), (0.06189, 0.964)],
    },
}

# By Knudsen number, the hot plate's temperature and the plates' speed: the heat flux or the stress, and profiles as
# means over a fortieth of the gap (a twentieth at Kn = 1). From the DSMC of tests/oracles.
PLATE_FLUXES: dict[tuple[float, float, float], float] = {
    (0.1, 2, 0): 0.3406,
    (0.1, 4, 0): 1.274,
    (0.1, 1, 0.5): 0.05132,
    (0.1, 1, 2): 0.2269,
    (1, 2, 0): 1.013,
    (1, 4, 0): 3.544,
    (1, 1, 0.5): 0.1907,
    (1, 1, 2): 0.7859,
}
PLATES: dict[tuple[float, float, float], Points] = {
    (0.1, 2, 0): {
        "light temperature": [(0.0125, 1.096), (0.1875, 1.262), (0.6125, 1.585), (0.8125, 1.728), (0.9875, 1.874)],
        "heavy temperature": [(0.0125, 1.1), (0.1875, 1.263), (0.6125, 1.584), (0.8125, 1.727), (0.9875, 1.869)],
    },
    (0.1, 4, 0): {
        "light temperature": [(0.0125, 1.245), (0.1875, 1.781), (0.6125, 2.76), (0.8125, 3.171), (0.9875, 3.587)],
        "heavy temperature": [(0.0125, 1.255), (0.1875, 1.786), (0.6125, 2.761), (0.8125, 3.168), (0.9875, 3.575)],
    },
    (0.1, 1, 0.5): {
        "light velocity": [(0.0125, -0.2075), (0.1875, -0.1283), (0.6125, 0.0449), (0.8125, 0.1274), (0.9875, 0.2065)],
        "heavy velocity": [(0.0125, -0.4143), (0.1875, -0.2569), (0.6125, 0.09197), (0.8125, 0.2544), (0.9875, 0.4135)],
    },
    (0.1, 1, 2): {
        "light velocity": [(0.0125, -0.8491), (0.1875, -0.5214), (0.6125, 0.1856), (0.8125, 0.524), (0.9875, 0.8495)],
        "heavy velocity": [(0.0125, -1.687), (0.1875, -1.036), (0.6125, 0.3707), (0.8125, 1.04), (0.9875, 1.688)],
    },
    (1, 2, 0): {
        "light temperature": [(0.025, 1.255), (0.225, 1.341), (0.525, 1.448), (0.775, 1.536), (0.975, 1.622)],
        "heavy temperature": [(0.025, 1.256), (0.225, 1.346), (0.525, 1.451), (0.775, 1.539), (0.975, 1.63)],
    },
    (1, 4, 0): {
        "light temperature": [(0.025, 1.606), (0.225, 1.854), (0.525, 2.162), (0.775, 2.421), (0.975, 2.674)],
        "heavy temperature": [(0.025, 1.612), (0.225, 1.876), (0.525, 2.183), (0.775, 2.447), (0.975, 2.717)],
    },
    (1, 1, 0.5): {
        "light velocity": [(0.025, -0.1106), (0.225, -0.05953), (0.525, 0.005787), (0.775, 0.05881), (0.975, 0.1106)],
        "heavy velocity": [(0.025, -0.2188), (0.225, -0.1143), (0.525, 0.01002), (0.775, 0.1145), (0.975, 0.2187)],
    },
    (1, 1, 2): {
        "light velocity": [(0.025, -0.49), (0.225, -0.2638), (0.525, 0.02364), (0.775, 0.2644), (0.975, 0.4902)],
        "heavy velocity": [(0.025, -1.012), (0.225, -0.5398), (0.525, 0.04877), (0.775, 0.5402), (0.975, 1.014)],
    },
}

# Argon and krypton at Kn = 0.5, at rest (W/m^2 and K) and sliding (Pa and m/s), as means over a 25th of the gap.
# DSMC by S. Jaiswal (github.com/jaisw7/PhDResearchData, CC0), for Comput. Methods Appl. Mech. Engrg. 352 (2019) 56.
ARGON_KRYPTON_FLUXES = {False: 74.60, True: 0.9320}
ARGON_KRYPTON: dict[bool, Points] = {
    False: {
        "light temperature": [(0.02, 268.33), (0.26, 270.89), (0.5, 272.87), (0.74, 274.9), (0.98, 277.41)],
        "heavy temperature": [(0.02, 268.2), (0.26, 270.86), (0.5, 272.88), (0.74, 274.95), (0.98, 277.61)],
    },
    True: {
        "light velocity": [(0.02, -26.85), (0.26, -12.15), (0.5, 0.01079), (0.74, 12.19), (0.98, 26.87)],
        "heavy velocity": [(0.02, -27.23), (0.26, -12.2), (0.5, 0.01529), (0.74, 12.24), (0.98, 27.26)],
    },
}

# One gas of hard spheres in the linear problem, against the Knudsen number. Heat: Ohwada, Aoki and Sone (1989).
# Shear: Sone, Takata and Ohwada (1990). All as O. Rogozin transcribed them (github.com/olegrog/latex), with the two
# coefficients from Sone's Molecular Gas Dynamics (2007).
SONE: Points = {
    "heat": [(0.1128, 0.3246), (0.2834, 0.5492), (1.128, 0.8577), (4.492, 1.03), (22.57, 1.104)],
    "shear": [(0.1128, 0.203), (0.3385, 0.4354), (1.128, 0.7374), (4.514, 0.9779), (22.57, 1.0903)],
}
WALL_COEFFICIENTS = {"heat": 2.4001, "shear": 1.2540}

# By Z and picoseconds. The code Aladin, as M. Holec keeps its results (github.com/homijan/C7). It has two harmonics
# alone, and its peak heat flux differs by 4.5% from that of a second such code.
HEAT_BATH: dict[tuple[int, float], Points] = {
    (1, 20): {
        "temperature": [(186, 975), (354, 872.5), (438, 695.8), (498, 465.3), (546, 261.1), (630, 165.6)],
        "heat flux": [(186, 28.35), (354, 80.55), (438, 101.7), (498, 80.6), (546, 37.42), (630, 7.138)],
    },
    (10, 12): {
        "temperature": [(186, 996.1), (354, 939.1), (438, 696.7), (498, 328.4), (546, 180.9), (630, 152.3)],
        "heat flux": [(186, 6.549), (354, 33.32), (438, 56.35), (498, 26.63), (546, 7.406), (630, 1.759)],
    },
}

# By Z: the local conductivity, and rows of (k lambda, the time of the first snapshot, kappa over the local one).
# From tests/oracles/epperlein_short.
LOCAL_CONDUCTIVITY = {1: 3.203, 4: 6.995, 8: 9.067}
EPPERLEIN_SHORT: dict[int, list[tuple[float, float, float]]] = {
    1: [(0.02, 1200, 0.9851), (0.05, 200, 0.9249), (0.1, 58, 0.8025), (0.2, 19, 0.6098), (0.5, 5.5, 0.343)],
    4: [(0.02, 610, 0.8856), (0.05, 130, 0.6675), (0.1, 47, 0.4565), (0.2, 20, 0.2744), (0.5, 7.1, 0.1207)],
    8: [(0.02, 530, 0.7783), (0.05, 130, 0.5108), (0.1, 52, 0.3167), (0.2, 23, 0.176), (0.5, 9.2, 0.07172)],
}

# Ghia, Ghia and Shin, J. Comput. Phys. 48 (1982) 387, at a Reynolds number of 100: the velocity across each centre
# line, over the lid's.
CAVITY: Points = {
    "u against y": [
        (0.1016, -0.06434),
        (0.2813, -0.15662),
        (0.4531, -0.2109),
        (0.6172, -0.13641),
        (0.7344, 0.00332),
        (0.8516, 0.23151),
        (0.9531, 0.68717),
    ],
    "v against x": [
        (0.0938, 0.12317),
        (0.2344, 0.17527),
        (0.5, 0.05454),
        (0.8047, -0.24533),
        (0.8594, -0.22445),
        (0.9453, -0.10313),
    ],
}

# Ohwada, Sone and Aoki, Phys. Fluids A 1 (1989) 2042: the flow rate of hard spheres along a channel, against Kn.
POISEUILLE = [
    (0.1128, 1.193),
    (0.2257, 0.8999),
    (0.4514, 0.7801),
    (1.1284, 0.7574),
    (2.2568, 0.7991),
    (4.5135, 0.8749),
    (11.2838, 1.0159),
]

# By Mach number, the ion temperature of tests/oracles/ion_shock, in the units of flow_cases.plasma_shock.
PLASMA_SHOCKS: dict[int, list[tuple[float, float]]] = {
    2: [
        (-20, 1.29),
        (-10, 1.53),
        (-6, 1.71),
        (-4, 1.87),
        (-2, 2),
        (-1, 2.04),
        (0, 2.12),
        (2, 2.19),
        (6, 2.27),
        (20, 2.25),
    ],
    3: [
        (-20, 1.86),
        (-10, 2.64),
        (-6, 3.14),
        (-4, 3.46),
        (-2, 3.8),
        (-1, 3.95),
        (0, 4.07),
        (2, 4.16),
        (6, 4.19),
        (20, 4.03),
    ],
    5: [
        (-20, 4.01),
        (-10, 6.53),
        (-6, 8),
        (-4, 8.78),
        (-2, 9.6),
        (-1, 9.85),
        (0, 10.1),
        (2, 10.2),
        (6, 10.2),
        (20, 9.55),
    ],
}
