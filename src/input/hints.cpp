#include "input/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "core/text.hpp"

namespace epochal {
namespace {

bool is_digit_at(const std::string& text, std::size_t i) {
  return i < text.size() && std::isdigit(static_cast<unsigned char>(text[i])) != 0;
}

bool has_decimal_comma(const std::string& text) {
  for (std::size_t i = 1; i < text.size(); ++i)
    if (text[i] == ',' && is_digit_at(text, i - 1) && is_digit_at(text, i + 1)) return true;
  return false;
}

bool is_unit(const std::string& word) {
  static const std::vector<std::string> units = {"eV", "keV", "MeV", "K",  "m",  "cm", "mm", "um", "nm", "km",
                                                 "s",  "ms",  "us",  "ns", "ps", "fs", "kg", "g",  "N",  "Pa"};
  return std::find(units.begin(), units.end(), word) != units.end();
}

/// For the first number that has a name right behind it, as in 1d20, 2 keV or 2x.
std::string suffix_hint(const std::string& text) {
  const std::string letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
  for (std::size_t start = 0, end = 0; start < text.size(); start = std::max(end, start + 1)) {
    if (!is_digit_at(text, start)) {  // A name's digits are no number.
      end = text.find_first_not_of(letters + "0123456789", start);
      continue;
    }
    const auto digits_from = [&](std::size_t i) {
      return std::min(text.find_first_not_of("0123456789.", i), text.size());
    };
    end = digits_from(start);
    const std::size_t power = end + (end < text.size() && (text[end + 1] == '-' || text[end + 1] == '+') ? 2 : 1);
    const int mark = is_digit_at(text, power) ? std::tolower(static_cast<unsigned char>(text[end])) : 0;
    if (mark == 'd')
      return "; the exponent takes an e: write " + text.substr(start, end - start) + "e" +
             text.substr(end + 1, digits_from(power) - end - 1);
    if (mark == 'e') end = digits_from(power);
    const std::string number = text.substr(start, end - start), rest = trimmed(text.substr(end));
    const std::string name = rest.substr(0, rest.find_first_not_of(letters));
    if (is_unit(name))
      return "; a value carries no unit: write a plain number, which under units.system = \"SI\" is in m, s, kg, and "
             "eV for a plasma or K for a gas" +
             (name == "keV" && mark == 0 ? fmt::format(" ({0} keV is {0}e3)", number) : "");
    if (!name.empty()) return fmt::format("; a product needs its sign: write {}*{}", number, name);
  }
  return "";
}

}  // namespace

std::string value_hint(const std::string& value) {
  std::string suffix = suffix_hint(value);
  if (!suffix.empty()) return suffix;
  return has_decimal_comma(value) ? "; write a decimal point, not a decimal comma" : "";
}

std::string syntax_hint(const std::string& line) {
  const std::string code = line.substr(0, line.find('#'));
  const std::string value = code.find('=') == std::string::npos ? "" : trimmed(code.substr(code.find('=') + 1));
  if (value.empty() || value[0] == '"') return "";
  for (const std::string truth : {"true", "false"})
    if (edit_distance(replaced(value, ".", ""), truth) == 0) return "; write " + truth + ", in lower case";
  std::string suffix = suffix_hint(value);
  if (!suffix.empty() || value[0] == '[') return suffix;
  if (value.find_first_not_of("0123456789+-eE,.") != std::string::npos)
    return "; words and expressions go in straight quotes";
  return value.find(',') != std::string::npos
             ? "; write a decimal point, not a decimal comma, and put a list in brackets"
             : "; a number needs a digit on both sides of its point, and no leading zero";
}

std::string function_hint(const std::string& name, const std::vector<std::string>& functions) {
  static const std::map<std::string, std::string> instead = {
      {"arcsin", "asin(a)"},     {"arccos", "acos(a)"}, {"arctan", "atan(a)"},       {"arctan2", "atan2(a, b)"},
      {"ceil", "-floor(-a)"},    {"round", "rint(a)"},  {"erfc", "1 - erf(a)"},      {"sech", "1/cosh(a)"},
      {"cbrt", "a^(1/3)"},       {"power", "a^b"},      {"mod", "a - b*floor(a/b)"}, {"heaviside", "a > 0 ? 1 : 0"},
      {"step", "a > 0 ? 1 : 0"}, {"if", "a ? b : c"},   {"where", "a ? b : c"}};
  for (const auto& [theirs, ours] : instead)
    if (edit_distance(name, theirs) == 0) return "; write " + ours;
  if (name == "rnd" || name.rfind("rand", 0) == 0)
    return "; a run must repeat, so nothing is random: write a sum of waves, or give a parameter under [uncertain]";
  return "; did you mean " + nearest(name, functions) + "? The functions are " + joined(functions, ", ");
}

}  // namespace epochal
