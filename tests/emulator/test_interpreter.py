"""The stand-in itself: its arithmetic, each of its checks, and its counts."""

import re

import pytest
from emulation import FAULT, emulate, reports

# The cases of planted.cu, with what each must be told.
PLANTED = {
    "read_after_write": "a race: a read of what another warp wrote",
    "write_after_read": "a race: a write over what another warp read",
    "blocks_write": "a race: a write over what another block wrote",
    "warps_write": "a race: a write over what another warp wrote",
    "lanes_write": "a race: two lanes write different values",
    "no_fence": "a race: a read of what another block wrote",
    "unwritten_global": "a read of memory never written: offset 0 of an allocation",
    "unwritten_shared": r"never written: offset 0 of dynamic shared memory\n.* of block \(1, 0, 0\)",
    "unwritten_scratch": "never written: offset 0 of planted::scratch",
    "unwritten_to_host": "never written: an allocation is copied to the host",
    "past_the_end": r"out of bounds: .* which has 504\n  at `st.global.*in warp 1.*\n  in .*copy\(",
    "before_the_start": "out of bounds: 8 bytes at offset -8",
    "into_the_header": "out of bounds: .* at offset -8 of planted::view",
    "past_a_table": "out of bounds: 8 bytes at offset 1008 of planted::table",
    "into_a_table": "a write to planted::table, which is constant",
    "past_shared": "out of bounds: .* of dynamic shared memory, which has 504",
    "past_local": "out of bounds: 8 bytes at offset 64 of local memory",
    "past_a_copy": r"out of bounds: 24 bytes at offset 0 .* which has 16\n  in cudaMemcpy",
    "freed": "has been freed",
    "misaligned": "a misaligned access",
    "device_touches_host": "is not in the device's memory",
    "host_touches_device": "the host touched device memory",
    "warps_part": "the warps of a block wait at different barriers",
    "lanes_part": "the lanes of a warp wait at different barriers",
    "large_block": "a GPU would refuse .* 1025 x 1 x 1 threads",
    "much_shared": "a GPU would refuse .* 49153 bytes",
    "assertion": "the kernel aborted: mended",
    "instruction": "unknown instruction dp4a.s32.s32",
    "modifier": "unknown instruction add.sat.s32",
    "device_call": "unknown call of vprintf",
}


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_fault_is_found_and_its_mended_twin_passes(name):
    assert re.search(PLANTED[name], emulate(name, test_program="planted", status=FAULT))
    assert emulate(name, "mended", test_program="planted") == ""


def test_an_unknown_call_of_the_runtime_stops_the_run_by_name():
    assert "cudaGraphDestroy" in emulate("runtime_call", test_program="planted", status=127)
    emulate("runtime_call", "mended", test_program="planted")


def test_ptx_for_a_later_gpu_is_refused():
    assert "no PTX that sm_70 could compile" in emulate("--gpu", "7.0", "counted", test_program="planted", status=FAULT)


def test_arithmetic_agrees_with_the_hosts():
    assert re.fullmatch(r"0 of \d{5} differ\n", emulate("all", test_program="arithmetic"))


def test_counts_are_those_worked_out_by_hand(tmp_path):
    emulate("--report", tmp_path, "counted", test_program="planted")
    (report,) = reports(tmp_path)
    (counts,) = [kernel["labels"][""] for kernel in report["kernels"] if kernel["labels"]]
    blocks, warps, threads = 3, 6, 192
    assert (counts["launches"], counts["blocks"], counts["threads"], counts["barriers"]) == (1, blocks, 64, blocks)
    assert counts["multiply_adds"] == 10 * threads
    assert 20 * warps < counts["instructions"] < 100 * warps
    # One load is consecutive, one strided, and one the same in all lanes.
    assert counts["loads"]["global"] == {"requests": 12, "coalesced": 6, "broadcasts": 6, "bytes": 16 * threads}
    once = {"requests": warps, "coalesced": warps, "broadcasts": 0, "bytes": 8 * threads}
    assert counts["stores"]["global"] == counts["stores"]["shared"] == counts["loads"]["shared"] == once
    assert report["peak_bytes"] == 8 * (1001 + threads)
