from itertools import pairwise
from math import exp, sinh, sqrt

import numpy as np
import pytest
from program import RELAXATION, datasets, epochal, history, record, run, snapshots

# Maxwell molecules at rest: the difference of the temperatures decays at the rate s (n_L + n_H)/(1 + epsilon^2)^2.
MAXWELL = [
    "model={operator='boltzmann', gamma=0, epsilon=0.5}",
    "velocity.degree=4",
    "heavy={density=1, temperature=1}",
    "time.end=1",
    "time.scheme=explicit",
    "time.step=0.005",
]
RATE = 2 / 1.25**2


def test_maxwell_molecules_have_their_exact_statistics():
    uncertain = [
        "uncertain={gap={normal=[0.5, 0.05]}, s={uniform=[0.5, 1.5]}}",
        "light.temperature=1 + gap",
        "model.strength=[1, 's', 1]",
        "ensemble.points=7",
    ]
    folder = run(RELAXATION, "out", *MAXWELL, *uncertain, command="ensemble")

    def mean_decay(power):
        return exp(-power * RATE) * sinh(power * RATE / 2) / (power * RATE / 2)

    # T_L = 1 + gap * share, with share = (1 + exp(-s RATE))/2.
    share, squared = (1 + mean_decay(1)) / 2, (1 + 2 * mean_decay(1) + mean_decay(2)) / 4
    variance = (0.5**2 + 0.05**2) * squared - (0.5 * share) ** 2
    exact = {
        "mean": 1 + 0.5 * share,
        "std": sqrt(variance),
        "sobol_gap": (0.05 * share) ** 2 / variance,
        "sobol_s": 0.5**2 * (squared - share**2) / variance,
    }
    fields, rows = datasets(snapshots(folder)[-1]), history(folder)
    for name, value in exact.items():
        assert fields[f"light/temperature_{name}"][0] == pytest.approx(value, abs=1e-9)
        assert rows[f"light_temperature_{name}"][-1] == pytest.approx(value, abs=1e-9)
    assert len(rows["time"]) == 11
    assert record(folder)["ensemble"] == {"samples": 49, "finished_samples": 49, "batches": 7, "points": 7}


def test_coulomb_collisions_converge_spectrally():
    def statistics(points):
        settings = [
            "uncertain.a={uniform=[1, 3]}",
            "light.temperature=a",
            "time.step=0.02",
            "velocity.degree=4",
            f"ensemble.points={points}",
        ]
        rows = history(run(RELAXATION, f"out{points}", *settings, command="ensemble"))
        return np.array([rows["heavy_temperature_mean"][-1], rows["heavy_temperature_std"][-1]])

    converged = statistics(16)
    errors = [abs(statistics(points) - converged).max() for points in (2, 4, 6, 8)]
    assert all(later < earlier / 10 for earlier, later in pairwise(errors)) and errors[-1] < 1e-6


def test_a_bad_or_failed_sample_is_named():
    settings = ["uncertain.a={normal=[1, 1]}", "light.temperature=a", "ensemble.points=3"]
    assert "a = -0.73205081" in epochal("ensemble", RELAXATION, settings=settings, status=2).stderr
    settings = [
        "uncertain.a={uniform=[1, 30]}",
        "light.temperature=a",
        "heavy.temperature=4",
        "model={operator='boltzmann', epsilon=1}",
        "ensemble.points=2",
        "velocity={degree=4, tail_limit=0.01}",
    ]
    message = epochal("ensemble", RELAXATION, "--output", "out", settings=settings, status=1).stderr
    assert "sample with a = 23.87" in message and record("out")["status"] == "failed"
