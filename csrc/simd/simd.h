/* The loops that are compiled once per SIMD tier, and the table that picks among them. */
#ifndef FA_SIMD_H
#define FA_SIMD_H

#include "fastasp.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define FA_X86 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FA_ARM 1
#endif

enum { FA_LANES = 512, FA_WORDS = FA_LANES / 64 };

/* One bit, or lane, per source in a block. A row is one cache line. */
typedef struct {
    _Alignas(64) uint64_t words[FA_WORDS];
} fa_row;

static inline void fa_set_lane(fa_row *row, int lane) {
    row->words[lane / 64] |= (uint64_t)1 << (lane % 64);
}

/* The lanes whose weights, for one of several sums, have a certain bit set. */
typedef struct {
    fa_row lanes;
    int sum, bit;
} fa_plane;

struct fa_level;
struct fa_repair;
struct fa_sweep;

typedef struct {
    /* search/step.h: the parts of a level step, each on one slice of a list. */
    void (*pull)(struct fa_sweep *sweep, int32_t from, int32_t to);
    void (*push)(struct fa_sweep *sweep, int32_t from, int32_t to);
    void (*settle)(struct fa_sweep *sweep, int32_t from, int32_t to);
    /* search/lanes.h */
    void (*count_lanes)(const struct fa_level *level, int32_t counts[FA_LANES]);
    void (*weigh_lanes)(const fa_row *now, const fa_row *before, const fa_plane *planes, int count,
                        int64_t *sums);
    /* knockout/losses.h */
    void (*find_parents)(const struct fa_sweep *sweep, fa_row *sole, fa_row *witnessed);
    void (*spread_losses)(struct fa_repair *repair);
    void (*confirm_losses)(struct fa_repair *repair);
} fa_kernels;

const fa_kernels *fa_kernels_of(fa_tier tier);

extern const fa_kernels fa_scalar_kernels, fa_neon_kernels, fa_avx2_kernels, fa_avx512_kernels;

#endif
