/* What the SIMD tiers have in common.
 *
 * Each of scalar.h, neon.h, avx2.h and avx512.h defines the type `vec`, one register of VEC_WORDS
 * 64-bit words, and the same operations on it. scalar.h says what each does. bitset.h builds wider
 * bitsets on whichever of them a file has included.
 */
#ifndef FA_SIMD_H
#define FA_SIMD_H

#include "fastasp.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define FA_X86 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FA_ARM 1
#endif

#if defined(FA_X86) || defined(FA_EMULATE_AVX512)
#define FA_BUILDS_AVX512 1
#endif

enum { FA_DOUBLE_LANES = 32 };

/* A double for each source of a block. */
typedef struct {
    _Alignas(64) double lane[FA_DOUBLE_LANES];
} fa_doubles;

/* A function that must be inlined, so that its vectors stay in registers and its constant
 * arguments select code. TIER names the tier's instruction set. */
#if defined(__GNUC__) || defined(__clang__)
#define TIER_INLINE TIER static inline __attribute__((always_inline))
#else
#define TIER_INLINE static __forceinline
#endif

#if defined(__GNUC__) || defined(__clang__)
#define UNROLLED _Pragma("GCC unroll 32")
#else
#define UNROLLED
#endif

#endif
