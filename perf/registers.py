"""Each CUDA kernel's registers, stack and spills, as ptxas reports them. Run `scripts/build cuda` first."""

import json
import re
import shlex
import subprocess
import tempfile

from harness import ROOT, print_table

ENTRY = re.compile(
    r"Compiling entry function '(\w+)'.*?(\d+) bytes stack frame, "
    r"(\d+) bytes spill stores, (\d+) bytes spill loads.*?Used (\d+) registers",
    re.DOTALL,
)


def kernel_name(symbol: str) -> str:
    """The functor, or the function that holds the lambda."""
    text = subprocess.check_output(["c++filt", symbol], text=True).replace("(anonymous namespace)::", "")
    name = re.search(r"&\(?epochal::([\w:]+)", text) or re.search(r"epochal::(?!PackKernel)([\w:]+)", text)
    if re.search("ViewValueFunctor|ViewCopy", text):  # Kokkos's own, which fill or copy a View
        return ""
    contraction = re.search(r"CollisionKernel<epochal::(\w+)", text)
    return contraction[1] if contraction else name[1] if name else ""


def main() -> None:
    rows = {}
    for unit in json.loads((ROOT / "build/cuda/compile_commands.json").read_text()):
        if "epochal_kernels.dir" not in unit["command"]:
            continue
        flags = shlex.split(" ".join(re.findall(r" (-isystem \S+|-[ID]\S+|-arch=\S+|-std=\S+)", unit["command"])))
        with tempfile.NamedTemporaryFile(suffix=".cubin") as cubin:
            command = [
                "nvcc",
                "-x",
                "cu",
                "-cubin",
                "--extended-lambda",
                "-Xptxas",
                "-v",
                *flags,
                unit["file"],
                "-o",
                cubin.name,
            ]
            log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        for symbol, stack, stores, loads, registers in ENTRY.findall(log):
            if name := kernel_name(symbol):
                rows[name] = [name, registers, stack, stores, loads]
    print_table(["kernel", "registers", "stack bytes", "spill stores", "spill loads"], sorted(rows.values()))


if __name__ == "__main__":
    main()
