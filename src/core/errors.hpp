#pragma once

#include <stdexcept>

namespace epochal {

/// An error that every rank raises together (see ranks::together), so that one of them can report it.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The problem, as it was stated, cannot be solved. The program ends with status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A run failed on its way. The program ends with status 1.
class RunError : public Error {
 public:
  using Error::Error;
};

}  // namespace epochal
