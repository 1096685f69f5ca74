#pragma once

namespace epochal {

// Defined in a source that the build writes.
extern const char* const version;
extern const char* const commit;
extern const char* const build_type;
extern const char* const target_cpu;
extern const char* const kokkos_kernels_version;

}  // namespace epochal
