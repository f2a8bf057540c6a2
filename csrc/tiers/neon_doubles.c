#include "tiers/tiers.h"

#ifdef FA_ARM
#define LOOPS fa_neon_doubles
#include "simd/neon.h"
#include "tiers/compile_doubles.h"
#endif
