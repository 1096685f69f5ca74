// Whether a run of the benchmark got the right answer.
#pragma once

#include "studies/benchmark/cases.hpp"
#include "studies/verification/check.hpp"

namespace epochal {

/// The answers beside the stored ones. There are none unless the cells are whole periods, and the degree and the steps
/// the usual ones; but cells that differ from their images fail at any degree and after any steps.
std::vector<Check> bench_checks(const BenchCase& bench, Simulation& simulation);

/// How the stored answers were made, and which runs have one.
extern const char* const bench_reference_origin;
extern const char* const bench_reference_range;

}  // namespace epochal
