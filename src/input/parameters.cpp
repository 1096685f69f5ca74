// The tables [parameters] and [uncertain].
#include <algorithm>

#include "core/text.hpp"
#include "input/sections.hpp"

namespace epochal {
namespace {

/// The names in the table `parameters` or `uncertain` that a parameter may have.
std::vector<std::string> parameter_names(Reader& reader, const std::string& table, std::size_t most) {
  std::vector<std::string> names;
  const Json* entries = reader.document().find(table);
  if (entries == nullptr || !entries->is_object()) return names;
  if (entries->size() > most)
    reader.refuse(table,
                  "it has " + std::to_string(entries->size()) + " entries, and the limit is " + std::to_string(most));
  for (const auto& item : entries->items()) {
    if (!Expression::is_free_name(item.key())) {
      reader.refuse(table + "." + item.key(),
                    "a name has letters, digits and underscores, and is not x, y, z, t, pi, cos_chi or a function");
    } else if (names.size() < most) {
      names.push_back(item.key());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

Uncertain to_uncertain(Reader& reader, const std::string& name, Json& value) {
  const char* form = "write { uniform = [low, high] } or { normal = [mean, deviation] }";
  if (!value.is_object() || value.size() != 1 || !value.front().is_array() || value.front().size() != 2)
    throw InputError(form);
  Json kind = value.begin().key(), numbers = value.front();
  const bool normal = Reader::to_choice(kind, {"uniform", "normal"}) == 1;
  const double first = reader.to_number(numbers[0], any_size), second = reader.to_number(numbers[1], any_size);
  if (normal ? second <= 0 : second <= first)
    throw InputError(normal ? "the deviation must be positive" : "the low end must be below the high one");
  value = Json::object({{kind.get<std::string>(), numbers}});
  return {name, normal, normal ? first : (first + second) / 2, normal ? second : (second - first) / 2, false};
}

/// Defines each parameter after those that it uses, so that their order in the file does not matter.
class ParameterReader {
 public:
  ParameterReader(Reader& reader, const std::vector<double>& sample) : reader_(reader), sample_(sample) {
    for (const std::string& name : parameter_names(reader, "parameters", limits::parameters))
      keys_[name] = "parameters." + name;
    for (const std::string& name : parameter_names(reader, "uncertain", limits::uncertain_parameters)) {
      const std::string key = "uncertain." + name;
      if (keys_.count(name) > 0 && reader.document().yields(key, keys_[name])) continue;
      if (keys_.count(name) > 0 && !reader.document().yields(keys_[name], key))
        reader.refuse(key, keys_[name] + " has the same name");
      keys_[name] = key;
      uncertain_.push_back({name, false, 1, 0, false});
    }
  }

  std::vector<Uncertain> read_all() {
    for (const auto& entry : keys_) read(entry.first);
    return uncertain_;
  }

 private:
  void read(const std::string& name) {
    if (keys_.count(name) == 0 || reader_.parameters().count(name) > 0) return;
    if (const auto start = std::find(pending_.begin(), pending_.end(), name); start != pending_.end()) {
      reader_.refuse(keys_[name],
                     "it depends on itself: " + joined({start, pending_.end()}, " uses ") + " uses " + name);
      reader_.define(name, 1, {});
      return;
    }
    pending_.push_back(name);
    read_those_in(*reader_.document().find(keys_[name]));
    pending_.pop_back();
    if (reader_.parameters().count(name) == 0) define(name, keys_[name]);
  }

  void read_those_in(const Json& value) {
    if (value.is_structured())
      for (const Json& part : value) read_those_in(part);
    if (value.is_string())
      for (const std::string& name : Expression::names_in(value.get<std::string>())) read(name);
  }

  void define(const std::string& name, const std::string& key) {
    for (std::size_t i = 0; i < uncertain_.size(); ++i) {
      if (uncertain_[i].name != name) continue;
      const auto convert = [&](Json& value) { return to_uncertain(reader_, name, value); };
      uncertain_[i] = reader_.read(key, {}, convert).value_or(uncertain_[i]);
      reader_.define(name, sample_.empty() ? uncertain_[i].mean : sample_.at(i), {name});
      return;
    }
    double value = 1;
    const std::set<std::string> sources =
        reader_.admitting_uncertainty([&] { value = reader_.number(key, {}, any_size).value_or(1); });
    reader_.define(name, value, sources);
  }

  Reader& reader_;
  const std::vector<double>& sample_;
  std::map<std::string, std::string> keys_;  ///< By name
  std::vector<Uncertain> uncertain_;
  std::vector<std::string> pending_;  ///< Each waits for the next
};

}  // namespace

std::vector<Uncertain> read_parameters(Reader& reader, const std::vector<double>& sample) {
  return ParameterReader(reader, sample).read_all();
}

void check_parameters_used(Reader& reader) {
  if (!reader.faultless()) return;  // A bad expression hides the names that it uses.
  const Document& document = reader.document();
  std::vector<std::string> used, unused;
  for (const auto& entry : reader.parameters()) (reader.is_used(entry.first) ? used : unused).push_back(entry.first);
  for (const std::string& name : unused) {
    const bool plain = reader.resolved().contains(Json::json_pointer("/parameters/" + name));
    const std::string key = (plain ? "parameters." : "uncertain.") + name, cause = "no expression uses it";
    if (!plain || document.is_in_file(key) || document.is_in_file("uncertain." + name)) {
      reader.warn(key, cause);
    } else {
      reader.refuse(key, cause + (used.empty() ? ", nor any other parameter"
                                               : "; did you mean parameters." + nearest(name, used) + "?"));
    }
  }
}

}  // namespace epochal
