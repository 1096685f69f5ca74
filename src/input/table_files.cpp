#include "input/table_files.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "core/json.hpp"
#include "core/text.hpp"
#include "input/limits.hpp"
#include "input/text_file.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

/// As tables/hydro.0123abcd.csv. The checksum is Fowler, Noll and Vo's, and replaces an earlier one.
std::string name_of_copy(const std::filesystem::path& given, const std::string& text) {
  std::uint32_t checksum = 2166136261U;
  for (const unsigned char byte : text) checksum = (checksum ^ byte) * 16777619U;
  std::filesystem::path stem = given.stem();
  if (given.parent_path() == "tables" && stem.extension().string().size() == 9) stem = stem.stem();
  return fmt::format("tables/{}.{:08x}{}", stem.string(), checksum,
                     given.has_extension() ? given.extension().string() : ".txt");
}

}  // namespace

const TableFiles::File& TableFiles::file(const std::string& name) {
  for (const File* known : all())
    if (known->given == name || known->copy == name) return *known;
  std::string text;
  ranks::on_root([&] { text = read_text_file((folder_ / name).string(), limits::table_bytes); });
  text = ranks::broadcast(std::move(text));
  const std::string copy = name_of_copy(name, text);
  return files_[name] = {name, copy, std::move(text)};
}

std::shared_ptr<const Table> TableFiles::table(const File& file, const std::vector<WantedColumn>& wanted) {
  std::string key = file.copy;
  for (const WantedColumn& column : wanted) key += (column.required ? "\n!" : "\n?") + column.name;
  std::shared_ptr<const Table>& table = tables_[key];
  const std::string path = (folder_ / file.given).string();
  if (!table) table = std::make_shared<Table>(read_columns(file.text, path, wanted), path);
  return table;
}

std::vector<const TableFiles::File*> TableFiles::all() const {
  std::vector<const File*> files;
  files.reserve(files_.size());
  for (const auto& entry : files_) files.push_back(&entry.second);
  return files;
}

std::string TableFiles::with_given_names(std::string resolved) const {
  for (const File* file : all()) resolved = replaced(resolved, Json(file->copy).dump(), Json(file->given).dump());
  return resolved;
}

}  // namespace epochal
