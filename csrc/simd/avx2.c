/* Row primitives for AVX2: a row is two 256-bit registers. */
#include "simd/simd.h"

#ifdef FA_X86

#include <immintrin.h>

#if defined(__GNUC__) || defined(__clang__)
#define TIER __attribute__((target("avx2,popcnt")))
#else
#define TIER
#endif
#define TIER_KERNELS fa_avx2_kernels

typedef struct {
    __m256i low, high;
} bits;

TIER static inline bits load(const fa_row *row) {
    const __m256i *halves = (const __m256i *)row;
    return (bits){_mm256_load_si256(halves), _mm256_load_si256(halves + 1)};
}

TIER static inline void store(fa_row *row, bits a) {
    _mm256_store_si256((__m256i *)row, a.low);
    _mm256_store_si256((__m256i *)row + 1, a.high);
}

TIER static inline bits either(bits a, bits b) {
    return (bits){_mm256_or_si256(a.low, b.low), _mm256_or_si256(a.high, b.high)};
}

TIER static inline bits both(bits a, bits b) {
    return (bits){_mm256_and_si256(a.low, b.low), _mm256_and_si256(a.high, b.high)};
}

TIER static inline bits without(bits a, bits b) {
    return (bits){_mm256_andnot_si256(b.low, a.low), _mm256_andnot_si256(b.high, a.high)};
}

TIER static inline bool is_empty(bits a) {
    __m256i any = _mm256_or_si256(a.low, a.high);
    return _mm256_testz_si256(any, any);
}

/* AVX2 has no popcount, but a byte shuffle can look up 32 nibbles' counts at once. */
TIER static inline __m256i byte_counts(__m256i a) {
    const __m256i of_nibble = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4, //
                                               0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    __m256i low = _mm256_and_si256(a, nibble);
    __m256i high = _mm256_and_si256(_mm256_srli_epi16(a, 4), nibble);
    return _mm256_add_epi8(_mm256_shuffle_epi8(of_nibble, low),
                           _mm256_shuffle_epi8(of_nibble, high));
}

TIER static inline int32_t popcount(bits a) {
    __m256i wide = _mm256_add_epi8(byte_counts(a.low), byte_counts(a.high));
    __m128i bytes = _mm_add_epi8(_mm256_castsi256_si128(wide), _mm256_extracti128_si256(wide, 1));
    bytes = _mm_add_epi8(bytes, _mm_unpackhi_epi64(bytes, bytes));
    return _mm_cvtsi128_si32(_mm_sad_epu8(bytes, _mm_setzero_si128()));
}

TIER static inline bits add_bit_of_bytes(bits sums, bits a, int bit) {
    const __m256i one = _mm256_set1_epi8(1);
    return (bits){
        _mm256_add_epi8(sums.low, _mm256_and_si256(_mm256_srli_epi64(a.low, bit), one)),
        _mm256_add_epi8(sums.high, _mm256_and_si256(_mm256_srli_epi64(a.high, bit), one))};
}

#include "simd/kernels.h"

#endif
