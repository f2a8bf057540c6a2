#include "tiers/tiers.h"

#ifdef FA_X86
#define LANES 1024
#define LOOPS fa_avx2_1024
#include "simd/avx2.h"
#include "tiers/compile.h"
#endif
