#include "tiers/tiers.h"

#define LOOPS fa_scalar_long_walk
#include "simd/scalar.h"
#include "tiers/compile_walk.h"
