/* Writes the distances of the lanes, or of Dijkstra's search, into a matrix.
 *
 * A path's length is rounded differently from each of its ends. So where the matrix should be
 * symmetric, a pair is written to both triangles by the earlier of its two sources.
 */
#include "measures/entries.h"
#include "measures/length_measures.h"
#include "runtime/bits.h"

/* How many targets are written together: few enough that their lanes fit the L1 cache. */
enum { TILE = 64 };

/* Here the sources and targets are those of the search, which may be reversed. */
typedef struct {
    fa_run *run;
    const fa_length_search *search;
    fa_matrix out;
    double unit;
    bool symmetric;
} request;

static inline char *entry_at(const request *r, int64_t source, int64_t target) {
    return r->out.entries + source * r->out.row_stride + target * r->out.column_stride;
}

static inline double distance_at(const double *distances, const int32_t *at, size_t spacing,
                                 int32_t i) {
    return distances[(size_t)(at ? at[i] : i) * spacing];
}

static inline void write_sized(const request *r, char *entries, int64_t stride, int32_t count,
                               const double *distances, const int32_t *at, size_t spacing,
                               size_t size) {
    const double max_length = r->search->query.max_length, unit = r->unit;
    const fa_matrix out = {.entry_size = (int)size, .floating = r->out.floating};
    const bool exact = !r->search->graph.lengths.out && unit == 1;
    int32_t i = 0;
    /* In the usual case two entries share a store, since stores are the bottleneck. */
    if (size == sizeof(double) && out.floating && stride == sizeof(double) && max_length >= DBL_MAX)
        for (; i + 1 < count; i += 2) {
            const double two[2] = {distance_at(distances, at, spacing, i) * unit,
                                   distance_at(distances, at, spacing, i + 1) * unit};
            memcpy(entries + i * stride, two, sizeof two);
        }
    bool all_fit = true;
    for (; i < count; i++) {
        const double found = distance_at(distances, at, spacing, i);
        uint64_t entry;
        all_fit &= fa_encode(out, found <= max_length ? found * unit : INFINITY, exact, &entry);
        memcpy(entries + i * stride, &entry, size);
    }
    if (!all_fit)
        fa_fail(r->run, FA_OVERFLOW);
}

/* Writes entries that lie `stride` apart. Without `at`, the distances are taken in their order. */
static inline void write_entries(const request *r, char *entries, int64_t stride, int32_t count,
                                 const double *distances, const int32_t *at, size_t spacing) {
    WITH_ENTRY_SIZE(r->out, write_sized, r, entries, stride, count, distances, at, spacing);
}

/* Prefetches entries of the matrix. The CPU would not do so by itself, since a tile touches a short
 * piece of each of many lines. */
static inline void fetch_entries(const request *r, int64_t source, int64_t target, int count) {
    for (int byte = 0;
         r->out.column_stride == r->out.entry_size && byte < count * r->out.entry_size; byte += 64)
        fa_prefetch(entry_at(r, source, target) + byte);
}

static void write_block(void *shared, void *state, fa_doubles *rows, fa_sources sources) {
    (void)state;
    const request *r = shared;
    const fa_length_search *s = r->search;
    const int32_t *positions = s->positions + sources.first, end = s->query.targets.count;
    for (int32_t from = r->symmetric ? sources.first : 0;
         from < end && !fa_stopped_at(r->run, from | (TILE - 1)); from += TILE) {
        const int32_t count = FA_MIN(TILE, end - from);
        const bool has_next = end - from >= 2 * TILE;
        int32_t at[TILE];
        for (int32_t i = 0; i < count; i++)
            at[i] = s->hierarchy.row_of[fa_node_at(s->query.targets, from + i)];
        for (int32_t lane = 0; lane < sources.count; lane++) {
            if (has_next)
                fetch_entries(r, positions[lane], from + TILE, TILE);
            write_entries(r, entry_at(r, positions[lane], from), r->out.column_stride, count,
                          (const double *)rows + lane, at, FA_DOUBLE_LANES);
        }
        /* Writes the mirror image. The sources of a symmetric matrix keep their order, so a
         * target's lanes are consecutive entries of its own line of the matrix. Among the block's
         * own sources, this overwrites the lower triangle. */
        for (int32_t i = 0; r->symmetric && i < count; i++) {
            if (has_next)
                fetch_entries(r, from + i + 8, sources.first, FA_DOUBLE_LANES);
            write_entries(r, entry_at(r, from + i, sources.first), r->out.column_stride,
                          FA_MIN(sources.count, from + i - sources.first), rows[at[i]].lane, NULL,
                          1);
        }
    }
}

static void write_source(void *shared, const fa_dijkstra *search, int32_t position) {
    const request *r = shared;
    const fa_nodes targets = r->search->query.targets;
    for (int32_t from = r->symmetric ? position : 0;
         from < targets.count && !fa_stopped_at(r->run, from | (TILE - 1)); from += TILE) {
        const int32_t count = FA_MIN(TILE, targets.count - from);
        int32_t at[TILE];
        for (int32_t i = 0; i < count; i++)
            at[i] = fa_node_at(targets, from + i);
        write_entries(r, entry_at(r, position, from), r->out.column_stride, count,
                      search->distances, at, 1);
        if (r->symmetric)
            write_entries(r, entry_at(r, from, position), r->out.row_stride, count,
                          search->distances, at, 1);
    }
}

static bool are_the_same(fa_nodes a, fa_nodes b) {
    bool same = a.count == b.count;
    for (int32_t i = 0; same && i < a.count; i++)
        same = fa_node_at(a, i) == fa_node_at(b, i);
    return same;
}

void fa_write_distances(fa_pool *pool, const fa_planned *planned, fa_matrix out) {
    const bool symmetric =
        !planned->graph.directed && are_the_same(planned->query.sources, planned->query.targets);
    const fa_length_search search = fa_prepare_length_search(pool, planned, symmetric);
    request r = {pool->run, &search, out, planned->unit, symmetric};
    fa_search_lengths(
        pool->run, &search,
        &(fa_length_consumer){.shared = &r, .block = write_block, .source = write_source});
}
