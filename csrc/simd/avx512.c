/* Row primitives for AVX-512 with VPOPCNTDQ: a row is one register.
 *
 * With FA_EMULATE_AVX512, SIMDe supplies the intrinsics, so that any CPU can test this file.
 */
#include "simd/simd.h"

#if defined(FA_X86) || defined(FA_EMULATE_AVX512)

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
#define TIER_KERNELS fa_avx512_kernels

typedef __m512i bits;

TIER static inline bits load(const fa_row *row) { return _mm512_load_si512((const bits *)row); }

TIER static inline void store(fa_row *row, bits a) { _mm512_store_si512((bits *)row, a); }

TIER static inline bits either(bits a, bits b) { return _mm512_or_si512(a, b); }

TIER static inline bits both(bits a, bits b) { return _mm512_and_si512(a, b); }

TIER static inline bits without(bits a, bits b) { return _mm512_andnot_si512(b, a); }

TIER static inline bool is_empty(bits a) { return _mm512_test_epi64_mask(a, a) == 0; }

TIER static inline int32_t popcount(bits a) {
    __m128i bytes = _mm512_cvtsepi64_epi8(_mm512_popcnt_epi64(a));
    return _mm_cvtsi128_si32(_mm_sad_epu8(bytes, _mm_setzero_si128()));
}

TIER static inline bits add_bit_of_bytes(bits sums, bits a, int bit) {
    bits shifted = _mm512_srl_epi64(a, _mm_cvtsi32_si128(bit));
    return _mm512_add_epi64(sums, _mm512_and_si512(shifted, _mm512_set1_epi32(0x01010101)));
}

#include "simd/kernels.h"

#endif
