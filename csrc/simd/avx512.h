/* Vector operations for AVX-512 with VPOPCNTDQ, on 512 bits. scalar.h says what each does.
 *
 * With FA_EMULATE_AVX512, SIMDe supplies the intrinsics, so that any CPU can test this file.
 */
#include "simd/simd.h"

#ifdef FA_EMULATE_AVX512
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#else
#include <immintrin.h>
#endif

#if (defined(__GNUC__) || defined(__clang__)) && !defined(FA_EMULATE_AVX512)
#define TIER __attribute__((target("avx512f,avx512vpopcntdq,popcnt")))
#else
#define TIER
#endif

typedef __m512i vec;
enum { VEC_WORDS = 8 };

TIER_INLINE vec vec_load(const uint64_t *words) { return _mm512_load_si512((const vec *)words); }
TIER_INLINE void vec_store(uint64_t *words, vec a) { _mm512_store_si512((vec *)words, a); }
TIER_INLINE vec vec_of(uint64_t word) { return _mm512_set1_epi64((long long)word); }

TIER_INLINE vec vec_or(vec a, vec b) { return _mm512_or_si512(a, b); }
TIER_INLINE vec vec_and(vec a, vec b) { return _mm512_and_si512(a, b); }
TIER_INLINE vec vec_xor(vec a, vec b) { return _mm512_xor_si512(a, b); }
TIER_INLINE vec vec_without(vec a, vec b) { return _mm512_andnot_si512(b, a); }
TIER_INLINE bool vec_is_zero(vec a) { return _mm512_test_epi64_mask(a, a) == 0; }

TIER_INLINE vec vec_add(vec a, vec b) { return _mm512_add_epi64(a, b); }

TIER_INLINE vec vec_times(vec a, uint32_t factor) {
    return _mm512_mul_epu32(a, _mm512_set1_epi32((int)factor));
}
TIER_INLINE vec vec_shift_up(vec a, int bits) {
    return _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits));
}
TIER_INLINE vec vec_shift_down(vec a, int bits) {
    return _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits));
}

TIER_INLINE vec vec_partial_counts(vec a) { return _mm512_popcnt_epi64(a); }
TIER_INLINE vec vec_word_counts(vec partial) { return partial; }

TIER_INLINE int64_t vec_sum(vec a) {
    __m256i four = _mm256_add_epi64(_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64(a, 1));
    __m128i two = _mm_add_epi64(_mm256_castsi256_si128(four), _mm256_extracti128_si256(four, 1));
    return _mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
}

TIER_INLINE vec vec_of_shorts(uint16_t value) { return _mm512_set1_epi32((int)(value * 0x10001u)); }
/* A half at a time, since this tier does not ask for AVX-512BW. */
#define BY_HALVES(operation, a, b)                                                                 \
    _mm512_inserti64x4(                                                                            \
        _mm512_castsi256_si512(operation(_mm512_castsi512_si256(a), _mm512_castsi512_si256(b))),   \
        operation(_mm512_extracti64x4_epi64(a, 1), _mm512_extracti64x4_epi64(b, 1)), 1)
TIER_INLINE vec vec_equal_shorts(vec a, vec b) { return BY_HALVES(_mm256_cmpeq_epi16, a, b); }
TIER_INLINE vec vec_subtract_shorts(vec a, vec b) { return BY_HALVES(_mm256_sub_epi16, a, b); }
TIER_INLINE vec vec_pick(vec mask, vec a, vec b) {
    return vec_or(vec_and(a, mask), vec_without(b, mask));
}

typedef __m512d dvec;

TIER_INLINE dvec dvec_load(const double *at) { return _mm512_load_pd(at); }
TIER_INLINE void dvec_store(double *at, dvec a) { _mm512_store_pd(at, a); }
TIER_INLINE dvec dvec_of(double x) { return _mm512_set1_pd(x); }
TIER_INLINE dvec dvec_add(dvec a, dvec b) { return _mm512_add_pd(a, b); }
TIER_INLINE dvec dvec_mul(dvec a, dvec b) { return _mm512_mul_pd(a, b); }
TIER_INLINE dvec dvec_div(dvec a, dvec b) { return _mm512_div_pd(a, b); }
TIER_INLINE dvec dvec_min(dvec a, dvec b) { return _mm512_min_pd(a, b); }
TIER_INLINE dvec dvec_max(dvec a, dvec b) { return _mm512_max_pd(a, b); }
TIER_INLINE vec dvec_below(dvec a, dvec b) {
    return _mm512_maskz_mov_epi64(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), vec_of(UINT64_MAX));
}
TIER_INLINE dvec dvec_unless(vec mask, dvec a) {
    return _mm512_castsi512_pd(vec_without(_mm512_castpd_si512(a), mask));
}

typedef __m512 fvec;

TIER_INLINE fvec fvec_load(const float *at) { return _mm512_load_ps(at); }
TIER_INLINE void fvec_store(float *at, fvec a) { _mm512_store_ps(at, a); }
TIER_INLINE fvec fvec_of(float x) { return _mm512_set1_ps(x); }
TIER_INLINE fvec fvec_add(fvec a, fvec b) { return _mm512_add_ps(a, b); }
TIER_INLINE fvec fvec_mul(fvec a, fvec b) { return _mm512_mul_ps(a, b); }
TIER_INLINE fvec fvec_max(fvec a, fvec b) { return _mm512_max_ps(a, b); }
TIER_INLINE fvec fvec_in_lanes(fvec a, uint32_t lanes, int first) {
    return _mm512_maskz_mov_ps((uint16_t)(lanes >> first), a);
}
TIER_INLINE dvec dvec_in_lanes(dvec a, uint32_t lanes, int first) {
    return _mm512_maskz_mov_pd((uint8_t)(lanes >> first), a);
}
TIER_INLINE dvec dvec_from_floats(const float *at) {
    const __m512d low = _mm512_castpd256_pd512(_mm256_cvtps_pd(_mm_load_ps(at)));
    return _mm512_insertf64x4(low, _mm256_cvtps_pd(_mm_load_ps(at + 4)), 1);
}
TIER_INLINE uint32_t vec_lanes(vec mask) { return _mm512_test_epi64_mask(mask, mask); }
TIER_INLINE double dvec_sum(dvec a) {
    const __m256d four = _mm256_add_pd(_mm512_castpd512_pd256(a), _mm512_extractf64x4_pd(a, 1));
    const __m128d two = _mm_add_pd(_mm256_castpd256_pd128(four), _mm256_extractf128_pd(four, 1));
    return _mm_cvtsd_f64(_mm_add_sd(two, _mm_unpackhi_pd(two, two)));
}
