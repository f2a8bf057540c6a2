/* Vector operations in plain C, on one 64-bit word. They define what the other tiers must do. */
#include "runtime/bits.h"
#include "simd/simd.h"

#include <string.h>

#define TIER

typedef uint64_t vec;
enum { VEC_WORDS = 1 };

/* Addresses are aligned to the size of a vector. */
TIER_INLINE vec vec_load(const uint64_t *words) { return *words; }
TIER_INLINE void vec_store(uint64_t *words, vec a) { *words = a; }
TIER_INLINE vec vec_of(uint64_t word) { return word; }

TIER_INLINE vec vec_or(vec a, vec b) { return a | b; }
TIER_INLINE vec vec_and(vec a, vec b) { return a & b; }
TIER_INLINE vec vec_xor(vec a, vec b) { return a ^ b; }
TIER_INLINE vec vec_without(vec a, vec b) { return a & ~b; }
TIER_INLINE bool vec_is_zero(vec a) { return !a; }

/* These four work word by word. */
TIER_INLINE vec vec_add(vec a, vec b) { return a + b; }
/* Each word of `a` must fit 32 bits. */
TIER_INLINE vec vec_times(vec a, uint32_t factor) { return a * factor; }
TIER_INLINE vec vec_shift_up(vec a, int bits) { return a << bits; }
TIER_INLINE vec vec_shift_down(vec a, int bits) { return a >> bits; }

/* Counts the set bits, in whatever form is cheapest. Up to 31 such results may be added together
 * before vec_word_counts turns them into a count per word. */
TIER_INLINE vec vec_partial_counts(vec a) { return fa_byte_counts(a); }

TIER_INLINE vec vec_word_counts(vec partial) {
    uint64_t shorts = (partial & 0x00ff00ff00ff00ffu) + ((partial >> 8) & 0x00ff00ff00ff00ffu);
    return (shorts * 0x0001000100010001u) >> 48;
}

TIER_INLINE int64_t vec_sum(vec a) { return (int64_t)a; }

/* These take a register as lanes of 16 bits. A mask has all ones where its test holds. */
TIER_INLINE vec vec_of_shorts(uint16_t value) { return value * UINT64_C(0x0001000100010001); }
TIER_INLINE vec vec_equal_shorts(vec a, vec b) {
    const vec low = vec_of_shorts(INT16_MAX), apart = a ^ b;
    return (~(((apart & low) + low) | apart | low) >> 15) * UINT16_MAX;
}
TIER_INLINE vec vec_subtract_shorts(vec a, vec b) {
    const vec high = vec_of_shorts(0x8000);
    return ((a | high) - (b & ~high)) ^ (~(a ^ b) & high);
}
/* a where such a mask is set, and b elsewhere. */
TIER_INLINE vec vec_pick(vec mask, vec a, vec b) { return (a & mask) | (b & ~mask); }

/* A register of VEC_WORDS doubles. None that is compared may be NaN. */
typedef double dvec;

TIER_INLINE dvec dvec_load(const double *at) { return *at; }
TIER_INLINE void dvec_store(double *at, dvec a) { *at = a; }
TIER_INLINE dvec dvec_of(double x) { return x; }
TIER_INLINE dvec dvec_add(dvec a, dvec b) { return a + b; }
TIER_INLINE dvec dvec_mul(dvec a, dvec b) { return a * b; }
TIER_INLINE dvec dvec_div(dvec a, dvec b) { return a / b; }
TIER_INLINE dvec dvec_min(dvec a, dvec b) { return a < b ? a : b; }
TIER_INLINE dvec dvec_max(dvec a, dvec b) { return a > b ? a : b; }

/* A mask: a word of ones for each double that is less, and of zeros for the others. */
TIER_INLINE vec dvec_below(dvec a, dvec b) { return 0 - (vec)(a < b); }
/* Zero where the mask is set. */
TIER_INLINE dvec dvec_unless(vec mask, dvec a) { return mask ? 0 : a; }

/* A register of floats, however many that is. */
typedef float fvec;

TIER_INLINE fvec fvec_load(const float *at) { return *at; }
TIER_INLINE void fvec_store(float *at, fvec a) { *at = a; }
TIER_INLINE fvec fvec_of(float x) { return x; }
TIER_INLINE fvec fvec_add(fvec a, fvec b) { return a + b; }
TIER_INLINE fvec fvec_mul(fvec a, fvec b) { return a * b; }
TIER_INLINE fvec fvec_max(fvec a, fvec b) { return a > b ? a : b; }

/* Keeps entry i if bit `first` + i of `lanes` is set, and makes the others zero. */
TIER_INLINE fvec fvec_in_lanes(fvec a, uint32_t lanes, int first) {
    return lanes >> first & 1 ? a : 0;
}
TIER_INLINE dvec dvec_in_lanes(dvec a, uint32_t lanes, int first) {
    return lanes >> first & 1 ? a : 0;
}

/* Widens VEC_WORDS floats. */
TIER_INLINE dvec dvec_from_floats(const float *at) { return *at; }
/* A bit for each word of a mask. */
TIER_INLINE uint32_t vec_lanes(vec mask) { return (uint32_t)mask & 1; }
TIER_INLINE double dvec_sum(dvec a) { return a; }

/* ---- The rest is for the walk over cells. AVX-512 runs AVX2's, and has none of its own. ---- */

/* Any bytes that are aligned to a vector. */
TIER_INLINE vec vec_load_bytes(const void *at) {
    vec a;
    memcpy(&a, at, sizeof a);
    return a;
}
/* Each word's upper half times its lower half. */
TIER_INLINE vec vec_multiply_halves(vec a) { return (a >> 32) * (a & UINT32_MAX); }

/* These two need no alignment. */
TIER_INLINE dvec dvec_load_any(const double *at) { return *at; }
TIER_INLINE void dvec_store_any(double *at, dvec a) { *at = a; }
TIER_INLINE dvec dvec_subtract(dvec a, dvec b) { return a - b; }
TIER_INLINE dvec dvec_pick(vec mask, dvec a, dvec b) { return mask ? a : b; }
TIER_INLINE dvec dvec_from_shorts(const uint16_t *at) { return *at; }
/* Of as many registers as each has entries. */
TIER_INLINE void dvec_transpose(dvec *square) { (void)square; }

/* Adds a multiple of eight counts, modulo 2^32. They need no alignment. */
TIER_INLINE void add_eight_counts(uint32_t *restrict to, const uint32_t *restrict from,
                                  uint32_t times) {
    for (int i = 0; i < 8; i++)
        to[i] += from[i] * times;
}

/* A register of VEC_SHORTS unsigned numbers of 16 bits. */
typedef uint16_t svec;
enum { VEC_SHORTS = 1 };

TIER_INLINE svec svec_load(const uint16_t *at) { return *at; }
TIER_INLINE void svec_store(uint16_t *at, svec a) { *at = a; }
/* Both halves of `pair` are the same. */
TIER_INLINE svec svec_of_pair(uint32_t pair) { return (svec)pair; }
TIER_INLINE svec svec_min(svec a, svec b) { return a < b ? a : b; }
TIER_INLINE svec svec_max(svec a, svec b) { return a > b ? a : b; }
/* A sum stops at UINT16_MAX, but a difference wraps round. */
TIER_INLINE svec svec_add(svec a, svec b) { return (svec)(svec_min(a, (svec)~b) + b); }
TIER_INLINE svec svec_subtract(svec a, svec b) { return (svec)(a - b); }
TIER_INLINE svec svec_equal(svec a, svec b) { return a == b ? UINT16_MAX : 0; }
TIER_INLINE void svec_transpose(svec *square) { (void)square; }
