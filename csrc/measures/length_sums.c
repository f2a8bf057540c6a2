/* Sums of distances by lengths. One thread owns each source. */
#include "measures/length_measures.h"

typedef struct {
    fa_run *run;
    const fa_length_search *search;
    /* These two are per row, or per node for Dijkstra's search. */
    const uint8_t *is_target; /* NULL for all */
    const double *mass;       /* NULL for ones */
    fa_path_sums *sums;       /* per source */
} request;

static void tally_targets(const request *r, const fa_doubles *rows, fa_range range,
                          fa_lane_sums *sums) {
    fa_tally_loop *tally = fa_tally_loop_for(r->run->has.tier);
    FA_EACH_STRETCH (stretch, r->run, range)
        for (int32_t from = stretch.from, to; from < stretch.to; from = to + 1) {
            for (to = r->is_target ? from : stretch.to; to < stretch.to && r->is_target[to];)
                to++;
            if (from < to)
                tally(rows + from, r->mass ? r->mass + from : NULL, to - from,
                      r->search->query.max_length, sums);
        }
}

static void add_block(void *shared, void *state, fa_doubles *rows, fa_sources sources) {
    (void)state;
    const request *r = shared;
    const fa_length_search *s = r->search;
    const int32_t *source_rows = s->source_rows + sources.first;
    for (int32_t lane = 0; lane < sources.count; lane++)
        rows[source_rows[lane]].lane[lane] = INFINITY;
    /* When halving, a pair belongs to the block of its later row. */
    const fa_range once = s->plan.halve ? (fa_range){sources.first, sources.first + sources.count}
                                        : (fa_range){0, s->graph.n};
    fa_lane_sums sums;
    memset(&sums, 0, sizeof sums);
    tally_targets(r, rows, (fa_range){0, once.from}, &sums);
    for (int lane = 0; lane < FA_DOUBLE_LANES; lane++) {
        sums.pairs.lane[lane] *= 2;
        sums.total.lane[lane] *= 2;
        sums.inverses.lane[lane] *= 2;
    }
    tally_targets(r, rows, once, &sums);
    for (int32_t lane = 0; lane < sources.count; lane++)
        r->sums[s->positions[sources.first + lane]] =
            (fa_path_sums){sums.pairs.lane[lane], sums.total.lane[lane], sums.longest.lane[lane],
                           sums.inverses.lane[lane]};
}

/* Adding a long run of terms in batches keeps the rounding small. */
enum { BATCH = 256 };

static void add_source(void *shared, const fa_dijkstra *search, int32_t position) {
    const request *r = shared;
    fa_path_sums sums = {0, 0, 0, 0};
    for (int32_t from = 1; from < search->settled; from += BATCH) {
        fa_path_sums batch = {0, 0, 0, 0};
        for (int32_t i = from; i < FA_MIN(from + BATCH, search->settled); i++) {
            const int32_t v = search->order[i];
            const double distance = search->distances[v], weight = fa_mass_of(r->mass, v);
            if (!r->is_target || r->is_target[v])
                fa_add_sums(&batch, (fa_path_sums){weight, weight * distance, distance,
                                                   distance > 0 ? weight / distance : 0});
        }
        fa_add_sums(&sums, batch);
    }
    r->sums[position] = sums;
}

static int32_t row_of(const fa_length_search *s, int32_t node) {
    return s->hierarchy.row_of ? s->hierarchy.row_of[node] : node;
}

void fa_sum_distances(fa_pool *pool, const fa_planned *planned, fa_path_sums *sums) {
    fa_run *run = pool->run;
    const fa_length_search search = fa_prepare_length_search(pool, planned, false), *s = &search;
    const double *mass = s->query.mass;
    const int32_t n = s->graph.n;
    const fa_nodes targets = s->query.targets;
    uint8_t *is_target = targets.count < n ? FA_ZEROS(pool, uint8_t, n) : NULL;
    double *placed = mass ? FA_TAKE(pool, double, n) : NULL;
    if (!fa_ok(run))
        return;
    for (int32_t i = 0; is_target && i < targets.count; i++)
        is_target[row_of(s, fa_node_at(targets, i))] = 1;
    for (int32_t v = 0; mass && v < n; v++)
        placed[row_of(s, v)] = mass[v];
    request r = {run, s, is_target, placed, sums};
    fa_search_lengths(
        run, s, &(fa_length_consumer){.shared = &r, .block = add_block, .source = add_source});
}
