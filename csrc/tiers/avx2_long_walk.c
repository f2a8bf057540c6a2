#include "tiers/tiers.h"

#ifdef FA_X86
#define LOOPS fa_avx2_long_walk
#include "simd/avx2.h"
#include "tiers/compile_walk.h"
#endif
