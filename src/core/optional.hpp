#pragma once

#include <Kokkos_Macros.hpp>
#include <type_traits>

namespace epochal {

/// A value that may be absent. It stands in for std::optional, which a GPU's kernels cannot use.
template <class T>
class Optional {
 public:
  Optional() = default;

  template <class Value, class = std::enable_if_t<std::is_convertible_v<const Value&, T>>>
  Optional(const Value& value) : value_(value), present_(true) {}  // NOLINT(google-explicit-constructor)

  /// An optional Field is also an optional ConstField.
  template <class Value, class = std::enable_if_t<std::is_convertible_v<const Value&, T>>>
  Optional(const Optional<Value>& other)  // NOLINT(google-explicit-constructor)
      : value_(*other), present_(other) {}

  KOKKOS_FORCEINLINE_FUNCTION explicit operator bool() const { return present_; }
  KOKKOS_FORCEINLINE_FUNCTION const T& operator*() const { return value_; }
  KOKKOS_FORCEINLINE_FUNCTION const T* operator->() const { return &value_; }

 private:
  T value_ = {};
  bool present_ = false;
};

}  // namespace epochal
