#include "tiers/tiers.h"

#ifdef FA_ARM
#define LOOPS fa_neon_long_walk
#include "simd/neon.h"
#include "tiers/compile_walk.h"
#endif
