/* Picks the loops for a tier and a number of lanes. */
#include "tiers/tiers.h"

extern const fa_loops fa_scalar_256, fa_scalar_512, fa_scalar_1024;
extern const fa_loops fa_neon_256, fa_neon_512, fa_neon_1024;
extern const fa_loops fa_avx2_256, fa_avx2_512, fa_avx2_1024;
extern const fa_loops fa_avx512_512, fa_avx512_1024;

/* An AVX-512 register is too wide for the narrowest bitsets. */
#ifdef FA_X86
#define AVX512_NARROWEST fa_avx2_256
#else
#define AVX512_NARROWEST fa_scalar_256
#endif

static const fa_loops *const tables[FA_AVX512 + 1][3] = {
    [FA_SCALAR] = {&fa_scalar_256, &fa_scalar_512, &fa_scalar_1024},
#ifdef FA_ARM
    [FA_NEON] = {&fa_neon_256, &fa_neon_512, &fa_neon_1024},
#endif
#ifdef FA_X86
    [FA_AVX2] = {&fa_avx2_256, &fa_avx2_512, &fa_avx2_1024},
#endif
#ifdef FA_BUILDS_AVX512
    [FA_AVX512] = {&AVX512_NARROWEST, &fa_avx512_512, &fa_avx512_1024},
#endif
};

static const fa_loops *loops_for(fa_tier tier, int32_t lanes) {
    return tables[tier][(lanes > 256) + (lanes > 512)];
}

const fa_sweep_loops *fa_sweep_loops_for(fa_tier tier, int32_t lanes) {
    return loops_for(tier, lanes)->sweep;
}

const fa_measure_loops *fa_measure_loops_for(fa_tier tier, int32_t lanes) {
    return loops_for(tier, lanes)->measure;
}

fa_triangle_loop *fa_triangle_loop_for(fa_tier tier, int32_t lanes) {
    return loops_for(tier, lanes)->triangles;
}

const fa_repair_loops *fa_repair_loops_for(fa_tier tier) {
    return loops_for(tier, FA_REPAIR_LANES)->repair;
}

const fa_set_loops *fa_set_loops_for(fa_tier tier) { return loops_for(tier, FA_SET_LANES)->sets; }

const fa_single_loops *fa_single_loops_for(fa_tier tier) {
    return loops_for(tier, FA_BALL_LANES)->singles;
}

fa_worth_loop *fa_worth_loop_for(fa_tier tier) { return loops_for(tier, FA_WORTH_LANES)->worth; }

fa_doubling_loop *fa_doubling_loop_for(fa_tier tier) {
    return loops_for(tier, FA_DOUBLED_LANES)->doubling;
}

extern const fa_double_loops fa_scalar_doubles, fa_neon_doubles, fa_avx2_doubles, fa_avx512_doubles;

static const fa_double_loops *const double_tables[FA_AVX512 + 1] = {
    [FA_SCALAR] = &fa_scalar_doubles,
#ifdef FA_ARM
    [FA_NEON] = &fa_neon_doubles,
#endif
#ifdef FA_X86
    [FA_AVX2] = &fa_avx2_doubles,
#endif
#ifdef FA_BUILDS_AVX512
    [FA_AVX512] = &fa_avx512_doubles,
#endif
};

const fa_lane_loops *fa_lane_loops_for(fa_tier tier) { return double_tables[tier]->lanes; }

fa_tally_loop *fa_tally_loop_for(fa_tier tier) { return double_tables[tier]->tally; }

const fa_path_loops *fa_path_loops_for(fa_tier tier) { return double_tables[tier]->paths; }

const fa_step_loops *fa_step_loops_for(fa_tier tier) { return double_tables[tier]->steps; }

const fa_tight_loops *fa_tight_loops_for(fa_tier tier) { return double_tables[tier]->tight; }

extern const fa_walk_loops fa_scalar_long_walk, fa_scalar_short_walk, fa_neon_long_walk,
    fa_neon_short_walk, fa_avx2_long_walk, fa_avx2_short_walk;

/* Most patterns fit one or two AVX2 registers, so AVX-512 has no loops of its own. */
const fa_walk_loops *fa_walk_loops_for(fa_tier tier, bool is_short) {
#if defined(FA_X86)
    if (tier != FA_SCALAR)
        return is_short ? &fa_avx2_short_walk : &fa_avx2_long_walk;
#elif defined(FA_ARM)
    if (tier == FA_NEON)
        return is_short ? &fa_neon_short_walk : &fa_neon_long_walk;
#endif
    (void)tier;
    return is_short ? &fa_scalar_short_walk : &fa_scalar_long_walk;
}
