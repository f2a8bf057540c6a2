/* Shares the sources among threads, and puts each set's histogram together. That starts as the
 * whole graph's. The pairs with a gone end are taken away, the late pairs move to their new
 * distances, and the pairs among the nodes that are cut off are added. set_lanes.h defines *gone*
 * and *late*. */
#include "knockout/set_lanes.h"
#include "knockout/gone.h"
#include "runtime/bits.h"

#include <string.h>

/* counts[(chunk * FA_MOST_HOPS + d) * FA_SET_LANES + lane] is for the ordered pairs at distance d.
 */
enum { CHUNK_COUNTS = FA_MOST_HOPS * FA_SET_LANES };

typedef struct {
    fa_run *run;
    fa_batch *batch;
    const fa_set_loops *loops;
    fa_prepared prepared;
    int32_t chunks, blocks;
    fa_gone *gone;    /* per chunk */
    int32_t *reached; /* [d * n + row]: the nodes at distance d from it */
    int64_t *counts;
} job;

typedef struct {
    fa_set_lanes lanes;
    fa_outline outlines[FA_SURVEYED];
    int32_t *reached;
    fa_lane_counts *moved; /* [chunk * FA_MOST_HOPS + d] */
    int32_t *both_gone;    /* unordered pairs with both ends gone, laid out as `counts` */
} worker;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const job *j = shared;
    worker *self = state;
    /* The outlines' arrays lie `room` entries apart. A power of two would make them compete for the
     * same places in the cache. */
    const size_t n = (size_t)j->prepared.rows.n, room = (n + 128) | 8;
    const int32_t results = FA_RESULTS_PER_NODE * j->prepared.rows.n + FA_SET_LANES;
    self->lanes = (fa_set_lanes){.run = j->run,
                                 .graph = j->prepared.rows,
                                 .late = FA_TAKE(pool, const fa_set_bits *, n + 2),
                                 .results = FA_TAKE(pool, fa_set_bits, results + 1),
                                 .later = FA_TAKE(pool, const fa_set_bits *, results + 1),
                                 .most_results = results,
                                 .flags = FA_TAKE(pool, uint8_t, room),
                                 .is_read = FA_TAKE(pool, uint8_t, room),
                                 .parents = FA_TAKE(pool, uint8_t, room),
                                 .list = FA_TAKE(pool, uint16_t, room)};
    for (self->lanes.first_leaf = (int32_t)n;
         self->lanes.first_leaf && fa_degree(j->prepared.rows.in, self->lanes.first_leaf - 1) < 2;)
        self->lanes.first_leaf--;
    fa_terms *terms = FA_TAKE(pool, fa_terms, FA_SURVEYED * room);
    uint8_t *levels = FA_TAKE(pool, uint8_t, FA_SURVEYED * room);
    uint16_t *lists = FA_TAKE(pool, uint16_t, 2 * FA_SURVEYED * room);
    for (size_t i = 0; i < FA_SURVEYED && fa_ok(j->run); i++)
        self->outlines[i] = (fa_outline){.terms = terms + i * room,
                                         .levels = levels + i * room,
                                         .one_parent = lists + 2 * i * room,
                                         .operands = lists + (2 * i + 1) * room};
    self->lanes.levels = FA_TAKE(pool, uint64_t, n * FA_SURVEYED / 4);
    fa_balls_init(&self->lanes.balls, pool, &j->prepared, j->batch->diameter);
    self->reached = FA_ZEROS(pool, int32_t, n * (size_t)(j->batch->diameter + 1));
    self->moved = FA_ZEROS(pool, fa_lane_counts, j->chunks * FA_MOST_HOPS);
    self->both_gone = FA_ZEROS(pool, int32_t, (size_t)j->chunks * CHUNK_COUNTS);
}

static void count_both_gone(const job *j, worker *self, int32_t chunk, const fa_outline *outline) {
    const fa_gone *gone = &j->gone[chunk];
    int32_t *counts = self->both_gone + (size_t)chunk * CHUNK_COUNTS;
    FA_EACH_BIT (lane, gone->bits[outline->source].words, FA_SET_LANES / 64) {
        const int32_t *end = fa_end(gone->rows, lane), *p = end;
        /* Nothing is at distance 0, so the pairs with no path are put there. */
        while (*--p > outline->source)
            counts[(outline->levels[*p] == FA_UNREACHED ? 0 : outline->levels[*p]) * FA_SET_LANES +
                   lane]++;
        self->lanes.work_ns += (double)(end - p) * FA_GONE_PAIR_NS / 2;
    }
}

/* Measures a group of up to FA_SURVEYED sources under every chunk of sets. They are the lanes of
 * the block's balls from `first` on. */
static void measure_group(const job *j, worker *self, fa_nodes sources, int32_t first) {
    fa_set_lanes *lanes = &self->lanes;
    j->loops->survey(lanes, first, self->outlines);
    for (int32_t chunk = 0; chunk < j->chunks; chunk++) {
        lanes->gone = j->gone[chunk].bits;
        lanes->moved = self->moved + chunk * FA_MOST_HOPS;
        for (int32_t i = 0; i < sources.count && !fa_stopped(j->run); i++) {
            fa_outline *outline = &self->outlines[i];
            if (chunk == 0) {
                outline->source = sources.nodes[i];
                j->loops->outline(lanes, outline);
            }
            lanes->outline = outline;
            j->loops->measure(lanes);
            count_both_gone(j, self, chunk, outline);
            fa_spend(j->run, j->batch, 1, lanes->work_ns * fa_set_lanes_slowness(lanes->graph.n));
            lanes->work_ns = 0;
        }
    }
}

/* Each group takes sources evenly from the hubs down to the leaves. So the groups cost about the
 * same, and the first few forecast the cost of the whole. */
static void measure_block(void *shared, void *state, int64_t block) {
    const job *j = shared;
    int32_t sources[FA_BALL_LANES], count = 0;
    for (int32_t group = 0; group < FA_BALL_LANES / FA_SURVEYED; group++)
        for (int32_t s = (int32_t)block + group * j->blocks; s < j->prepared.rows.n;
             s += j->blocks * (FA_BALL_LANES / FA_SURVEYED))
            sources[count++] = s;
    worker *self = state;
    fa_find_balls(&self->lanes.balls, (fa_nodes){sources, count});
    j->loops->count_levels(&self->lanes, self->reached);
    for (int32_t first = 0; first < count && fa_ok(j->run); first += FA_SURVEYED)
        measure_group(j, state, (fa_nodes){sources + first, FA_MIN(count - first, FA_SURVEYED)},
                      first);
}

static void merge(void *shared, void *state) {
    const job *j = shared;
    const worker *self = state;
    for (int32_t i = 0; i < j->prepared.rows.n * (j->batch->diameter + 1); i++)
        j->reached[i] += self->reached[i];
    for (int32_t at = 0; at < j->chunks * FA_MOST_HOPS; at++) {
        fa_lane_counts *moved = &self->moved[at];
        int64_t *counts = j->counts + (size_t)at * FA_SET_LANES;
        if (at % FA_MOST_HOPS <= j->batch->diameter)
            for (int32_t lane = 0; lane < FA_SET_LANES; lane++)
                counts[lane] += 2 * (int64_t)self->both_gone[at * FA_SET_LANES + lane];
        if (!moved->waiting && !moved->has_digits)
            continue;
        j->loops->add_staged(moved);
        for (int digit = 0; digit < 32; digit++)
            FA_EACH_BIT (lane, moved->digits[digit].words, FA_SET_LANES / 64) {
                counts[lane] -= INT64_C(2) << digit;
                counts[lane + FA_SET_LANES] += INT64_C(2) << digit;
            }
    }
}

static void set_outcomes(const job *j) {
    const fa_batch *batch = j->batch;
    int64_t whole[FA_MOST_HOPS] = {0};
    for (int32_t v = 0; v < j->prepared.rows.n; v++)
        for (int32_t d = 1; d <= batch->diameter; d++)
            whole[d] += j->reached[d * j->prepared.rows.n + v];
    for (int32_t place = 0; place < batch->count && !fa_stopped_at(j->run, place * 64 + 63);
         place++) {
        const int32_t lane = place % FA_SET_LANES, set = batch->chosen[place];
        const fa_gone *gone = &j->gone[place / FA_SET_LANES];
        int64_t *counts = j->counts + (size_t)(place / FA_SET_LANES) * CHUNK_COUNTS + lane;
        if (fa_has_bit(gone->refused.words, lane))
            continue;
        int64_t ending[FA_MOST_HOPS] = {0};
        FA_EACH (p, gone->rows, lane)
            for (int32_t d = 1; d <= batch->diameter; d++)
                ending[d] += j->reached[d * j->prepared.rows.n + *p];
        for (int32_t d = 1; d <= batch->diameter; d++)
            counts[d * FA_SET_LANES] += whole[d] - 2 * ending[d];
        fa_set_outcome(j->run, &batch->outcomes[set], counts, FA_SET_LANES, FA_MOST_HOPS - 1);
        batch->is_done[set] = true;
    }
}

static void pad_lists(fa_pool *pool, fa_graph *rows) {
    int32_t *items = FA_ZEROS(pool, int32_t, fa_arcs(rows) + 8);
    if (items)
        rows->in.items = rows->out.items =
            memcpy(items, rows->in.items, (size_t)fa_arcs(rows) * sizeof *items);
}

/* The method's budget is `rival_ns` for each set of the batch. This scales it down so that the
 * refused sets add nothing to it, or gives up if all were refused. */
static void leave_out_refused(const job *j) {
    int32_t taken = j->batch->count;
    for (int32_t chunk = 0; chunk < j->chunks; chunk++)
        for (int w = 0; w < FA_SET_LANES / 64; w++)
            taken -= fa_popcount(j->gone[chunk].refused.words[w]);
    if (taken)
        j->batch->rival_ns *= (double)taken / j->batch->count;
    else
        fa_give_up(j->run);
}

void fa_sets_in_lanes(fa_run *run, fa_batch *batch) {
    fa_pool pool = {run, NULL};
    const int32_t n = batch->graph->n, chunks = (int32_t)fa_batches(batch->count, FA_SET_LANES),
                  *row_of;
    /* The number of blocks is a multiple of the number of threads, unless that would make more
     * blocks than there are groups of FA_SURVEYED sources. */
    const int64_t rounds = fa_batches(n, (int64_t)FA_BALL_LANES * run->has.threads);
    job j = {.run = run,
             .batch = batch,
             .loops = fa_set_loops_for(run->has.tier),
             .prepared = fa_hubs_first(&pool, batch->graph, &row_of),
             .chunks = chunks,
             .blocks = (int32_t)FA_MIN(rounds * run->has.threads, fa_batches(n, FA_SURVEYED)),
             .gone = FA_TAKE(&pool, fa_gone, chunks),
             .reached = FA_ZEROS(&pool, int32_t, n * (batch->diameter + 1)),
             .counts = FA_ZEROS(&pool, int64_t, (size_t)chunks * CHUNK_COUNTS)};
    if (fa_ok(run))
        pad_lists(&pool, &j.prepared.rows);
    for (int32_t chunk = 0; chunk < chunks && fa_ok(run); chunk++)
        j.gone[chunk] = fa_find_gone(&pool, batch, chunk * FA_SET_LANES, &j.prepared.rows, row_of,
                                     j.counts + (size_t)chunk * CHUNK_COUNTS);
    if (fa_ok(run))
        leave_out_refused(&j);
    batch->steps = (int64_t)n * chunks;
    fa_run_job(run, &(fa_job){
                        .tasks = j.blocks,
                        .work_ns = (double)batch->steps * n * FA_LANE_PAIR_NS / 2,
                        .scratch_bytes = fa_set_lanes_bytes(n),
                        .state_size = sizeof(worker),
                        .shared = &j,
                        .prepare = prepare,
                        .task = measure_block,
                        .merge = merge,
                    });
    if (fa_ok(run))
        set_outcomes(&j);
    fa_release(&pool);
}
