/* Writes distances by lengths into a matrix.
 *
 * A path's length is rounded differently from each of its ends. So where the matrix should be
 * symmetric, only one triangle is written, and then copied to the other.
 */
#include "measures/length_measures.h"
#include "plan/plan.h"
#include "runtime/bits.h"

/* The targets whose rows of lanes fit the first cache together, and the side of a mirrored tile. */
enum { TILE = 64 };

/* Here the sources and targets are those of the search, which may be reversed. */
typedef struct {
    fa_run *run;
    const fa_length_search *search;
    fa_matrix out;
    int64_t source_stride, target_stride;
    bool symmetric;
} request;

/* Where the entries that are written for a source end. */
static int32_t end_for(const request *r, int32_t position) {
    return r->symmetric ? position + 1 : r->search->query.targets.count;
}

/* Writes a source's entries for some targets. Target i's distance is distances[at[i] * spacing]. */
static inline void write_entries(const request *r, int32_t position, fa_range places,
                                 const double *distances, const int32_t *at, size_t spacing) {
    const double max_length = r->search->query.max_length;
    const int64_t stride = r->target_stride;
    const int32_t count = FA_MIN(places.to, end_for(r, position)) - places.from;
    const bool is_wide = r->out.entry_size == sizeof(double);
    char *line = r->out.entries + position * r->source_stride + places.from * stride;
    for (int32_t i = 0; i < count; i++) {
        const double found = distances[(size_t)at[i] * spacing],
                     wide = found <= max_length ? found : INFINITY;
        if (is_wide) {
            memcpy(line + i * stride, &wide, sizeof wide);
        } else if (wide > FLT_MAX && wide < INFINITY) {
            fa_fail(r->run, FA_OVERFLOW);
        } else {
            const float narrow = (float)wide;
            memcpy(line + i * stride, &narrow, sizeof narrow);
        }
    }
}

/* Asks for a source's entries of one tile. The CPU cannot guess them: a tile has too many lines of
 * the matrix, and only a little of each. */
static inline void fetch_entries(const request *r, int64_t position, int64_t first) {
    const char *line = r->out.entries + position * r->source_stride + first * r->target_stride;
    for (int byte = 0; r->target_stride == r->out.entry_size && byte < TILE * r->out.entry_size;
         byte += 64)
        fa_prefetch(line + byte);
}

static void write_block(void *shared, fa_doubles *rows, fa_sources sources) {
    const request *r = shared;
    const fa_length_search *s = r->search;
    const int32_t *positions = s->positions + sources.first;
    int32_t end = 0;
    for (int32_t lane = 0; lane < sources.count; lane++)
        end = FA_MAX(end, end_for(r, positions[lane]));
    for (int32_t from = 0; from < end && !fa_stopped_at(r->run, from + TILE - 1); from += TILE) {
        const fa_range places = {from, FA_MIN(from + TILE, end)};
        int32_t at[TILE];
        for (int32_t place = places.from; place < places.to; place++)
            at[place - from] = s->hierarchy.row_of[fa_node_at(s->query.targets, place)];
        for (int32_t lane = 0; lane < sources.count; lane++) {
            if (places.to + TILE <= end_for(r, positions[lane]))
                fetch_entries(r, positions[lane], places.to);
            write_entries(r, positions[lane], places, (const double *)rows + lane, at,
                          FA_DOUBLE_LANES);
        }
    }
}

static void write_source(void *shared, const fa_dijkstra *search, int32_t position) {
    const request *r = shared;
    const int32_t end = end_for(r, position);
    for (int32_t from = 0; from < end && !fa_stopped_at(r->run, from + TILE - 1); from += TILE) {
        const fa_range places = {from, FA_MIN(from + TILE, end)};
        int32_t at[TILE];
        for (int32_t place = places.from; place < places.to; place++)
            at[place - from] = fa_node_at(r->search->query.targets, place);
        write_entries(r, position, places, search->distances, at, 1);
    }
}

static inline void mirror_tile(const request *r, fa_range sources, fa_range targets, size_t size) {
    const int64_t source_stride = r->source_stride, target_stride = r->target_stride;
    char *entries = r->out.entries;
    const bool has_next = targets.to <= r->search->query.sources.count - TILE;
    for (int64_t s = sources.from; s < sources.to; s++) {
        if (has_next) {
            fetch_entries(r, s, targets.to);
            fetch_entries(r, targets.to + s - sources.from, sources.from);
        }
        for (int64_t t = FA_MAX(targets.from, s + 1); t < targets.to; t++)
            memcpy(entries + s * source_stride + t * target_stride,
                   entries + t * source_stride + s * target_stride, size);
    }
}

static void mirror_band(void *shared, void *state, int64_t band) {
    (void)state;
    const request *r = shared;
    const int32_t count = r->search->query.sources.count, first = (int32_t)band * TILE;
    const fa_range sources = {first, FA_MIN(first + TILE, count)};
    for (int32_t from = first; from < count && !fa_stopped_at(r->run, from + TILE - 1);
         from += TILE) {
        const fa_range targets = {from, FA_MIN(from + TILE, count)};
        if (r->out.entry_size == sizeof(double))
            mirror_tile(r, sources, targets, sizeof(double));
        else
            mirror_tile(r, sources, targets, sizeof(float));
    }
}

static bool are_the_same(fa_nodes a, fa_nodes b) {
    bool same = a.count == b.count;
    for (int32_t i = 0; same && i < a.count; i++)
        same = fa_node_at(a, i) == fa_node_at(b, i);
    return same;
}

fa_status fa_length_distances(fa_run *run, const fa_graph *graph, fa_query query, fa_matrix out) {
    fa_pool pool = {run, NULL};
    const fa_plan plan = fa_plan_length_search(run, graph, query, FA_NEEDS_DISTANCES);
    const fa_length_search search = fa_prepare_length_search(&pool, graph, query, plan);
    request r = {.run = run,
                 .search = &search,
                 .out = out,
                 .source_stride = plan.reverse ? out.column_stride : out.row_stride,
                 .target_stride = plan.reverse ? out.row_stride : out.column_stride,
                 .symmetric = !graph->directed && are_the_same(query.sources, query.targets)};
    const double count = query.sources.count;
    if (fa_search_lengths(run, &search, &(fa_length_consumer){&r, write_block, write_source}) ==
            FA_OK &&
        r.symmetric)
        fa_run_job(run, &(fa_job){.tasks = fa_batches(query.sources.count, TILE),
                                  .work_ns = count * count / 2,
                                  .shared = &r,
                                  .task = mirror_band});
    return fa_finish(&pool);
}
