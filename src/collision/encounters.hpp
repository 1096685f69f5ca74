// The collision terms are bilinear, so they are a sum over the pairs of parts that the closure gives.
#pragma once

#include <vector>

#include "core/portable.hpp"

namespace epochal {

/// Which of the operators to evaluate.
enum class Encounters { all, like, unlike };

/// One value for each of two gases that meet. The first is never the heavier.
template <class T>
struct Sides {
  T first, second;

  EPOCHAL_SHARED T& operator[](int side) { return side == 0 ? first : second; }
  EPOCHAL_SHARED const T& operator[](int side) const { return side == 0 ? first : second; }
};

/// What two gases are: the two species, or the two parts of one. Each choice has its own unlike tables.
enum Gases : int { light_parts = light, heavy_parts = heavy, two_species };

/// A species' core, or its hot part.
struct Part {
  Species species;
  bool hot;
};

/// Two parts that pass through a contraction together. Besides the terms between them, each may get its own like term.
struct PartPair {
  Sides<Part> parts;
  Sides<bool> like;
  bool between;

  EPOCHAL_SHARED Gases gases() const {
    return parts.first.species == parts.second.species ? static_cast<Gases>(parts.first.species) : two_species;
  }
};

/// The pairs, the cores' first.
///
/// The terms between two parts need them in frames that move together. A resting light frame is only epsilon u_H from
/// the heavy one, so the like terms can share that contraction. Otherwise they take one of their own, in their own
/// frames.
inline std::vector<PartPair> part_pairs(Encounters encounters, bool light_frames_move) {
  const Part light_core = {light, false}, light_hot = {light, true}, heavy_core = {heavy, false},
             heavy_hot = {heavy, true};
  if (encounters == Encounters::like) return {{{light_core, heavy_core}, {true, true}, false}};
  if (encounters == Encounters::unlike) return {{{light_core, heavy_core}, {false, false}, true}};
  const bool shared = !light_frames_move;
  std::vector<PartPair> pairs = {
      {{light_core, heavy_core}, {shared, shared}, true}, {{light_hot, heavy_core}, {shared, false}, true},
      {{light_core, heavy_hot}, {false, shared}, true},   {{light_hot, heavy_hot}, {false, false}, true},
      {{light_core, light_hot}, {false, false}, true},    {{heavy_core, heavy_hot}, {false, false}, true}};
  if (!shared)
    pairs.insert(pairs.end(),
                 {{{light_core, heavy_core}, {true, true}, false}, {{light_hot, heavy_hot}, {true, true}, false}});
  return pairs;
}

}  // namespace epochal
