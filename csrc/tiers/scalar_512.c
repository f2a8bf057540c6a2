#include "tiers/tiers.h"

#define LANES 512
#define LOOPS fa_scalar_512
#include "simd/scalar.h"
#include "tiers/compile.h"
