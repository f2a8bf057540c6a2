#include "tiers/tiers.h"

#ifdef FA_X86
#define LANES 512
#define LOOPS fa_avx2_512
#include "simd/avx2.h"
#include "tiers/compile.h"
#endif
