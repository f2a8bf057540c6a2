#include "tiers/tiers.h"

#ifdef FA_ARM
#define LANES 1024
#define LOOPS fa_neon_1024
#include "simd/neon.h"
#include "tiers/compile.h"
#endif
