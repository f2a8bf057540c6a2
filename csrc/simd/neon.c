/* Row primitives for NEON, which every 64-bit Arm CPU has: a row is four 128-bit registers. */
#include "simd/simd.h"

#ifdef FA_ARM

#include <arm_neon.h>

#define TIER
#define TIER_KERNELS fa_neon_kernels

typedef struct {
    uint8x16_t a, b, c, d;
} bits;

#define EACH_QUARTER(operation, x, y)                                                              \
    ((bits){operation(x.a, y.a), operation(x.b, y.b), operation(x.c, y.c), operation(x.d, y.d)})

static inline bits load(const fa_row *row) {
    const uint8_t *p = (const uint8_t *)row;
    return (bits){vld1q_u8(p), vld1q_u8(p + 16), vld1q_u8(p + 32), vld1q_u8(p + 48)};
}

static inline void store(fa_row *row, bits x) {
    uint8_t *p = (uint8_t *)row;
    vst1q_u8(p, x.a);
    vst1q_u8(p + 16, x.b);
    vst1q_u8(p + 32, x.c);
    vst1q_u8(p + 48, x.d);
}

static inline bits either(bits x, bits y) { return EACH_QUARTER(vorrq_u8, x, y); }

static inline bits both(bits x, bits y) { return EACH_QUARTER(vandq_u8, x, y); }

static inline bits without(bits x, bits y) { return EACH_QUARTER(vbicq_u8, x, y); }

static inline bool is_empty(bits x) {
    return !vmaxvq_u32(vreinterpretq_u32_u8(vorrq_u8(vorrq_u8(x.a, x.b), vorrq_u8(x.c, x.d))));
}

static inline int32_t popcount(bits x) {
    uint8x16_t low = vaddq_u8(vcntq_u8(x.a), vcntq_u8(x.b));
    return vaddlvq_u8(vaddq_u8(low, vaddq_u8(vcntq_u8(x.c), vcntq_u8(x.d))));
}

static inline bits add_bit_of_bytes(bits sums, bits x, int bit) {
    const uint8x16_t one = vdupq_n_u8((uint8_t)(1 << bit));
    const bits mask = {one, one, one, one};
    const bits minus_one_where_set = EACH_QUARTER(vtstq_u8, x, mask);
    return EACH_QUARTER(vsubq_u8, sums, minus_one_where_set);
}

#include "simd/kernels.h"

#endif
