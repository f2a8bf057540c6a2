#include "tiers/tiers.h"

#ifdef FA_ARM
#define LANES 256
#define LOOPS fa_neon_256
#include "simd/neon.h"
#include "tiers/compile.h"
#endif
