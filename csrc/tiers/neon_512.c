#include "tiers/tiers.h"

#ifdef FA_ARM
#define LANES 512
#define LOOPS fa_neon_512
#include "simd/neon.h"
#include "tiers/compile.h"
#endif
