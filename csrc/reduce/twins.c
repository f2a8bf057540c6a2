/* Folds twins: nodes with the same neighbours, whether or not they are neighbours themselves.
 * Each node is listed twice, without and with itself, and equal lists are found by hash. */
#include "reduce/fold.h"
#include "graph/numbering.h"
#include "runtime/bits.h"

typedef struct {
    fa_lists lists;
    const uint8_t *gone;
    const int32_t *nodes; /* value 2i is nodes[i]'s neighbours; 2i + 1 includes that node */
    const uint64_t *sums; /* per node: the sum of the keys of its neighbours */
} neighbourhoods;

static uint64_t key_of(int32_t v) { return fa_mix((uint64_t)v + 1); }

static uint64_t hash_of(const uint64_t *sums, int32_t v, bool with_itself) {
    return sums[v] + (with_itself ? key_of(v) : 0);
}

static void hash_lists(const void *context, int64_t first, int count, uint64_t *hashes) {
    const neighbourhoods *h = context;
    for (int i = 0; i < count; i++)
        hashes[i] = hash_of(h->sums, h->nodes[(first + i) / 2], (first + i) % 2);
}

/* Lists the nodes whose hashes may equal another's. Two small bitmaps record which hashes were seen
 * once and which twice. Most nodes are ruled out that way, and never enter the hash table. */
static int32_t list_candidates(fa_pool *pool, const fa_graph *graph, const uint8_t *gone,
                               uint64_t *sums, int32_t *nodes) {
    fa_run *run = pool->run;
    const int32_t n = graph->n;
    uint32_t bits = 64;
    while (bits / 16 < (uint32_t)n && bits < 1u << 30)
        bits *= 2;
    uint64_t *once = FA_ZEROS(pool, uint64_t, bits / 64),
             *twice = FA_ZEROS(pool, uint64_t, bits / 64);
    uint64_t *keys = FA_TAKE(pool, uint64_t, n);
    int32_t count = 0;
    for (int32_t v = 0; v < n && fa_going(run, v); v++)
        keys[v] = gone[v] ? 0 : key_of(v);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        uint64_t sum = 0;
        FA_EACH (p, graph->out, v)
            sum += keys[*p];
        sums[v] = sum;
        for (int with_itself = 0; with_itself < 2 && !gone[v]; with_itself++) {
            const uint64_t at = hash_of(sums, v, with_itself) & (bits - 1),
                           bit = (uint64_t)1 << at % 64;
            twice[at / 64] |= once[at / 64] & bit;
            once[at / 64] |= bit;
        }
    }
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        const uint64_t a = hash_of(sums, v, false) & (bits - 1),
                       b = hash_of(sums, v, true) & (bits - 1);
        nodes[count] = v;
        count += !gone[v] && (twice[a / 64] >> a % 64 | twice[b / 64] >> b % 64) & 1;
    }
    return count;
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

/* Counts the pairs, both ways, between the profiles of two nodes that are `gap` hops apart. */
static void count_across(const int32_t *a, int32_t a_length, const int32_t *b, int32_t b_length,
                         int32_t gap, int64_t *histogram) {
    for (int32_t i = 0; i < a_length; i++)
        for (int32_t j = 0; j < b_length; j++)
            histogram[gap + i + j] += 2 * (int64_t)a[i] * b[j];
}

static int32_t length_of(const fa_profile *profile) {
    int32_t length = 1;
    while (length <= FA_FOLD_DEPTH && profile->at[length])
        length++;
    return length;
}

fa_twins fa_find_twins(fa_pool *pool, const fa_graph *graph, const uint8_t *gone) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    int32_t *nodes = FA_TAKE(&scratch, int32_t, graph->n), distinct;
    uint64_t *sums = FA_TAKE(&scratch, uint64_t, graph->n);
    const int64_t count = list_candidates(&scratch, graph, gone, sums, nodes);
    int32_t *codes = FA_TAKE(&scratch, int32_t, 2 * count);
    int64_t *firsts = FA_TAKE(&scratch, int64_t, 2 * count);
    fa_twins found = {FA_TAKE(pool, fa_twin, count), 0};
    neighbourhoods h = {graph->out, gone, nodes, sums};
    fa_number(run, (fa_values){2 * count, &h, hash_lists, same_lists}, codes, firsts, &distinct);
    /* No node has both an adjacent twin and one that is not, so each is listed at most once. */
    for (int64_t i = 0; i < 2 * count && fa_going(run, i); i++)
        if (firsts[codes[i]] / 2 != i / 2)
            found.twins[found.count++] =
                (fa_twin){nodes[i / 2], nodes[firsts[codes[i]] / 2], i % 2};
    fa_release(&scratch);
    return found;
}

void fa_fold_twins(fa_run *run, const fa_graph *graph, uint8_t *gone, fa_profile *profiles,
                   int64_t *histogram) {
    fa_pool pool = {run, NULL};
    const fa_twins found = fa_find_twins(&pool, graph, gone);
    /* Isolated nodes were folded as trees, so twins that are not adjacent have a neighbour in
     * common and are two hops apart. */
    for (int32_t i = 0; i < found.count; i++) {
        const fa_twin twin = found.twins[i];
        fa_profile *own = &profiles[twin.node], *first = &profiles[twin.first];
        const int32_t length = length_of(own);
        count_across(own->at, length, first->at, length_of(first), twin.adjacent ? 1 : 2,
                     histogram);
        for (int32_t depth = 0; depth < length; depth++)
            first->at[depth] += own->at[depth];
        gone[twin.node] = 1;
    }
    fa_advance(run, found.count);
    fa_release(&pool);
}
