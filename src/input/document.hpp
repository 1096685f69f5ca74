// TOML text to a tree of plain values and back. Nothing here knows what the keys mean.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace epochal {

using Json = nlohmann::ordered_json;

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

 private:
  void apply(const std::string& setting);

  std::string file_name_;
  Json root_;
  std::map<std::string, int> lines_;  ///< Zero for a setting
};

/// The place of a key in a tree, which is made if need be.
Json& place_in(Json& root, const std::string& key);

std::string to_toml(const Json& root);

}  // namespace epochal
