/* Folds twins: nodes with the same neighbours, whether or not they are neighbours themselves.
 * Each node is listed twice, without and with itself, and equal lists are found by hash. */
#include "prepare/fold.h"
#include "graph/numbering.h"
#include "runtime/bits.h"

typedef struct {
    fa_lists lists;
    const uint8_t *gone;
    const int32_t *nodes; /* value 2i is nodes[i]'s neighbours; 2i + 1 includes that node */
    const uint64_t *keys; /* per node: a hash of its number, or 0 if it is gone */
} neighbourhoods;

static void hash_lists(const void *context, int64_t first, int count, uint64_t *hashes) {
    const neighbourhoods *h = context;
    for (int i = 0; i < count; i += 2) {
        int32_t v = h->nodes[(first + i) / 2];
        uint64_t sum = 0;
        FA_EACH (p, h->lists, v)
            sum += h->keys[*p];
        hashes[i] = sum;
        hashes[i + 1] = sum + h->keys[v];
    }
}

static bool same_lists(const void *context, int64_t first, int64_t second) {
    const neighbourhoods *h = context;
    int32_t a = h->nodes[first / 2], b = h->nodes[second / 2];
    const int32_t *p = fa_begin(h->lists, a), *p_end = fa_end(h->lists, a);
    const int32_t *q = fa_begin(h->lists, b), *q_end = fa_end(h->lists, b);
    bool adjacent = false;
    for (;; p++, q++) {
        for (; p < p_end && (h->gone[*p] || *p == b); p++)
            adjacent |= *p == b;
        while (q < q_end && (h->gone[*q] || *q == a))
            q++;
        if (p == p_end || q == q_end || *p != *q)
            return p == p_end && q == q_end && first % 2 == adjacent && second % 2 == adjacent;
    }
}

static int32_t length_of(const fa_profile *profile) {
    int32_t length = 1;
    while (length <= FA_FOLD_DEPTH && profile->at[length])
        length++;
    return length;
}

void fa_fold_twins(fa_run *run, const fa_graph *graph, uint8_t *gone, fa_profile *profiles,
                   int64_t *histogram) {
    fa_pool pool = {run, NULL};
    size_t n = (size_t)graph->n;
    int32_t *nodes = FA_TAKE(&pool, int32_t, n), *codes = FA_TAKE(&pool, int32_t, 2 * n), distinct;
    int64_t *firsts = FA_TAKE(&pool, int64_t, 2 * n), count = 0, folded = 0;
    uint64_t *keys = FA_TAKE(&pool, uint64_t, n);
    for (int32_t v = 0; v < graph->n && fa_ok(run); v++) {
        keys[v] = gone[v] ? 0 : fa_mix((uint64_t)v + 1);
        nodes[count] = v;
        count += !gone[v];
    }
    neighbourhoods h = {graph->out, gone, nodes, keys};
    fa_number(run, (fa_values){2 * count, &h, hash_lists, same_lists}, codes, firsts, &distinct);

    /* No node has twins of both kinds. What is left has no lone node, so twins have a path. */
    for (int64_t i = 0; i < 2 * count && fa_ok(run); i++) {
        int32_t v = nodes[i / 2], twin = nodes[firsts[codes[i]] / 2];
        if (twin == v)
            continue;
        int32_t length = length_of(&profiles[v]);
        fa_count_across(profiles[v].at, length, profiles[twin].at, length_of(&profiles[twin]),
                        i % 2 ? 1 : 2, histogram);
        for (int32_t depth = 0; depth < length; depth++)
            profiles[twin].at[depth] += profiles[v].at[depth];
        gone[v] = 1;
        folded++;
    }
    fa_advance(run, folded);
    fa_release(&pool);
}
