#include "tiers/tiers.h"

#ifdef FA_X86
#define SHORT_DISTANCES
#define LOOPS fa_avx2_short_walk
#include "simd/avx2.h"
#include "tiers/compile_walk.h"
#endif
