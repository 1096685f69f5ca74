// `rescale` and `shift` under axial symmetry on a CPU, with code of its own for each of the usual degrees. The runs are
// then so short that loops over them would take more instructions than the arithmetic.
#pragma once

#include "velocity/basis.hpp"

#ifdef EPOCHAL_SIMD
namespace epochal {

constexpr int top_unrolled_degree = 10;

inline bool has_unrolled_frames(const Modes& modes) { return modes.axial() && modes.degree() <= top_unrolled_degree; }

void rescale_unrolled(const Basis& basis, Real ratio, Real factor, Parity parity, const Real* in, Real* out);
void shift_unrolled(const Basis& basis, Real offset, const Real* in, Real* out);

}  // namespace epochal
#endif
