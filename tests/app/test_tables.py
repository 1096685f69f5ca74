"""Fields from tables: each against the expression that it tabulates, or against its refusal."""

import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
from program import BOX, COUETTE, WAVE, epochal, history, record, run, snapshots

TE = "light.temperature={file='%s', column='Te'}"
CENTRES = (np.arange(19) + 0.5) * 10 / 19
HAT = np.interp(CENTRES, [0, 2.5, 10], [1, 1.5, 1.25])

SAVED = {
    "plain": "x,Te\n0,1\n2.5,1.5\n10,1.25\n",
    "semicolons": "\ufeffsep=;\r\nX;TE;Note\r\n0;1;a b\r\n;;\r\n2,5;1,5;\r\n10;1,25;c\r\n",
    "tabs": "Te\tx\r1,25\t10\r1\t0\r\r1,5\t2,5",
    "spaces": "Te against x\nrun 5\n\n#  x    ne   Te\n 0.0D+00  nan  +1\n  2.5e0 3   1.5\n% late\n10 3 1.25\n",
    "quotes": ',"x","Te",\n0,"0","1",\n1,"2,5","1,5",\n2,"10","1,25",\n',
    "inches in a fence": '```csv\nx,a,b,Te,c\n0,2" pipe,3" pipe,1,7\n2.5,"a, ""b""",,1.5,7\n10,,,1.25\n```\n',
    "a comment with commas": "# x,Te\n0 1\n2.5 1.5\n10 1.25\n",
    "a charge and a temperature": "x,Z,T,Te\n0,1,4,1\n2.5,2,5,1.5\n10,3,6,1.25\n",
}
REFUSED = {
    "x,Te\n0,1\n5,\n10,1\n": "hydro.csv:3: the column 'Te' has a gap",
    "x,Te\nm,eV\n0,1\n10,1\n": "hydro.csv:2: 'eV' in the column 'Te' is not a finite number",
    "x,Te\n0,1\n#N/A,2\n10,1\n": "hydro.csv:3: '#N/A' in the column 'x'",
    "x,Te\n0,1\n5,inf\n10,1\n": "hydro.csv:3: 'inf'",
    "x,Te\n0,1\n10,2\n0.0,1\n": "hydro.csv:4: x = 0 is given twice, first on line 2",
    "x,Te\n0,1\n2,5,1,5\n": "hydro.csv:3: this row has 4 values, but the header names 2 columns; decimal commas",
    "x ne Te\n0 1 1\n10 1\n": "hydro.csv:3: this row has 2 values",
    "x\tTe\n0\t1,500\n10\t900\n": "hydro.csv:2: '1,500' could be a decimal or a number of thousands",
    "x;Te\n0;1.500\n10;900\n": "hydro.csv:2: '1.500' could be a decimal",
    "x;Te\n0;1,5\n10;1.25\n": "hydro.csv:3: '1.25' and '1,5' on line 2 have different decimal marks",
    "x,TE,te\n0,1,2\n10,1,2\n": "hydro.csv:1: two columns are named 'Te'",
    "Title\nr,Te\n0,1\n10,1\n": "hydro.csv:2: no header names the column 'Te' and a coordinate ('x'); this line is 'r,",
    "x,Te\n": "hydro.csv:1: there are no rows",
    "": "hydro.csv: no header",
    "x,Te\n0,1\n9,1\n": "hydro.csv has x from 0 to 9, but the mesh needs it from 0.263158 to 9.73684",
    "x,Te\n0,1\n10,-1\n": "but must be finite and positive",
}


def save(text, name="hydro.csv", encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))
    return Path(name).resolve()


def field(folder, name="light/temperature", index=0):
    with h5py.File(snapshots(folder)[index]) as file:
        return file[name][...]


def grid_text(names, nodes, function):
    points = np.stack(np.meshgrid(*nodes), -1).reshape(-1, len(nodes))
    rows = np.random.default_rng(1).permutation(np.column_stack([points, function(*points.T)]))
    return "\n".join([names, *(",".join(map(str, row)) for row in rows.tolist())])


@pytest.mark.parametrize(("form", "encoding"), [*((form, "utf-8") for form in SAVED), ("tabs", "utf-16")])
def test_a_table_is_read_as_it_was_saved(form, encoding):
    folder = run(WAVE, "out", TE % save(SAVED[form], encoding=encoding), "time.end=1e-4")
    np.testing.assert_allclose(field(folder), HAT, rtol=1e-14)


@pytest.mark.parametrize("text", REFUSED, ids=range(len(REFUSED)))
def test_a_bad_table_is_refused_with_its_line_and_cause(text):
    assert REFUSED[text] in epochal("run", WAVE, "--output", "out", settings=[TE % save(text)], status=2).stderr
    assert not Path("out").exists()


def test_a_bad_reference_is_refused_with_its_cause():
    path = save(SAVED["plain"])
    with open("huge.csv", "wb") as file:
        file.truncate(2**30)
    for setting, cause in {
        TE % "none.csv": "none.csv: No such file",
        TE % Path("huge.csv").resolve(): "larger than the limit of 512.0 MiB",
        f"light.temperature={{file='{path}'}}": "'column' needs a name",
        f"light.temperature={{file='{path}', column='Te', y='x'}}": "takes file, column, scale, x, x_scale, and no 'y'",
        f"light.force={{file='{path}', column='Te', t='x', x='none'}}": "no header names",
    }.items():
        assert cause in epochal("check", WAVE, settings=[setting], status=2).stderr


def test_names_and_scales_apply_and_three_axes_are_interpolated():
    text = grid_text("r,Y,z,T", ([0, 3e6, 2e7], [-1, 0.5, 1, 20], [0, 30]), lambda r, y, z: 9 + r / 1e6 * y * z / 10)
    table = f"heavy.temperature={{file='{save(text)}', column='T', scale='1/9', x='r', x_scale=1e-6}}"
    found = field(run(BOX, "table", table), "heavy/temperature")
    wanted = field(run(BOX, "formula", "heavy.temperature=1 + x*y*z/90"), "heavy/temperature")
    np.testing.assert_allclose(found, wanted, rtol=1e-13)
    save(text[: text.rindex("\n")])
    assert "there is a gap beside this row: no row has x = " in epochal("check", BOX, settings=[table], status=2).stderr


def test_a_force_and_a_wall_follow_tables_in_time_as_far_as_those_reach():
    force = save(grid_text("x,t,F", ([0, 4, 10], [0, 0.2, 1]), lambda x, t: 0.02 * x * t), "force.csv")
    wall = save("T Wall\n0 1\n1 1.2\n", "wall.txt")
    walls = ["mesh.boundary=wall", "wall.x_max.temperature=1", "time.step=0.01"]
    tables = [
        f"light.force=[{{file='{force}', column='F'}}, 0]",
        f"wall.x_min.temperature={{file='{wall}', column='wall'}}",
    ]
    found = run(WAVE, "table", *walls, *tables)
    wanted = run(WAVE, "formula", *walls, "light.force=0.02*x*t", "wall.x_min.temperature=1 + 0.2*t")
    np.testing.assert_allclose(field(found, index=-1), field(wanted, index=-1), rtol=1e-11)
    assert "but the run needs it from 0 to 2" in epochal("resume", found, settings=["time.end=2"], status=2).stderr
    assert (
        "it varies in time"
        in epochal("check", WAVE, settings=[*walls[:2], *tables, "time.scheme=steady"], status=2).stderr
    )


def test_a_run_replays_and_resumes_from_its_own_copy_and_refuses_a_changed_one():
    Path("source").mkdir()
    save(SAVED["semicolons"], "source/hydro.csv")
    source = shutil.copy(WAVE, "source")
    drift = "{file='hydro.csv', column='Te', scale=0.1}"
    settings = [
        TE % "hydro.csv",
        f"heavy.population=[{{density=0.1, temperature=1, velocity={drift}}}]",
        "time.step=0.005",
    ]
    assert 'file = "hydro.csv"' in epochal("check", source, settings=settings).stdout
    whole, half = run(source, "whole", *settings), run(source, "half", *settings, "time.end=0.25", "output.snapshots=1")
    shutil.rmtree("source")
    replay = run(whole / "input.toml", "replay")
    assert (replay / "input.toml").read_text() == (whole / "input.toml").read_text()
    epochal("resume", half, settings=["time.end=0.5"])
    for folder in (replay, half):
        np.testing.assert_array_equal(field(folder, index=-1), field(whole, index=-1))
    (copy,) = (half / "tables").iterdir()
    copy.write_text(SAVED["plain"])
    assert f"{copy} has changed" in epochal("resume", half, settings=["time.end=0.6"], status=2).stderr


def test_an_ensemble_scales_a_table_and_a_steady_state_starts_from_one():
    path = save(SAVED["plain"])
    uncertain = ["uncertain.gain={uniform=[1, 2]}", "ensemble.points=2", "time.end=1e-4"]
    table = f"light.temperature={{file='{path}', column='Te', scale='gain'}}"
    ensemble = run(WAVE, "ensemble", *uncertain, table, "light.density=1", command="ensemble")
    assert history(ensemble)["light_temperature_mean"][0] == pytest.approx(1.5 * HAT.mean(), rel=1e-12)
    assert len(list((ensemble / "tables").iterdir())) == 1
    steady = run(COUETTE, "steady", TE % path, "mesh.cells=8")
    assert record(steady)["steady"] and np.ptp(field(steady)) > 0.3
