#include "tiers/tiers.h"

#define LANES 256
#define LOOPS fa_scalar_256
#include "simd/scalar.h"
#include "tiers/compile.h"
