#include "tiers/tiers.h"

#ifdef FA_X86
#define LANES 256
#define LOOPS fa_avx2_256
#include "simd/avx2.h"
#include "tiers/compile.h"
#endif
