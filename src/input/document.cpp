#include "input/document.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <limits>
#include <sstream>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "input/hints.hpp"
#include "input/limits.hpp"
#include "input/text_file.hpp"

namespace epochal {
namespace {

/// The parts of a key. An index keeps its opening bracket.
std::vector<std::string> parts_of(const std::string& key) {
  std::vector<std::string> parts = {""};
  for (const char c : key) {
    if (c == '.' || c == '[') parts.emplace_back();
    if (c != '.' && c != ']') parts.back() += c;
  }
  return parts;
}

bool is_index(const std::string& part) { return !part.empty() && part[0] == '['; }
std::size_t index_in(const std::string& part) { return std::strtoul(part.c_str() + 1, nullptr, 10) - 1; }

/// A date has no counterpart, and becomes null.
Json from_toml(const toml::node& node, const std::string& key, std::map<std::string, int>& lines) {
  constexpr std::size_t most_values = 10000;
  lines[key] = static_cast<int>(node.source().begin.line);
  if (lines.size() > most_values)
    throw InputError("the input has more values than the limit of " + std::to_string(most_values));
  if (const toml::table* table = node.as_table()) {
    Json object = Json::object();
    for (const auto& [name, value] : *table)
      object[std::string(name)] = from_toml(value, key + (key.empty() ? "" : ".") + std::string(name), lines);
    return object;
  }
  if (const toml::array* array = node.as_array()) {
    Json list = Json::array();
    for (const toml::node& item : *array)
      list.push_back(from_toml(item, key + "[" + std::to_string(list.size() + 1) + "]", lines));
    return list;
  }
  if (node.is_integer()) return node.as_integer()->get();
  if (node.is_floating_point()) return node.as_floating_point()->get();
  if (node.is_boolean()) return node.as_boolean()->get();
  if (node.is_string()) return node.as_string()->get();
  return nullptr;
}

/// toml++ limits the depth of lists, but recurses without bound over the parts of a dotted key.
void refuse_deep_keys(const std::string& text, const std::string& origin) {
  constexpr int most_dots = 1000;
  int dots = 0;
  for (const char c : text) {
    dots = c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots > most_dots)
      throw InputError(origin + ": a line has more dots than the limit of " + std::to_string(most_dots) +
                       " on nesting");
  }
}

std::string line_of(const std::string& text, std::size_t number) {
  std::size_t start = 0;
  for (; number > 1 && text.find('\n', start) != std::string::npos; --number) start = text.find('\n', start) + 1;
  return text.substr(start, std::min<std::size_t>(text.find('\n', start) - start, 200));
}

/// Why a line, of this number, is not TOML.
std::string syntax_error(const std::string& text, std::size_t number, const std::string& description) {
  const std::string line = trimmed(line_of(text, number));
  if (description.find("cannot redefine") == std::string::npos)
    return "cannot read '" + line + "' as TOML (" + description + ")" + syntax_hint(line);
  const auto name_in = [](const std::string& any) { return trimmed(any.substr(0, any.find_first_of("=#"))); };
  std::istringstream lines(text);
  std::size_t first = 0, earlier = 0;
  for (std::string other; ++earlier < number && std::getline(lines, other);)
    if (name_in(other) == name_in(line)) first = earlier;
  return name_in(line) + " is given twice" + (first > 0 ? ", first on line " + std::to_string(first) : "") +
         (line.rfind('[', 0) == 0 ? "; put its keys under one heading" : "; remove one of them");
}

}  // namespace

Document::Document(const std::string& text, std::string file_name, const std::vector<std::string>& settings)
    : file_name_(std::move(file_name)) {
  refuse_deep_keys(text, file_name_);
  try {
    root_ = from_toml(toml::parse(text), "", lines_);
  } catch (const toml::parse_error& error) {
    const std::size_t number = error.source().begin.line;
    throw InputError(file_name_ + ":" + std::to_string(number) + ": " +
                     syntax_error(text, number, std::string(error.description())));
  }
  lines_.erase("");
  file_lines_ = lines_;
  for (const std::string& setting : settings) apply(decode_text(setting));
}

void Document::apply(const std::string& setting) {
  const std::size_t sign = setting.find('=');
  const std::string key = trimmed(setting.substr(0, sign));
  if (sign == std::string::npos || key.empty()) throw InputError("--set " + setting + ": write KEY=VALUE");
  const std::string text = trimmed(setting.substr(sign + 1));
  refuse_deep_keys(setting, "--set");
  Json value = text;  // What is not a TOML value is a string.
  try {
    std::map<std::string, int> unused;
    const toml::table table = toml::parse("value = " + text);
    if (table.size() == 1) value = from_toml(*table.get("value"), key, unused);
  } catch (const toml::parse_error& error) {
    if (text.rfind('[', 0) == 0 || text.rfind('{', 0) == 0)
      throw InputError("--set " + key + ": cannot read " + text + " (" + std::string(error.description()) +
                       "); words in a list go in quotes");
  }
  place_in(root_, key) = value;
  for (auto entry = lines_.begin(); entry != lines_.end();)
    entry = entry->first.rfind(key + ".", 0) == 0 || entry->first.rfind(key + "[", 0) == 0 ? lines_.erase(entry)
                                                                                           : std::next(entry);
  lines_[key] = 0;
}

const Json* Document::find(const std::string& key) const {
  const Json* node = &root_;
  for (const std::string& part : parts_of(key)) {
    if (is_index(part) ? !node->is_array() || index_in(part) >= node->size() : !node->contains(part)) return nullptr;
    node = is_index(part) ? &(*node)[index_in(part)] : &(*node)[part];
  }
  return node;
}

int Document::line(std::string key) const {
  while (lines_.count(key) == 0) {
    const std::size_t end = key.find_last_of(".[");
    if (end == std::string::npos) return std::numeric_limits<int>::max();
    key.resize(end);
  }
  return lines_.at(key);
}

std::string Document::origin(std::string key) const {
  const int number = line(std::move(key));
  if (number == std::numeric_limits<int>::max()) return file_name_;
  return number == 0 ? "--set" : file_name_ + ":" + std::to_string(number);
}

Json& place_in(Json& root, const std::string& key) {
  Json* node = &root;
  for (const std::string& part : parts_of(key)) {
    const bool fits = is_index(part) ? node->is_array() : node->is_object();
    if ((!fits && !node->is_null()) || (is_index(part) && index_in(part) > node->size()))
      throw InputError("--set " + key + ": the input has no such place");
    node = is_index(part) ? &(*node)[index_in(part)] : &(*node)[part];
  }
  return *node;
}

}  // namespace epochal
