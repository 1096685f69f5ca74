#pragma once

#include "studies/ensemble/collocation.hpp"

namespace epochal {

/// Samples that run as one Simulation: homogeneous ones that share their tables are its cells,
/// and one with a mesh is a batch by itself.
struct Batch {
  std::vector<Sample> samples;
  Problem problem;
};

/// The most samples in a batch. Its steps are shared, and their error is a mean over its cells.
constexpr std::size_t largest_batch = 1024;

/// Splits a group of Collocation::groups into the samples of each batch.
std::vector<std::vector<Sample>> split_into_batches(const Input& input, const std::vector<Sample>& group);

/// Throws InputError, with the parameters' values, if a sample is not a valid input.
Batch make_batch(const Input& input, const Collocation& collocation, const std::vector<Sample>& samples);

}  // namespace epochal
