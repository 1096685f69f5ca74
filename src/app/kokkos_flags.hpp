// Kokkos ignores a flag that it does not know, and ends with a bare "stoi" at a bad number. So they are checked here.
#pragma once

#include <string>

namespace epochal {

/// Throws InputError for a flag that no Kokkos has, or a bad value. Warns of one that only another version has.
void check_kokkos_flag(const std::string& flag);

std::string kokkos_help();

}  // namespace epochal
