// The collision terms are bilinear, so they are a sum over the pairs of parts that the closure gives.
#pragma once

#include <vector>

#include "core/portable.hpp"

namespace epochal {

/// Which of the operators to evaluate.
enum class Encounters { all, like, unlike };

/// A species' core, or its hot part.
struct Part {
  Species species;
  bool hot;
};

/// The cells that a pass is for. See TableSet::warm_ratio.
enum class Warmth { any, cool, warm };

/// Two parts that pass through a contraction together. Besides the terms between them, each may get its own like term.
struct PartPair {
  PerSpecies<Part> parts;
  PerSpecies<bool> like;
  bool between;
  Warmth warmth = Warmth::any;

  EPOCHAL_SHARED bool of_one_species() const { return parts.light.species == parts.heavy.species; }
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

/// Gives each pair of unlike parts one pass for the cool cells, and one for the warm.
inline std::vector<PartPair> split_by_warmth(const std::vector<PartPair>& pairs) {
  std::vector<PartPair> passes;
  for (const PartPair& pair : pairs) {
    passes.push_back(pair);
    if (!pair.between || pair.of_one_species()) continue;
    passes.back().warmth = Warmth::cool;
    passes.emplace_back(pair).warmth = Warmth::warm;
  }
  return passes;
}

}  // namespace epochal
