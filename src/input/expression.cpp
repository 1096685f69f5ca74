#include "input/expression.hpp"

#include <muParser.h>

#include <algorithm>
#include <cmath>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "input/limits.hpp"

namespace epochal {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool has_decimal_comma(const std::string& text) {
  for (std::size_t i = 1; i + 1 < text.size(); ++i)
    if (text[i] == ',' && is_digit(text[i - 1]) && is_digit(text[i + 1])) return true;
  return false;
}

std::string comma_hint(const std::string& text) {
  return has_decimal_comma(text) ? "; write a decimal point, not a decimal comma" : "";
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
  Evaluator& e = *evaluator_;
  e.variables.resize(variables.size());
  try {
    define_functions(e.parser);
    e.parser.SetExpr(plain);
    for (const auto& used : e.parser.GetUsedVar()) e.names.insert(used.first);
    for (const std::string& name : e.names) {
      const auto variable = std::find(variables.begin(), variables.end(), name);
      if (variable != variables.end()) {
        e.parser.DefineVar(name, &e.variables[variable - variables.begin()]);
      } else if (parameters.count(name) > 0) {
        e.parser.DefineVar(name, &(e.parameters[name] = parameters.at(name)));
      } else {
        throw InputError("'" + name + "' is not known here; the expression may use " + joined(variables, ", ") +
                         (variables.empty() ? "" : ", ") + "pi and the parameters");
      }
    }
    e.parser.Eval();
    if (e.parser.GetNumResults() != 1)
      throw InputError("\"" + text + "\" has a comma outside a function's arguments" + comma_hint(text));
  } catch (const mu::ParserError& error) {
    throw InputError("\"" + text + "\" is not a number or an expression (" + trimmed(error.GetMsg()) + ")" +
                     comma_hint(text));
  }
}

double Expression::operator()(const double* values) const {
  std::copy_n(values, evaluator_->variables.size(), evaluator_->variables.begin());
  return evaluator_->parser.Eval();
}

const std::set<std::string>& Expression::names() const { return evaluator_->names; }

bool Expression::is_free_name(const std::string& name) {
  static const std::set<std::string> taken = [] {
    mu::Parser parser;
    define_functions(parser);
    std::set<std::string> names = {"x", "y", "z", "t", "pi", "cos_chi"};
    for (const auto& function : parser.GetFunDef()) names.insert(function.first);
    return names;
  }();
  const char* letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
  constexpr std::size_t longest = 64;
  return !name.empty() && name.size() <= longest && !is_digit(name[0]) &&
         name.find_first_not_of(letters) == std::string::npos && taken.count(name) == 0;
}

}  // namespace epochal
