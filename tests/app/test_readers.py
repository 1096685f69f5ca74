"""Other programs find each value at its coordinates."""

import subprocess
import sys

import h5py
import numpy as np
import pytest
import xarray
from program import BOX, RELAXATION, ROOT, SHAPED, WAVE, datasets, run
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader

sys.path.insert(0, str(ROOT / "scripts"))
from plotting.distribution import along_x
from plotting.pictures import draw
from plotting.run import Run, Snapshot

MESHES = {1: "{cells=7, length=3.5}", 2: "{cells=[7, 5], length=[3.5, 5]}", 3: "{cells=[7, 5, 4], length=[3.5, 5, 6]}"}


def density(x, y=0, z=0):
    return 1 + 0.01 * x + 0.02 * y**2 + 0.003 * z**3


def test_h5py():
    with h5py.File(run(BOX, "out") / "fields_0000.h5") as file:
        assert (file.attrs["time"], file.attrs["format_version"]) == (0, 1)
        values = file["light/density"]
        z, y, x = np.meshgrid(*(axis[0][...] for axis in values.dims), indexing="ij")
        assert values.shape == (4, 5, 7) and x[0, 0, 0] == 0.25
        np.testing.assert_allclose(values[...], density(x, y, z), rtol=1e-14)
        np.testing.assert_allclose(file["heavy/pressure"][1, 2, 3], [0.7, 0, 0, 0.8, 0, 0.9], atol=1e-14)


def test_xarray():
    path = run(BOX, "out", "output.distribution=true") / "fields_0000.h5"
    tree = xarray.open_datatree(path, engine="h5netcdf")
    assert tree["heavy/velocity"].sel(x=1.25, y=3.5, z=5.25).values == pytest.approx([0.0125, 0.07, -0.1575])
    light = xarray.open_dataset(path, group="light", engine="h5netcdf")
    assert light.density.dims == ("z", "y", "x") and light.coefficients.dims == ("z", "y", "x", "mode")
    assert float(abs(light.density - density(light.x, light.y, light.z)).max()) < 1e-14


@pytest.mark.parametrize("axes", MESHES)
def test_vtk(axes):
    reader = vtkXdmfReader()
    reader.SetFileName(str(run(BOX, "a <b> & c", f"mesh={MESHES[axes]}") / "fields.xdmf"))
    reader.UpdateInformation()
    assert reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()) == (0, 0.025, 0.05)
    reader.UpdateTimeStep(0)
    grid, centres = reader.GetOutputDataObject(0), vtkCellCenters()
    centres.SetInputData(grid)
    centres.Update()
    places = vtk_to_numpy(centres.GetOutput().GetPoints().GetData()) * (np.arange(3) < axes)
    np.testing.assert_allclose(
        vtk_to_numpy(grid.GetCellData().GetArray("light_density")), density(*places.T), rtol=1e-7
    )
    np.testing.assert_allclose(
        vtk_to_numpy(grid.GetCellData().GetArray("heavy_velocity")), places * [0.01, 0.02, -0.03], atol=1e-7
    )
    reader.UpdateTimeStep(0.05)
    last = vtk_to_numpy(reader.GetOutputDataObject(0).GetCellData().GetArray("light_density"))
    assert np.array_equal(last, datasets("a <b> & c/fields_0002.h5")["light/density"].ravel())


@pytest.mark.parametrize("axes", MESHES)
def test_vtk_in_pieces_and_with_a_stride(axes):
    def cell_data(piece, pieces, stride=1):
        reader = vtkXdmfReader()
        reader.SetFileName("out/fields.xdmf")
        reader.SetStride(stride, 1, 1)
        reader.UpdateTimeStep(0.05, piece, pieces, 0)
        grid = reader.GetOutputDataObject(0)
        x0, x1, y0, y1, z0, z1 = grid.GetExtent()
        for name, components in (("light/density", 1), ("heavy/velocity", 3)):
            wanted = stored[name].reshape(*(1,) * (3 - axes), *stored["light/density"].shape, components)
            found = vtk_to_numpy(grid.GetCellData().GetArray(name.replace("/", "_")))
            assert np.array_equal(found.ravel(), wanted[z0:z1, y0:y1, x0 * stride : x1 * stride : stride].ravel())
        assert grid.GetCellData().GetArray("heavy_pressure").GetNumberOfTuples() == grid.GetNumberOfCells()
        return grid.GetNumberOfCells()

    stored = datasets(run(BOX, "out", f"mesh={MESHES[axes]}") / "fields_0002.h5")
    assert sum(cell_data(piece, 3) for piece in range(3)) == stored["light/density"].size
    assert cell_data(0, 1, stride=2) == stored["light/density"].size // 7 * 3


def test_a_stretched_cylinder_with_solids_is_read_and_drawn_where_it_lies():
    path = run(SHAPED, "out") / "fields_0000.h5"
    light = xarray.open_dataset(path, group="light", engine="h5netcdf")
    assert light.density.dims == ("z", "x") and int(light.density.isnull().sum()) == datasets(path)["solid"].sum() > 0
    assert float(abs(light.density - 1 - 0.2 * np.cos(light.x + light.z)).max()) < 1e-14
    reader, centres = vtkXdmfReader(), vtkCellCenters()
    reader.SetFileName("out/fields.xdmf")
    reader.UpdateTimeStep(0)
    centres.SetInputData(reader.GetOutputDataObject(0))
    centres.Update()
    r, _, z = vtk_to_numpy(centres.GetOutput().GetPoints().GetData()).T
    arrays = reader.GetOutputDataObject(0).GetCellData()
    wanted = np.where(vtk_to_numpy(arrays.GetArray("solid")), np.nan, 1 + 0.2 * np.cos(r + z))
    np.testing.assert_allclose(vtk_to_numpy(arrays.GetArray("light_density")), wanted, rtol=1e-6)
    drawn = Run(path.parent)
    panel = draw([drawn], [drawn.snapshot(0)]).axes[0]
    assert (panel.get_xlabel(), panel.get_ylabel(), panel.get_ylim()) == ("r", "z", (-1, 2))
    np.testing.assert_array_equal(panel.collections[0].get_coordinates()[0, :, 0], datasets(path)["x_edges"])


def test_the_written_modes_give_back_the_distribution():
    folder = run(
        RELAXATION, "out", "output.distribution=true", "velocity.degree=12", "light.velocity=0.4", "time.end=1e-9"
    )
    velocity, values = along_x(Snapshot(folder / "fields_0000.h5"), "light")
    np.testing.assert_allclose(values, np.exp(-((velocity - 0.4) ** 2) / 4) / (4 * np.pi) ** 1.5, atol=1e-9)


def test_a_picture_between_sliding_walls_shows_the_cross_flow_in_readable_units():
    settings = ["wall.x_max.velocity=[0, 50]", "velocity.degree=3", "mesh.cells=4", "time.end=2e-6"]
    plates = Run(run(ROOT / "inputs/argon_krypton_plates.toml", "out", *settings))
    last = plates.snapshot(-1)
    panels = {axes.get_ylabel(): axes for axes in draw([plates], [last]).axes}
    assert {"temperature (K)", "walls' stress along y (Pa)"} <= panels.keys()
    flow = panels["velocity along y (m s⁻¹)"]
    assert flow.get_xlabel() == "x (mm)"
    np.testing.assert_allclose(flow.lines[1].get_xdata(), [0.125, 0.375, 0.625, 0.875])
    np.testing.assert_allclose(flow.lines[1].get_ydata(), last.values["heavy/velocity"][:, 1])


def panels_of(name, *settings):
    drawn = Run(run(ROOT / f"inputs/{name}.toml", name, *settings))
    return {axes.get_title() or axes.get_ylabel(): axes for axes in draw([drawn], [drawn.snapshot(-1)]).axes}


def test_pictures_name_the_species_and_show_what_suits_them():
    gas = panels_of("helium_xenon", "time.end=1e-12", "velocity.degree=3", "heavy.pressure=500*exp(-x/1e-4)")
    assert {"pressure (Pa)", "helium fraction"} <= gas.keys()
    assert [line.get_label() for line in gas["density (m⁻³)"].lines[:2]] == ["helium", "xenon"]
    assert gas["density (m⁻³)"].get_yscale() == "log"
    plasma = panels_of("heat_bath", "time.end=1e-13", "velocity.degree=3")
    assert [line.get_label() for line in plasma["heat flux along x (W m⁻²)"].lines[:2]] == ["electrons", "ions"]
    local = datasets("heat_bath/fields_0004.h5")["light/local_heat_flux"][:, 0]
    np.testing.assert_array_equal(plasma["heat flux along x (W m⁻²)"].lines[2].get_ydata(), local)
    one = panels_of("channel", "time.end=1e-12", "velocity.degree=3")
    assert {title.split(" (")[0] for title in one if ":" in title} == {
        f"argon: {name}" for name in ("density", "temperature", "pressure", "speed")
    }


@pytest.mark.parametrize(
    ("command", "source", "settings"),
    [
        ("run", RELAXATION, ["output.spacing=log", "output.distribution=true"]),
        ("run", WAVE, ["model.field=zero-current"]),
        ("run", BOX, [f"mesh={MESHES[2]}"]),
        ("run", BOX, []),
        ("run", SHAPED, ["output.distribution=true"]),
        ("run", WAVE, ["solid=[{name='a', where='abs(x - 5) < 1', temperature=1}]", "mesh.spacing=9 + x"]),
        ("run", ROOT / "inputs/channel.toml", ["time.end=1e-12", "output.distribution=true"]),
        (
            "ensemble",
            ROOT / "inputs/helium_xenon.toml",
            ["uncertain.a={uniform=[1, 2]}", "light.pressure=a", "time.end=1e-9"],
        ),
        ("ensemble", WAVE, ["uncertain.a={uniform=[0.7, 0.9]}", "heavy.temperature=a", "ensemble.points=2"]),
    ],
)
@pytest.mark.unsanitized
def test_the_plot_script_draws_each_kind_of_run(command, source, settings):
    folder = run(source, "odd $name$ 'here'", *settings, command=command)
    environment = {"PATH": f"{sys.prefix}/bin:/usr/bin:/bin", "HOME": str(folder.parent.resolve())}
    subprocess.run([ROOT / "scripts/plot", folder, folder], check=True, env=environment)
    assert (folder / "plot.png").read_bytes().startswith(b"\x89PNG")
