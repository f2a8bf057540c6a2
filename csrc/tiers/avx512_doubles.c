#include "tiers/tiers.h"

#ifdef FA_BUILDS_AVX512
#define LOOPS fa_avx512_doubles
#include "simd/avx512.h"
#include "tiers/compile_doubles.h"
#endif
