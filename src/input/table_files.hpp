#pragma once

#include <filesystem>
#include <map>
#include <memory>

#include "input/data_table.hpp"

namespace epochal {

struct StoredFields;

/// The files that an input takes its tables and its start from. Each is read once, by one rank for all those of the
/// ranks::Scope.
///
/// A resolved input names a file's copy in the run's folder. That name holds a checksum of the text, so no other table
/// can take its place.
class TableFiles {
 public:
  struct File {
    std::string given, copy;  ///< Its names, from the input's folder and from the run's
    std::string text;
    std::string path;  ///< Where it was found
  };

  explicit TableFiles(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// By either of its names. One that `is_set` on the command line is also sought from the present folder. Throws
  /// InputError.
  const File& file(const std::string& name, bool is_set);
  /// The same for a snapshot, or for the last one in a run's folder.
  const File& snapshot(const std::string& name, bool is_set);

  std::shared_ptr<const StoredFields> fields(const File& snapshot);
  std::shared_ptr<const DataTable> table(const File& file, const std::vector<WantedColumn>& wanted);

  std::vector<const File*> all() const;

  /// A resolved input that names the files as they were given, for use outside a run's folder.
  std::string with_given_names(std::string resolved) const;

 private:
  const File* find(const std::string& name) const;
  std::filesystem::path locate(const std::string& name, bool is_set) const;

  std::filesystem::path folder_;
  std::map<std::string, File> files_;                                  ///< By the given name
  std::map<std::string, std::shared_ptr<const DataTable>> tables_;     ///< By the copy's name and the columns'
  std::map<std::string, std::shared_ptr<const StoredFields>> fields_;  ///< By the copy's name
};

}  // namespace epochal
