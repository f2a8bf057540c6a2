/* Vector operations for NEON, which every 64-bit Arm CPU has, on 128 bits. scalar.h says what each
 * does. */
#include "simd/simd.h"

#include <arm_neon.h>

#define TIER

typedef uint64x2_t vec;
enum { VEC_WORDS = 2 };

TIER_INLINE vec vec_load(const uint64_t *words) { return vld1q_u64(words); }
TIER_INLINE void vec_store(uint64_t *words, vec a) { vst1q_u64(words, a); }
TIER_INLINE vec vec_of(uint64_t word) { return vdupq_n_u64(word); }

TIER_INLINE vec vec_or(vec a, vec b) { return vorrq_u64(a, b); }
TIER_INLINE vec vec_and(vec a, vec b) { return vandq_u64(a, b); }
TIER_INLINE vec vec_xor(vec a, vec b) { return veorq_u64(a, b); }
TIER_INLINE vec vec_without(vec a, vec b) { return vbicq_u64(a, b); }
TIER_INLINE bool vec_is_zero(vec a) { return !vmaxvq_u32(vreinterpretq_u32_u64(a)); }

TIER_INLINE vec vec_add(vec a, vec b) { return vaddq_u64(a, b); }
TIER_INLINE vec vec_times(vec a, uint32_t factor) { return vmull_n_u32(vmovn_u64(a), factor); }
TIER_INLINE vec vec_shift_up(vec a, int bits) { return vshlq_u64(a, vdupq_n_s64(bits)); }
TIER_INLINE vec vec_shift_down(vec a, int bits) { return vshlq_u64(a, vdupq_n_s64(-bits)); }

TIER_INLINE vec vec_partial_counts(vec a) {
    return vreinterpretq_u64_u8(vcntq_u8(vreinterpretq_u8_u64(a)));
}

TIER_INLINE vec vec_word_counts(vec partial) {
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vreinterpretq_u8_u64(partial))));
}

TIER_INLINE int64_t vec_sum(vec a) { return (int64_t)vaddvq_u64(a); }

TIER_INLINE vec vec_of_shorts(uint16_t value) { return vreinterpretq_u64_u16(vdupq_n_u16(value)); }
TIER_INLINE vec vec_equal_shorts(vec a, vec b) {
    return vreinterpretq_u64_u16(vceqq_u16(vreinterpretq_u16_u64(a), vreinterpretq_u16_u64(b)));
}
TIER_INLINE vec vec_subtract_shorts(vec a, vec b) {
    return vreinterpretq_u64_u16(vsubq_u16(vreinterpretq_u16_u64(a), vreinterpretq_u16_u64(b)));
}
TIER_INLINE vec vec_pick(vec mask, vec a, vec b) { return vbslq_u64(mask, a, b); }

typedef float64x2_t dvec;

TIER_INLINE dvec dvec_load(const double *at) { return vld1q_f64(at); }
TIER_INLINE void dvec_store(double *at, dvec a) { vst1q_f64(at, a); }
TIER_INLINE dvec dvec_of(double x) { return vdupq_n_f64(x); }
TIER_INLINE dvec dvec_add(dvec a, dvec b) { return vaddq_f64(a, b); }
TIER_INLINE dvec dvec_mul(dvec a, dvec b) { return vmulq_f64(a, b); }
TIER_INLINE dvec dvec_div(dvec a, dvec b) { return vdivq_f64(a, b); }
TIER_INLINE dvec dvec_min(dvec a, dvec b) { return vminq_f64(a, b); }
TIER_INLINE dvec dvec_max(dvec a, dvec b) { return vmaxq_f64(a, b); }
TIER_INLINE vec dvec_below(dvec a, dvec b) { return vcltq_f64(a, b); }
TIER_INLINE dvec dvec_unless(vec mask, dvec a) {
    return vreinterpretq_f64_u64(vec_without(vreinterpretq_u64_f64(a), mask));
}

typedef float32x4_t fvec;

TIER_INLINE fvec fvec_load(const float *at) { return vld1q_f32(at); }
TIER_INLINE void fvec_store(float *at, fvec a) { vst1q_f32(at, a); }
TIER_INLINE fvec fvec_of(float x) { return vdupq_n_f32(x); }
TIER_INLINE fvec fvec_add(fvec a, fvec b) { return vaddq_f32(a, b); }
TIER_INLINE fvec fvec_mul(fvec a, fvec b) { return vmulq_f32(a, b); }
TIER_INLINE fvec fvec_max(fvec a, fvec b) { return vmaxq_f32(a, b); }
TIER_INLINE fvec fvec_in_lanes(fvec a, uint32_t lanes, int first) {
    static const uint32_t bits[] = {1, 2, 4, 8};
    return vbslq_f32(vtstq_u32(vdupq_n_u32(lanes >> first), vld1q_u32(bits)), a, fvec_of(0));
}
TIER_INLINE dvec dvec_in_lanes(dvec a, uint32_t lanes, int first) {
    static const uint64_t bits[] = {1, 2};
    return vbslq_f64(vtstq_u64(vec_of(lanes >> first), vec_load(bits)), a, dvec_of(0));
}
TIER_INLINE dvec dvec_from_floats(const float *at) { return vcvt_f64_f32(vld1_f32(at)); }
TIER_INLINE uint32_t vec_lanes(vec mask) {
    return (uint32_t)((vgetq_lane_u64(mask, 0) & 1) | (vgetq_lane_u64(mask, 1) & 2));
}
TIER_INLINE double dvec_sum(dvec a) { return vaddvq_f64(a); }

TIER_INLINE vec vec_load_bytes(const void *at) { return vreinterpretq_u64_u8(vld1q_u8(at)); }
TIER_INLINE vec vec_multiply_halves(vec a) { return vmull_u32(vmovn_u64(a), vshrn_n_u64(a, 32)); }

TIER_INLINE dvec dvec_load_any(const double *at) { return vld1q_f64(at); }
TIER_INLINE void dvec_store_any(double *at, dvec a) { vst1q_f64(at, a); }
TIER_INLINE dvec dvec_subtract(dvec a, dvec b) { return vsubq_f64(a, b); }
TIER_INLINE dvec dvec_pick(vec mask, dvec a, dvec b) { return vbslq_f64(mask, a, b); }
TIER_INLINE dvec dvec_from_shorts(const uint16_t *at) {
    return vsetq_lane_f64(at[1], vdupq_n_f64(at[0]), 1);
}
TIER_INLINE void dvec_transpose(dvec *square) {
    const dvec first = vzip1q_f64(square[0], square[1]);
    square[1] = vzip2q_f64(square[0], square[1]);
    square[0] = first;
}

TIER_INLINE void add_eight_counts(uint32_t *to, const uint32_t *from, uint32_t times) {
    for (int i = 0; i < 8; i += 4)
        vst1q_u32(to + i, vmlaq_n_u32(vld1q_u32(to + i), vld1q_u32(from + i), times));
}

typedef uint16x8_t svec;
enum { VEC_SHORTS = 8 };

TIER_INLINE svec svec_load(const uint16_t *at) { return vld1q_u16(at); }
TIER_INLINE void svec_store(uint16_t *at, svec a) { vst1q_u16(at, a); }
TIER_INLINE svec svec_of_pair(uint32_t pair) { return vreinterpretq_u16_u32(vdupq_n_u32(pair)); }
TIER_INLINE svec svec_min(svec a, svec b) { return vminq_u16(a, b); }
TIER_INLINE svec svec_max(svec a, svec b) { return vmaxq_u16(a, b); }
TIER_INLINE svec svec_add(svec a, svec b) { return vqaddq_u16(a, b); }
TIER_INLINE svec svec_subtract(svec a, svec b) { return vsubq_u16(a, b); }
TIER_INLINE svec svec_equal(svec a, svec b) { return vceqq_u16(a, b); }

/* By three perfect shuffles. */
TIER_INLINE void svec_transpose(svec *square) {
    for (int round = 0; round < 3; round++) {
        svec mixed[8];
        for (int i = 0; i < 4; i++) {
            mixed[2 * i] = vzip1q_u16(square[i], square[i + 4]);
            mixed[2 * i + 1] = vzip2q_u16(square[i], square[i + 4]);
        }
        for (int i = 0; i < 8; i++)
            square[i] = mixed[i];
    }
}
