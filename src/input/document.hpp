// TOML text to a tree of plain values. Nothing here knows what the keys mean.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/json.hpp"

namespace epochal {

/// Keys are paths such as "time.end" and "light.population[2].density", in which lists count from 1.
class Document {
 public:
  /// `settings` are KEY=VALUE, and override the text. Throws InputError for bad syntax.
  Document(const std::string& text, std::string file_name, const std::vector<std::string>& settings);

  const Json& root() const { return root_; }

  /// Null if there is no such key.
  const Json* find(const std::string& key) const;

  /// "file:line" or "--set" for a key, or for the nearest table around it that exists.
  std::string origin(std::string key) const;
  int line(std::string key) const;

  bool is_set(const std::string& key) const { return find(key) != nullptr && line(key) == 0; }
  bool is_in_file(const std::string& key) const { return file_lines_.count(key) > 0; }

  /// Whether a key of the file gives way to a setting of `rival`, which cannot stand beside it.
  bool yields(const std::string& key, const std::string& rival) const { return is_set(rival) && !is_set(key); }

 private:
  void apply(const std::string& setting);

  std::string file_name_;
  Json root_;
  std::map<std::string, int> lines_;       ///< Zero for a setting
  std::map<std::string, int> file_lines_;  ///< Before any setting
};

/// The place of a key in a tree, which is made if need be.
Json& place_in(Json& root, const std::string& key);

}  // namespace epochal
