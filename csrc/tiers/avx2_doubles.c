#include "tiers/tiers.h"

#ifdef FA_X86
#define LOOPS fa_avx2_doubles
#include "simd/avx2.h"
#include "tiers/compile_doubles.h"
#endif
