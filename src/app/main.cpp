#include <CLI/CLI.hpp>
#include <csignal>
#include <optional>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/failure.hpp"
#include "app/kokkos_flags.hpp"
#include "app/placement.hpp"
#include "app/shipped.hpp"
#include "app/version.hpp"
#include "mesh/ranks.hpp"

namespace {

using namespace epochal;
using Command = int (*)(const Options&);

class CommandLine {
 public:
  CommandLine() {
    app_.require_subcommand(1);
    app_.set_version_flag("--version", std::string("epochal ") + version);
    app_.footer(
        "Kokkos's own flags (see --kokkos-help) and OMP_NUM_THREADS work.\n"
        "Exit status: 0 done, 1 a run or a check failed or was stopped, 2 bad usage or input.");

    with_output(with_input(add("run", "Solve a problem", run_command)));
    CLI::App& resume = add("resume", "Go on from a run's checkpoint", resume_command);
    resume.add_option("folder", options_.folder, "The run's folder")->required();
    with_quiet(with_settings(resume));
    with_json(
        with_input(add("check", "Print the resolved input, the memory needed and the stable step", check_command)));
    with_quiet(with_json(with_input(
                   add("converge", "Measure the errors of the degree, the mesh and the steps", converge_command))))
        .add_option("--within", options_.within, "Exit with status 1 if an error is larger, as in --within 0.05")
        ->type_name("ERROR")
        ->check([](const std::string& text) {
          return std::strtod(text.c_str(), nullptr) > 0 ? "" : "it must be a positive number";
        });
    with_json(with_input(add("coefficients", "Print the transport coefficients at the first cell's initial state",
                             coefficients_command)));
    with_json(add("verify", "Compute each published and exact check, beside its reference", verify_command))
        .add_option("topic", options_.topics, "Only these, by their headings in the full list");
    CLI::App& bench = with_json(add("bench", "Run the benchmark", bench_command));
    bench
        .add_option("--case", options_.bench_case,
                    "collide has no transport; flow has three axes; shock adds hot cells and iterations; gas has walls")
        ->transform(CLI::IsMember({"collide", "flow", "shock", "gas"}, CLI::ignore_case))
        ->capture_default_str();
    bench
        .add_option("--size", options_.bench_size,
                    "small takes seconds on a laptop; large fills a GPU, node four and cluster 64")
        ->transform(CLI::IsMember({"small", "medium", "large", "node", "cluster"}, CLI::ignore_case))
        ->capture_default_str();
    bench.add_option("--cells", options_.bench_cells, "Cells instead of a named size: a number for each axis")
        ->expected(1, 3)
        ->delimiter(',')
        ->check(CLI::Range(1, 1'000'000'000));
    bench.add_option("--steps", options_.bench_steps, "Timed steps instead of those of the named size")
        ->check(CLI::Range(1, 1'000'000));
    bench.add_option("--degree", options_.bench_degree, "Of the polynomials in velocity")
        ->check(CLI::Range(3, 16))
        ->capture_default_str();
    bench.add_flag("--axial", options_.bench_axial, "With axial symmetry, on one axis at most");
    with_output(with_input(add("ensemble", "Mean and spread under uncertain inputs", ensemble_command)));
    with_json(add("inputs", "List the shipped inputs, which can be run by name", inputs_command));
    with_json(add("info", "Version, commit, back end, compiler, libraries and hardware", info_command));
  }

  /// Returns the exit status if there is no command to run.
  std::optional<int> parse(int argc, char** argv) {
    std::vector<std::string> words;
    for (int i = 1; i < argc; ++i)
      (std::string(argv[i]).rfind("--kokkos-", 0) == 0 ? options_.kokkos_flags : words).emplace_back(argv[i]);
    if (std::count(options_.kokkos_flags.begin(), options_.kokkos_flags.end(), "--kokkos-help") > 0) {
      print(kokkos_help());
      return 0;
    }
    std::reverse(words.begin(), words.end());
    if (!words.empty() && words.back()[0] != '-' &&
        app_.get_subcommands([&](CLI::App* command) { return command->check_name(words.back()); }).empty()) {
      tell("epochal: error: there is no command '" + words.back() + "'\n" + app_.help());
      return status_bad_input;
    }
    try {
      app_.parse(words);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : status_bad_input;
    }
    return std::nullopt;
  }

  int run() {
    for (const std::string& flag : options_.kokkos_flags) {
      check_kokkos_flag(flag);
      if (is({check_command, coefficients_command, inputs_command})) warn(flag + ": it is not used by this command");
    }
    if (uses_ranks() && !is({info_command})) check_launch(is({run_command, resume_command, ensemble_command}));
    ranks::on_root([&] { options_.input = options_.input.empty() ? "" : find_input(options_.input); });
    options_.input = ranks::broadcast(options_.input);
    return command_(options_);
  }

  /// The others are for one process, and leave MPI alone.
  bool uses_ranks() const { return !is({check_command, coefficients_command, inputs_command, verify_command}); }

 private:
  bool is(std::initializer_list<Command> commands) const {
    return std::find(commands.begin(), commands.end(), command_) != commands.end();
  }

  CLI::App& add(const char* name, const char* purpose, Command command) {
    return *app_.add_subcommand(name, purpose)->callback([this, command] { command_ = command; });
  }

  CLI::App& with_input(CLI::App& command) {
    command.add_option("input", options_.input, "A TOML file, or the name of a shipped input")->required();
    return with_settings(command);
  }

  CLI::App& with_settings(CLI::App& command) {
    // One word at a time, or CLI11 would split a TOML list at its commas.
    command
        .add_option_function<std::string>(
            "--set", [this](const std::string& setting) { options_.settings.push_back(setting); },
            "Override a key, as in --set time.end=3; may be repeated")
        ->type_name("KEY=VALUE")
        ->trigger_on_parse();
    return command;
  }

  CLI::App& with_output(CLI::App& command) {
    command.add_option("-o,--output", options_.folder, "The folder to write into; by default runs/<the input's name>")
        ->type_name("DIR");
    command.add_flag("--overwrite", options_.overwrite, "Replace the run that the folder holds");
    return with_quiet(command);
  }

  CLI::App& with_quiet(CLI::App& command) {
    command.add_flag("-q,--quiet", options_.quiet, "Print only warnings and errors");
    return command;
  }

  CLI::App& with_json(CLI::App& command) {
    command.add_flag("--json", options_.json, "Print a JSON record");
    return command;
  }

  CLI::App app_{"epochal solves the kinetic equations of a light and a heavy species.", "epochal"};
  Options options_;
  Command command_ = nullptr;
};

int run_guarded(CommandLine& command_line) {
  try {
    const int status = command_line.run();
    finish_printing();
    return status;
  } catch (...) {
    settle_failure();
    tell("epochal: error: " + failure_cause());
    return failure_status();
  }
}

}  // namespace

int main(int argc, char** argv) try {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on the size of files is then an error like a full disk.
  std::signal(SIGPIPE, SIG_IGN);  // A run outlives the reader of its messages.
  reserve_memory_for_failure();
  CommandLine command_line;
  if (const std::optional<int> status = command_line.parse(argc, argv)) return *status;
  std::optional<ranks::World> world;
  if (command_line.uses_ranks()) world.emplace();
  return run_guarded(command_line);
} catch (const std::exception& error) {
  std::fprintf(stderr, "epochal: error: %s\n", error.what());
  return status_failed;
}
