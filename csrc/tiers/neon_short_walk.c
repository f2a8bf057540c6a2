#include "tiers/tiers.h"

#ifdef FA_ARM
#define SHORT_DISTANCES
#define LOOPS fa_neon_short_walk
#include "simd/neon.h"
#include "tiers/compile_walk.h"
#endif
