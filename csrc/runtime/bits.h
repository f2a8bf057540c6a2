/* Word-sized operations that each compiler spells in its own way. */
#ifndef FA_BITS_H
#define FA_BITS_H

#include <stdbool.h>
#include <stdint.h>

#if defined(_MSC_VER) && !defined(__clang__)

#include <intrin.h>

static inline int fa_lowest_bit(uint64_t word) {
    unsigned long index;
    _BitScanForward64(&index, word);
    return (int)index;
}

static inline void fa_prefetch(const void *address) { (void)address; }

#else

static inline int fa_lowest_bit(uint64_t word) { return __builtin_ctzll(word); }

/* GCC drops a call to a function that only prefetches, unless it also has a volatile statement. */
static inline void fa_prefetch(const void *address) {
    __builtin_prefetch(address);
    __asm__ volatile("");
}

#endif

/* Each byte of the result counts the set bits in that byte of `word`. */
static inline uint64_t fa_byte_counts(uint64_t word) {
    word -= (word >> 1) & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + ((word >> 2) & 0x3333333333333333u);
    return (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fu;
}

static inline int fa_popcount(uint64_t word) {
    return (int)((fa_byte_counts(word) * 0x0101010101010101u) >> 56);
}

static inline void fa_set_bit(uint64_t *words, int32_t bit) {
    words[(uint32_t)bit / 64] |= (uint64_t)1 << (uint32_t)bit % 64;
}

static inline bool fa_has_bit(const uint64_t *words, int32_t bit) {
    return words[(uint32_t)bit / 64] >> (uint32_t)bit % 64 & 1;
}

/* Runs the next statement for each set bit of some words. It cannot `break`. */
#define FA_EACH_BIT(bit, words, count)                                                             \
    for (int32_t bit##_word = 0, bit; bit##_word < (count); bit##_word++)                          \
        for (uint64_t bit##_left = (words)[bit##_word];                                            \
             bit##_left && (bit = 64 * bit##_word + fa_lowest_bit(bit##_left), true);              \
             bit##_left &= bit##_left - 1)

/* 2^64 over the golden ratio. fa_mix of its multiples is the generator SplitMix64. */
#define FA_GOLDEN_STEP UINT64_C(0x9e3779b97f4a7c15)

/* A bijection in which every output bit depends on every input bit (SplitMix64's constants). */
static inline uint64_t fa_mix(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9u;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebu;
    return word ^ (word >> 31);
}

#endif
