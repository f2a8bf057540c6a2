/* For suites/rows.py: counts the bitsets that the sweep loads, and times a bare loop of row ORs,
 * which is the machine's limit for them. Compile the core with counting/ first on the include path.
 */
#include "fastasp.h"
#include "runtime/platform.h"

#include <stdlib.h>
#include <string.h>

enum { ROW_BYTES = 64 };

int64_t words_loaded;

/* Returns how many rows of 64 bytes one histogram loads. `total` gets the sum of its distances. */
int64_t count_loads(int32_t n, const uint32_t *offsets, const int32_t *items, int32_t lanes,
                    int64_t *total) {
    const fa_graph graph = {.n = n, .out = {offsets, items}, .in = {offsets, items}};
    fa_path_sums sums;
    fa_query query = fa_all_pairs(n);
    query.asked.engine = FA_SWEEP;
    query.asked.lanes = lanes;
    fa_run run;
    fa_run_begin(&run, (fa_resources){1, FA_SCALAR, SIZE_MAX, fa_cache_bytes()}, NULL, NULL);
    words_loaded = 0;
    fa_path_stats(&run, &graph, query, NULL, &sums);
    *total = (int64_t)sums.total;
    return words_loaded / (ROW_BYTES / 8);
}

#ifdef __AVX512F__
typedef uint64_t vector __attribute__((vector_size(64)));
#else
typedef uint64_t vector __attribute__((vector_size(32)));
#endif
enum { PARTS = ROW_BYTES / sizeof(vector) };

/* ORs together the `count` rows that `picks` names, in a table of n. Returns the best ns a row. */
double bare_or_ns(int32_t n, const int32_t *picks, int32_t count) {
    vector(*rows)[PARTS] =
        memset(aligned_alloc(64, (size_t)n * ROW_BYTES), 1, (size_t)n * ROW_BYTES);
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
