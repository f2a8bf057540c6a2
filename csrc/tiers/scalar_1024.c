#include "tiers/tiers.h"

#define LANES 1024
#define LOOPS fa_scalar_1024
#include "simd/scalar.h"
#include "tiers/compile.h"
