#pragma once

#include "input/input.hpp"
#include "output/folder.hpp"

namespace epochal {

/// Writes the resolved input into a run's folder, with the copies of its tables.
void store_input(const Input& input, const Folder& folder);

/// Throws InputError if a table is not the one that the `resolved` text was written with.
void require_same_tables(const Input& input, const std::string& resolved, const Folder& folder);

}  // namespace epochal
