"""The benchmark, its record, and the tools that read it."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from program import ROOT, epochal

pytestmark = pytest.mark.unsanitized


def test_the_benchmark_passes_and_its_kernels_add_up_to_the_wall_time():
    said = json.loads(epochal("bench", "--case", "flow", "--cells", "8,8,8", "--json").stdout)
    assert said["verdict"] == "pass" and said["cell_steps_per_second"] == pytest.approx(5120 / said["seconds"]["steps"])
    assert sum(kernel["seconds"] for kernel in said["kernels"].values()) == pytest.approx(
        said["seconds"]["steps"], rel=0.1
    )
    assert all(kernel["flops"] > 0 and kernel["bytes"] > 0 for kernel in said["kernels"].values())


def test_the_benchmark_takes_a_gas_and_any_degree():
    gas = json.loads(epochal("bench", "--case", "gas", "--cells", "16,16,8", "--json").stdout)
    assert gas["verdict"] == "pass" and gas["input"]["model"]["epsilon"] == 0.5 and "y_max" in gas["input"]["wall"]
    low = json.loads(epochal("bench", "--degree", 4, "--cells", 16, "--json").stdout)
    assert (low["modes"], low["degree"], low["verdict"]) == (35, 4, "no-reference")
    assert "three axes" in epochal("bench", "--case", "gas", "--cells", 8, status=2).stderr


def test_a_suite_and_a_kokkos_tool_get_the_figure_of_merit():
    Path("tool.c").write_text(
        '#include <stdio.h>\nvoid kokkosp_declare_metadata(char* key, char* value) { printf("%s=%s\\n", key, value); }'
    )
    subprocess.run(["gcc", "-shared", "-fPIC", "tool.c", "-o", "tool.so"], check=True)
    said = epochal("bench", "--axial", "--cells", 8, env={"KOKKOS_PROFILE_LIBRARY": "./tool.so"}).stdout
    metadata = dict(re.findall(r"^epochal\.(\w+)=(.*)", said, re.MULTILINE))
    application = (ROOT / "perf/suites/application.py").read_text()
    merit, success = (re.search(f'{name}=r"(.*)"', application)[1] for name in ("fom_regex", "match"))
    assert float(re.search(merit, said)["fom"]) == pytest.approx(float(metadata["cell_steps_per_second"]))
    assert re.search(success, said) and (metadata["case"], metadata["verdict"]) == ("collide", "pass")


def test_a_result_names_the_release_that_is_cited():
    cited = re.search(r"^version: (.*)", (ROOT / "CITATION.cff").read_text(), re.M)[1]
    said = json.loads(epochal("bench", "--cells", 8, "--json").stdout)
    assert said["build"]["version"] == cited != "0.1.0" and epochal("--version").stdout == f"epochal {cited}\n"
    assert f"epochal {cited}, benchmark {said['benchmark_version']}" in epochal("bench", "--cells", 8).stdout


def test_the_benchmark_says_why_it_has_no_reference_or_no_room():
    assert "multiples of 8 cells" in epochal("bench", "--cells", 10).stdout
    assert "lower --size" in epochal("bench", "--case", "flow", "--size", "cluster", status=2).stderr


def test_the_roofline_takes_only_records_of_one_work_that_is_counted():
    def roofline(*records):
        return subprocess.run([ROOT / "perf/run", "roofline", *records], capture_output=True, text=True)

    said = json.loads(epochal("bench", "--cells", 8, "--json").stdout)
    Path("now.json").write_text(json.dumps(said))
    Path("older.json").write_text(json.dumps({**said, "benchmark_version": 2}))
    Path("gas.json").write_text(epochal("bench", "--case", "gas", "--cells", "2,2,2", "--json").stdout)
    assert "Portability" in roofline("now.json", "now.json").stdout and Path("roofline.png").exists()
    for name, cause in [("older.json", "benchmark_version"), ("gas.json", "not counted"), ("none.json", "no record")]:
        refusal = roofline("now.json", name)
        assert refusal.returncode == 2 and cause in refusal.stderr
