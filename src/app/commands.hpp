// The commands. Each returns the exit status, or throws an Error.
#pragma once

#include <string>
#include <vector>

namespace epochal {

/// All that a command line can say. Each command reads its own part.
struct Options {
  std::string input, folder;
  std::vector<std::string> settings, kokkos_flags;
  std::vector<std::string> topics;  ///< Those that `verify` is to examine; none for all
  bool overwrite = false, quiet = false, json = false;
  double within = 0;  ///< The error that `converge` allows; zero for any

  std::string bench_case = "collide", bench_size = "small";
  std::vector<std::int64_t> bench_cells;
  int bench_steps = 0, bench_degree = 8;
  bool bench_axial = false;
};

int run_command(const Options& options);
int resume_command(const Options& options);
int check_command(const Options& options);
int converge_command(const Options& options);
int coefficients_command(const Options& options);
int verify_command(const Options& options);
int bench_command(const Options& options);
int ensemble_command(const Options& options);
int inputs_command(const Options& options);
int info_command(const Options& options);

}  // namespace epochal
