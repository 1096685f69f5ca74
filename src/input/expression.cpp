#include "input/expression.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "input/hints.hpp"
#include "input/limits.hpp"

namespace epochal {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

const std::string name_letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

/// A parameter of the same name wins.
const Parameters physical_constants = {{"m_e", constants::electron_mass}, {"m_p", constants::proton_mass},
                                       {"amu", constants::atomic_mass},   {"q_e", constants::elementary_charge},
                                       {"k_B", constants::boltzmann},     {"eps_0", constants::permittivity}};

/// Calls visit(name, is_called) for each name in a text.
template <class Visit>
void for_each_name(const std::string& text, const Visit& visit) {
  for (std::size_t start = text.find_first_of(name_letters); start != std::string::npos;) {
    const std::size_t end = text.find_first_not_of(name_letters, start), next = text.find_first_not_of(' ', end);
    const bool in_number = is_digit(text[start]) || (start > 1 && text[start - 1] == '.' && is_digit(text[start - 2]));
    if (!in_number) visit(text.substr(start, end - start), next != std::string::npos && text[next] == '(');
    start = text.find_first_of(name_letters, end);
  }
}

/// Refuses what muparser would take in a sense that nobody means.
void screen(const std::string& text) {
  if (text.size() > limits::expression_length)
    throw InputError("the expression is longer than the limit of " + std::to_string(limits::expression_length) +
                     " characters");
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (depth > limits::nesting)
      throw InputError("parentheses nest deeper than the limit of " + std::to_string(limits::nesting));
    if (text[i] < ' ' || text[i] > '~' || text[i] == '"')
      throw InputError("an expression holds plain ASCII, without quotes");
    const bool compares = (i > 0 && std::string("<>!=").find(text[i - 1]) != std::string::npos) || text[i + 1] == '=';
    if (text[i] == '=' && !compares) throw InputError("'=' would assign; to compare, write '=='");
  }
  // 0 < x < 1 would be read as (0 < x) < 1.
  std::vector<int> comparisons = {0};
  for (const char c : text) {
    if (c == '(') comparisons.push_back(0);
    if (c == ')' && comparisons.size() > 1) comparisons.pop_back();
    if (std::string("&|?:,").find(c) != std::string::npos) comparisons.back() = 0;
    if ((c == '<' || c == '>') && ++comparisons.back() > 1)
      throw InputError("comparisons do not chain; write 'a < x && x < b'");
  }
}

void define_functions(mu::Parser& parser) {
  // With two arguments exactly, a decimal comma among them cannot pass for another argument.
  parser.DefineFun(
      "min", +[](double a, double b) { return a < b || std::isnan(a) ? a : b; });
  parser.DefineFun(
      "max", +[](double a, double b) { return a > b || std::isnan(a) ? a : b; });
  parser.DefineFun(
      "sum", +[](double a, double b) { return a + b; });
  parser.DefineFun(
      "avg", +[](double a, double b) { return (a + b) / 2; });
  parser.DefineFun(
      "pow", +[](double a, double b) { return std::pow(a, b); });
  parser.DefineFun(
      "erf", +[](double a) { return std::erf(a); });
  parser.DefineFun(
      "floor", +[](double a) { return std::floor(a); });
  parser.ClearConst();
  parser.DefineConst("pi", pi);
}

/// Without the random one that some versions of muparser have.
const std::vector<std::string>& function_names() {
  static const std::vector<std::string> names = [] {
    mu::Parser parser;
    define_functions(parser);
    std::vector<std::string> list;
    for (const auto& function : parser.GetFunDef())
      if (function.first != "rnd") list.push_back(function.first);
    return list;
  }();
  return names;
}

bool is_among(const std::string& name, const std::vector<std::string>& names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

void screen_calls(const std::string& text, const std::vector<std::string>& variables, const Parameters& parameters) {
  for_each_name(text, [&](const std::string& name, bool is_called) {
    if (!is_called || is_among(name, function_names())) return;
    const bool is_value = name == "pi" || is_among(name, variables) || parameters.count(name) > 0;
    throw InputError(
        "there is no function '" + name + "'" +
        (is_value ? "; a product needs its sign: write " + name + "*(" : function_hint(name, function_names())));
  });
}

std::string unknown_name(const std::string& name, std::vector<std::string> names, const Parameters& parameters) {
  names.emplace_back("pi");
  const std::string message = "'" + name + "' is not known here; the expression may use " + joined(names, ", ") +
                              ", the physical constants and the parameters";
  for (const Parameters* more : {&parameters, &physical_constants})
    for (const auto& entry : *more) names.push_back(entry.first);
  const std::string like = nearest(name, names);
  return 2 * edit_distance(name, like) <= name.size() ? message + "; did you mean " + like + "?" : message;
}

}  // namespace

struct Expression::Evaluator {
  mu::Parser parser;
  std::vector<double> variables;
  Parameters parameters;
  std::set<std::string> names;
};

Expression::Expression(const std::string& text, const std::vector<std::string>& variables, const Parameters& parameters)
    : evaluator_(std::make_shared<Evaluator>()) {
  const std::string plain = replaced(replaced(replaced(text, "**", "^"), "\n", " "), "\t", " ");
  screen(plain);
  screen_calls(plain, variables, parameters);
  Evaluator& e = *evaluator_;
  e.variables.resize(variables.size());
  try {
    define_functions(e.parser);
    e.parser.SetExpr(plain);
    const mu::varmap_type used = e.parser.GetUsedVar();  // A copy, since defining a name changes it
    for (const auto& [name, unused] : used) {
      const auto variable = std::find(variables.begin(), variables.end(), name);
      if (variable != variables.end()) {
        e.parser.DefineVar(name, &e.variables[variable - variables.begin()]);
        e.names.insert(name);
      } else if (parameters.count(name) > 0) {
        e.parser.DefineVar(name, &(e.parameters[name] = parameters.at(name)));
        e.names.insert(name);
      } else if (physical_constants.count(name) > 0) {
        e.parser.DefineVar(name, &(e.parameters[name] = physical_constants.at(name)));
      } else {
        const std::string hint = is_digit(name[0]) ? value_hint(text) : "";
        throw InputError(hint.empty() ? unknown_name(name, variables, parameters)
                                      : fmt::format("cannot read {}{}", name, hint));
      }
    }
    e.parser.Eval();
    if (e.parser.GetNumResults() != 1)
      throw InputError("\"" + text + "\" has a comma outside a function's arguments" + value_hint(text));
  } catch (const mu::ParserError& error) {
    throw InputError("\"" + text + "\" is not a number or an expression (" + trimmed(error.GetMsg()) + ")" +
                     value_hint(text));
  }
}

double Expression::operator()(const double* values) const {
  std::copy_n(values, evaluator_->variables.size(), evaluator_->variables.begin());
  return evaluator_->parser.Eval();
}

const std::set<std::string>& Expression::names() const { return evaluator_->names; }

std::set<std::string> Expression::names_in(const std::string& text) {
  std::set<std::string> names;
  for_each_name(text, [&](const std::string& name, bool /*is_called*/) { names.insert(name); });
  return names;
}

bool Expression::is_free_name(const std::string& name) {
  constexpr std::size_t longest = 64;
  return !name.empty() && name.size() <= longest && !is_digit(name[0]) &&
         name.find_first_not_of(name_letters) == std::string::npos && !is_among(name, function_names()) &&
         !is_among(name, {"x", "y", "z", "t", "pi", "cos_chi"});
}

}  // namespace epochal
