#include "tiers/tiers.h"

#ifdef FA_BUILDS_AVX512
#define LANES 1024
#define LOOPS fa_avx512_1024
#include "simd/avx512.h"
#include "tiers/compile.h"
#endif
