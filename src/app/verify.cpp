#include <fmt/format.h>

#include "app/check_table.hpp"
#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/machine.hpp"
#include "core/device.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "output/files.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

/// For each kind of evidence, how many checks there are and how many hold.
Json counts_by_kind(const std::vector<Check>& checks) {
  Json counts;
  for (const Evidence kind : all_evidence) {
    int total = 0, passed = 0;
    for (const Check& check : checks) {
      total += check.kind == kind;
      passed += check.kind == kind && check.passes();
    }
    counts[name_of(kind)] = {{"checks", total}, {"passed", passed}};
  }
  return counts;
}

std::vector<Topic> chosen_topics(const std::vector<std::string>& names) {
  const std::vector<Topic> all = all_topics();
  std::vector<Topic> chosen;
  for (const std::string& name : names) {
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const Topic& topic) { return edit_distance(topic.name, name) == 0; });
    if (found == all.end()) {
      std::string message = "there is no topic '" + name + "'. The topics are:";
      for (const Topic& topic : all) message += "\n  " + shell_quoted(topic.name);
      throw InputError(message);
    }
    chosen.push_back(*found);
  }
  return names.empty() ? all : chosen;
}

}  // namespace

int verify_command(const Options& options) {
  const std::vector<Topic> topics = chosen_topics(options.topics);
  const Device device(options.kokkos_flags, 1);  // Most of its problems have one cell.
  const Stopwatch watch;
  std::vector<Check> all;
  Json rows = Json::array();
  if (!options.json) print(check_heading());
  for (const Topic& topic : topics) {
    if (!options.json) print(topic.name);
    for (const Check& check : topic.run()) {
      all.push_back(check);
      rows.push_back(check_record(check));
      rows.back()["topic"] = topic.name;
      if (!options.json) print(check_line(check));
    }
  }
  const auto passed = static_cast<std::size_t>(
      std::count_if(all.begin(), all.end(), [](const Check& check) { return check.passes(); }));
  const Json counts = counts_by_kind(all);
  if (options.json) {
    print(json_text({{"format_version", format_version},
                     {"verdict", verdict_on(all)},
                     {"seconds", watch.seconds()},
                     {"counts", counts},
                     {"checks", rows},
                     {"build", build_record()},
                     {"machine", machine_record()}}));
  } else {
    for (const Evidence kind : all_evidence)
      print(fmt::format("{} values: {} of {} hold{}", name_of(kind), counts[name_of(kind)]["passed"].get<int>(),
                        counts[name_of(kind)]["checks"].get<int>(),
                        kind == Evidence::regression ? " (from the same method, so they check the code alone)" : ""));
    print(fmt::format("verdict: {} ({} of {} checks hold; {:.1f} s)", verdict_on(all), passed, all.size(),
                      watch.seconds()));
  }
  return exit_status_for(all);
}

}  // namespace epochal
