#include "app/shipped.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/machine.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "folders.hpp"
#include "output/files.hpp"

namespace epochal {
namespace {

Path program_folder() {
  std::error_code no_proc;
  return std::filesystem::read_symlink("/proc/self/exe", no_proc).parent_path();
}

Path inputs_folder() {
  std::error_code ignored;
  const Path installed = (program_folder() / data_from_program / "inputs").lexically_normal();
  return std::filesystem::is_directory(installed, ignored) ? installed : Path(source_folder) / "inputs";
}

std::vector<std::string> shipped_names() {
  std::vector<std::string> names;
  std::error_code none;
  for (const auto& file : std::filesystem::directory_iterator(inputs_folder(), none))
    if (file.path().extension() == ".toml") names.push_back(file.path().stem().string());
  std::sort(names.begin(), names.end());
  return names;
}

Path shipped_file(const std::string& name) { return inputs_folder() / (name + ".toml"); }

}  // namespace

std::string find_input(const std::string& path) {
  namespace fs = std::filesystem;
  const Path given = path;
  std::error_code ignored;
  const bool plain = !given.has_parent_path() || (given.parent_path() == "inputs" && !fs::exists("inputs", ignored));
  const fs::file_status status = fs::symlink_status(given, ignored);
  if (!plain || (fs::exists(status) && !fs::is_directory(status))) return path;
  if (fs::is_regular_file(path + ".toml", ignored)) return path + ".toml";  // The user's own comes first.
  const std::string name = (given.extension() == ".toml" ? given.stem() : given.filename()).string();
  const std::string like = nearest(name, shipped_names());
  if (like == name && !name.empty()) {
    if (given.has_extension())
      tell("epochal: there is no " + path + " here, so this is " + shipped_file(name).string());
    return shipped_file(name).string();
  }
  if (fs::exists(status) || like.empty()) return path;
  throw InputError(
      "cannot read " + path + ": No such file, nor a shipped input of that name; " +
      (2 * edit_distance(name, like) < name.size() ? "did you mean " + like + "?" : "`epochal inputs` lists those"));
}

std::string plot_command() {
  std::error_code ignored;
  const Path installed = program_folder() / "epochal-plot", script = Path(source_folder) / "scripts/plot";
  if (std::filesystem::exists(installed, ignored)) return shell_quoted(installed.string());
  return std::filesystem::proximate(script, ignored) == "scripts/plot" ? "scripts/plot" : shell_quoted(script.string());
}

int inputs_command(const Options& options) {
  const std::vector<std::string> names = shipped_names();
  if (names.empty()) throw RunError("the shipped inputs are missing from " + inputs_folder().string());
  Json list = Json::array();
  for (const std::string& name : names) {
    const std::string description = labelled_line(shipped_file(name), "#");
    list.push_back({{"name", name}, {"path", shipped_file(name).string()}, {"description", description}});
    if (!options.json) print(fmt::format("{:<19} {}", name, description));
  }
  if (options.json) print(json_text(list));
  if (!options.json) tell("Run one with: epochal run NAME. The files are in " + inputs_folder().string());
  return 0;
}

}  // namespace epochal
