/* Vector operations for AVX2, on 256 bits. scalar.h says what each does. */
#include "simd/simd.h"

#include <immintrin.h>

#if defined(__GNUC__) || defined(__clang__)
#define TIER __attribute__((target("avx2,popcnt")))
#else
#define TIER
#endif

typedef __m256i vec;
enum { VEC_WORDS = 4 };

TIER_INLINE vec vec_load(const uint64_t *words) { return _mm256_load_si256((const vec *)words); }
TIER_INLINE void vec_store(uint64_t *words, vec a) { _mm256_store_si256((vec *)words, a); }
TIER_INLINE vec vec_of(uint64_t word) { return _mm256_set1_epi64x((long long)word); }

TIER_INLINE vec vec_or(vec a, vec b) { return _mm256_or_si256(a, b); }
TIER_INLINE vec vec_and(vec a, vec b) { return _mm256_and_si256(a, b); }
TIER_INLINE vec vec_xor(vec a, vec b) { return _mm256_xor_si256(a, b); }
TIER_INLINE vec vec_without(vec a, vec b) { return _mm256_andnot_si256(b, a); }
TIER_INLINE bool vec_is_zero(vec a) { return _mm256_testz_si256(a, a); }

TIER_INLINE vec vec_add(vec a, vec b) { return _mm256_add_epi64(a, b); }
TIER_INLINE vec vec_times(vec a, uint32_t factor) {
    return _mm256_mul_epu32(a, _mm256_set1_epi32((int)factor));
}
TIER_INLINE vec vec_shift_up(vec a, int bits) { return _mm256_slli_epi64(a, bits); }
TIER_INLINE vec vec_shift_down(vec a, int bits) { return _mm256_srli_epi64(a, bits); }

/* AVX2 has no popcount, but a byte shuffle can look up 32 nibbles' counts at once. */
TIER_INLINE vec vec_partial_counts(vec a) {
    const vec of_nibble = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4, //
                                           0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
    const vec nibble = _mm256_set1_epi8(0x0f);
    vec low = vec_and(a, nibble), high = vec_and(_mm256_srli_epi16(a, 4), nibble);
    return vec_add(_mm256_shuffle_epi8(of_nibble, low), _mm256_shuffle_epi8(of_nibble, high));
}

TIER_INLINE vec vec_word_counts(vec partial) { return _mm256_sad_epu8(partial, vec_of(0)); }

TIER_INLINE int64_t vec_sum(vec a) {
    __m128i two = _mm_add_epi64(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
    return _mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
}

TIER_INLINE vec vec_of_shorts(uint16_t value) { return _mm256_set1_epi16((short)value); }
TIER_INLINE vec vec_equal_shorts(vec a, vec b) { return _mm256_cmpeq_epi16(a, b); }
TIER_INLINE vec vec_subtract_shorts(vec a, vec b) { return _mm256_sub_epi16(a, b); }
TIER_INLINE vec vec_pick(vec mask, vec a, vec b) {
#if defined(__GNUC__) && !defined(__clang__)
    /* GCC 12 would first compare the mask with zero. */
    __asm__("vpblendvb %3, %2, %1, %0" : "=x"(b) : "x"(b), "x"(a), "x"(mask));
    return b;
#else
    return _mm256_blendv_epi8(b, a, mask);
#endif
}

typedef __m256d dvec;

TIER_INLINE dvec dvec_load(const double *at) { return _mm256_load_pd(at); }
TIER_INLINE void dvec_store(double *at, dvec a) { _mm256_store_pd(at, a); }
TIER_INLINE dvec dvec_of(double x) { return _mm256_set1_pd(x); }
TIER_INLINE dvec dvec_add(dvec a, dvec b) { return _mm256_add_pd(a, b); }
TIER_INLINE dvec dvec_mul(dvec a, dvec b) { return _mm256_mul_pd(a, b); }
TIER_INLINE dvec dvec_div(dvec a, dvec b) { return _mm256_div_pd(a, b); }
TIER_INLINE dvec dvec_min(dvec a, dvec b) { return _mm256_min_pd(a, b); }
TIER_INLINE dvec dvec_max(dvec a, dvec b) { return _mm256_max_pd(a, b); }
TIER_INLINE vec dvec_below(dvec a, dvec b) {
    return _mm256_castpd_si256(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}
TIER_INLINE dvec dvec_unless(vec mask, dvec a) {
    return _mm256_andnot_pd(_mm256_castsi256_pd(mask), a);
}

typedef __m256 fvec;

TIER_INLINE fvec fvec_load(const float *at) { return _mm256_load_ps(at); }
TIER_INLINE void fvec_store(float *at, fvec a) { _mm256_store_ps(at, a); }
TIER_INLINE fvec fvec_of(float x) { return _mm256_set1_ps(x); }
TIER_INLINE fvec fvec_add(fvec a, fvec b) { return _mm256_add_ps(a, b); }
TIER_INLINE fvec fvec_mul(fvec a, fvec b) { return _mm256_mul_ps(a, b); }
TIER_INLINE fvec fvec_max(fvec a, fvec b) { return _mm256_max_ps(a, b); }
TIER_INLINE fvec fvec_in_lanes(fvec a, uint32_t lanes, int first) {
    const vec bits = _mm256_slli_epi32(_mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128), first);
    const vec kept = _mm256_cmpeq_epi32(vec_and(_mm256_set1_epi32((int)lanes), bits), bits);
    return _mm256_and_ps(a, _mm256_castsi256_ps(kept));
}
TIER_INLINE dvec dvec_in_lanes(dvec a, uint32_t lanes, int first) {
    const vec bits = _mm256_slli_epi32(_mm256_setr_epi32(1, 1, 2, 2, 4, 4, 8, 8), first);
    const vec kept = _mm256_cmpeq_epi32(vec_and(_mm256_set1_epi32((int)lanes), bits), bits);
    return _mm256_and_pd(a, _mm256_castsi256_pd(kept));
}
TIER_INLINE dvec dvec_from_floats(const float *at) { return _mm256_cvtps_pd(_mm_load_ps(at)); }
TIER_INLINE uint32_t vec_lanes(vec mask) {
    return (uint32_t)_mm256_movemask_pd(_mm256_castsi256_pd(mask));
}
TIER_INLINE double dvec_sum(dvec a) {
    const __m128d two = _mm_add_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_add_sd(two, _mm_unpackhi_pd(two, two)));
}

TIER_INLINE vec vec_load_bytes(const void *at) { return _mm256_load_si256(at); }
TIER_INLINE vec vec_multiply_halves(vec a) { return _mm256_mul_epu32(a, vec_shift_down(a, 32)); }

TIER_INLINE dvec dvec_load_any(const double *at) { return _mm256_loadu_pd(at); }
TIER_INLINE void dvec_store_any(double *at, dvec a) { _mm256_storeu_pd(at, a); }
TIER_INLINE dvec dvec_subtract(dvec a, dvec b) { return _mm256_sub_pd(a, b); }
TIER_INLINE dvec dvec_pick(vec mask, dvec a, dvec b) {
    return _mm256_or_pd(_mm256_and_pd(_mm256_castsi256_pd(mask), a), dvec_unless(mask, b));
}
TIER_INLINE dvec dvec_from_shorts(const uint16_t *at) {
    return _mm256_cvtepi32_pd(_mm_cvtepu16_epi32(_mm_loadu_si64(at)));
}
TIER_INLINE void dvec_transpose(dvec *square) {
    const dvec a = _mm256_unpacklo_pd(square[0], square[1]),
               b = _mm256_unpackhi_pd(square[0], square[1]),
               c = _mm256_unpacklo_pd(square[2], square[3]),
               d = _mm256_unpackhi_pd(square[2], square[3]);
    square[0] = _mm256_permute2f128_pd(a, c, 0x20);
    square[1] = _mm256_permute2f128_pd(b, d, 0x20);
    square[2] = _mm256_permute2f128_pd(a, c, 0x31);
    square[3] = _mm256_permute2f128_pd(b, d, 0x31);
}

TIER_INLINE void add_eight_counts(uint32_t *to, const uint32_t *from, uint32_t times) {
    vec more = _mm256_loadu_si256((const vec *)from);
    if (times != 1)
        more = _mm256_mullo_epi32(more, _mm256_set1_epi32((int)times));
    _mm256_storeu_si256((vec *)to, _mm256_add_epi32(_mm256_loadu_si256((const vec *)to), more));
}

typedef __m256i svec;
enum { VEC_SHORTS = 16 };

TIER_INLINE svec svec_load(const uint16_t *at) { return _mm256_load_si256((const svec *)at); }
TIER_INLINE void svec_store(uint16_t *at, svec a) { _mm256_store_si256((svec *)at, a); }
TIER_INLINE svec svec_of_pair(uint32_t pair) { return _mm256_set1_epi32((int)pair); }
TIER_INLINE svec svec_min(svec a, svec b) { return _mm256_min_epu16(a, b); }
TIER_INLINE svec svec_max(svec a, svec b) { return _mm256_max_epu16(a, b); }
TIER_INLINE svec svec_add(svec a, svec b) { return _mm256_adds_epu16(a, b); }
TIER_INLINE svec svec_subtract(svec a, svec b) { return _mm256_sub_epi16(a, b); }
TIER_INLINE svec svec_equal(svec a, svec b) { return _mm256_cmpeq_epi16(a, b); }

/* Three perfect shuffles turn each 8 by 8 quarter, and then two quarters change places. */
TIER_INLINE void svec_transpose(svec *square) {
    svec mixed[16];
    UNROLLED for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 8; i++) {
            const int from = i / 4 * 8 + i % 4;
            mixed[2 * i] = _mm256_unpacklo_epi16(square[from], square[from + 4]);
            mixed[2 * i + 1] = _mm256_unpackhi_epi16(square[from], square[from + 4]);
        }
        for (int i = 0; i < 16; i++)
            square[i] = mixed[i];
    }
    for (int i = 0; i < 8; i++) {
        square[i] = _mm256_permute2x128_si256(mixed[i], mixed[i + 8], 0x20);
        square[i + 8] = _mm256_permute2x128_si256(mixed[i], mixed[i + 8], 0x31);
    }
}
