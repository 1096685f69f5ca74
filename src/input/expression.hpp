#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace epochal {

using Parameters = std::map<std::string, double>;

/// An arithmetic expression in some variables, the parameters, pi and the physical constants. Copies share one
/// evaluator, so it serves one thread at a time.
class Expression {
 public:
  /// Throws InputError, with the cause, if the text is not an expression in these names.
  Expression(const std::string& text, const std::vector<std::string>& variables, const Parameters& parameters);

  /// Takes a value for each variable.
  double operator()(const double* values) const;

  /// The variables and parameters that appear in it.
  const std::set<std::string>& names() const;

  /// All names in a text, known or not.
  static std::set<std::string> names_in(const std::string& text);

  /// Whether a parameter may have this name.
  static bool is_free_name(const std::string& name);

 private:
  struct Evaluator;
  std::shared_ptr<Evaluator> evaluator_;
};

}  // namespace epochal
