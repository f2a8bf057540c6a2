/* For suites/rows.py: stands in for the scalar tier to count the rows that the sweep loads, and
 * times a bare loop of row ORs, which is the machine's limit for them. */
#include "runtime/platform.h"
#include "simd/simd.h"

#include <stdlib.h>
#include <string.h>

#define TIER
#define TIER_KERNELS fa_scalar_kernels

typedef fa_row bits;
static int64_t loads;

#define WORDWISE(name, expression)                                                                 \
    static inline bits name(bits a, bits b) {                                                      \
        for (int w = 0; w < FA_WORDS; w++)                                                         \
            a.words[w] = (expression);                                                             \
        return a;                                                                                  \
    }

WORDWISE(either, a.words[w] | b.words[w])
WORDWISE(both, a.words[w] & b.words[w])
WORDWISE(without, a.words[w] & ~b.words[w])

static inline bits load(const fa_row *row) { return loads++, *row; }

static inline void store(fa_row *row, bits a) { *row = a; }

static inline int32_t popcount(bits a) {
    int32_t count = 0;
    for (int w = 0; w < FA_WORDS; w++)
        count += __builtin_popcountll(a.words[w]);
    return count;
}

static inline bool is_empty(bits a) { return !popcount(a); }

#define add_bit_of_bytes(sums, a, bit) (abort(), (void)a, sums) /* the histogram never calls it */

#include "simd/kernels.h"

/* The row loads of one histogram, and through `total` the sum of its distances. */
int64_t count_loads(int32_t n, const uint32_t *offsets, const int32_t *items, int64_t *total) {
    fa_graph graph = {n, false, {offsets, items}, {offsets, items}};
    int64_t *histogram = calloc((size_t)n + 1, sizeof *histogram);
    int32_t longest;
    fa_run run;
    fa_run_begin(&run, 1, FA_SCALAR, SIZE_MAX, NULL, NULL);
    loads = *total = 0;
    fa_histogram(&run, &graph, (fa_query){{NULL, n}, INT32_MAX, FA_AUTO}, NULL, histogram,
                 &longest);
    for (int32_t d = 1; d <= longest; d++)
        *total += d * histogram[d];
    free(histogram);
    return loads;
}

#ifdef __AVX512F__
typedef uint64_t vector __attribute__((vector_size(64)));
#else
typedef uint64_t vector __attribute__((vector_size(32)));
#endif
enum { PARTS = sizeof(fa_row) / sizeof(vector) };

/* The least ns per OR of `count` rows, picked by `picks` from n. */
double bare_or_ns(int32_t n, const int32_t *picks, int32_t count) {
    vector(*rows)[PARTS] = memset(aligned_alloc(64, (size_t)n * 64), 1, (size_t)n * 64);
    double best = 1e9;
    for (int round = 0; round < 30; round++) {
        vector sum[PARTS] = {{0}};
        int64_t started = fa_now_ns();
        for (const int32_t *p = picks; p + 4 <= picks + count; p += 4)
            for (int part = 0; part < PARTS; part++)
                sum[part] |=
                    (rows[p[0]][part] | rows[p[1]][part]) | (rows[p[2]][part] | rows[p[3]][part]);
        memcpy(rows[0], sum, sizeof sum);
        double ns = (double)(fa_now_ns() - started) / count;
        best = ns < best ? ns : best;
    }
    free(rows);
    return best;
}
