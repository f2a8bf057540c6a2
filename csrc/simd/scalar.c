/* Row primitives in plain C: eight 64-bit words. They define what the other tiers must do. */
#include "runtime/bits.h"
#include "simd/simd.h"

#define TIER
#define TIER_KERNELS fa_scalar_kernels

typedef struct {
    uint64_t words[FA_WORDS];
} bits;

#define WORDWISE(expression)                                                                       \
    bits out;                                                                                      \
    for (int w = 0; w < FA_WORDS; w++)                                                             \
        out.words[w] = (expression);                                                               \
    return out

static inline bits load(const fa_row *row) { WORDWISE(row->words[w]); }

static inline void store(fa_row *row, bits a) {
    for (int w = 0; w < FA_WORDS; w++)
        row->words[w] = a.words[w];
}

static inline bits either(bits a, bits b) { WORDWISE(a.words[w] | b.words[w]); }

static inline bits both(bits a, bits b) { WORDWISE(a.words[w] & b.words[w]); }

static inline bits without(bits a, bits b) { WORDWISE(a.words[w] & ~b.words[w]); }

static inline bool is_empty(bits a) {
    uint64_t any = 0;
    for (int w = 0; w < FA_WORDS; w++)
        any |= a.words[w];
    return !any;
}

static inline int32_t popcount(bits a) {
    uint64_t bytes = 0; /* each byte counts the bits of that byte of every word: at most 64 */
    for (int w = 0; w < FA_WORDS; w++)
        bytes += fa_byte_counts(a.words[w]);
    uint64_t shorts = (bytes & 0x00ff00ff00ff00ffu) + ((bytes >> 8) & 0x00ff00ff00ff00ffu);
    return (int32_t)((shorts * 0x0001000100010001u) >> 48);
}

/* Adds one bit of each byte of `a` to that byte of `sums`, which must not overflow. */
static inline bits add_bit_of_bytes(bits sums, bits a, int bit) {
    WORDWISE(sums.words[w] + ((a.words[w] >> bit) & 0x0101010101010101u));
}

#include "simd/kernels.h"
