#pragma once

namespace epochal {

/// The two ways to apply an affine map: all of it to a state, or only its linear part to a change of state.
enum class Terms { affine, linear };

}  // namespace epochal
