#include "tiers/tiers.h"

#define LOOPS fa_scalar_doubles
#include "simd/scalar.h"
#include "tiers/compile_doubles.h"
