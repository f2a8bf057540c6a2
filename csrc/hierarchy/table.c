/* The table of distances within the core, a block of columns at a time.
 *
 * A column is a search against the arcs. If the graph is undirected, the rows of earlier columns
 * are known by symmetry and are not swept. Those are the hubs, whose lists are longest. Which rows
 * are known affects the rounding, so the blocks go in waves whose size depends on the table alone.
 */
#include "hierarchy/lanes.h"

typedef struct {
    fa_hierarchy core; /* reversed */
    fa_core_table table;
    int32_t first, known; /* this wave's first column; the rows before `known` are not swept */
} filling;

static void prepare(void *shared, void *state, fa_pool *pool) {
    fa_distance_lanes_init(state, pool, &((filling *)shared)->core, (fa_core_table){NULL, 0, 0});
}

static void fill_block(void *shared, void *state, int64_t task) {
    const filling *f = shared;
    fa_distance_lanes *lanes = state;
    const int32_t first = f->first + (int32_t)task * FA_DOUBLE_LANES;
    const int32_t count = FA_MIN(f->table.columns - first, FA_DOUBLE_LANES);
    const size_t width = f->table.width;
    int32_t sources[FA_DOUBLE_LANES];
    const double *lines[FA_DOUBLE_LANES];
    for (int32_t lane = 0; lane < FA_DOUBLE_LANES; lane++) {
        sources[lane] = first + FA_MIN(lane, count - 1);
        lines[lane] = f->table.entries + (size_t)sources[lane] * width;
    }
    fa_read_lines(lanes, lines, f->known);
    fa_climb(lanes, sources, FA_DOUBLE_LANES);
    fa_sweep_core(lanes, sources, FA_DOUBLE_LANES, f->known);
    FA_EACH_STRETCH (rows, lanes->pool->run, ((fa_range){0, f->core.n}))
        for (int32_t row = rows.from; row < rows.to; row++)
            memcpy(f->table.entries + (size_t)row * width + first, &lanes->rows[row],
                   sizeof(fa_doubles));
}

fa_core_table fa_tabulate_core(fa_pool *pool, const fa_hierarchy *hierarchy, int32_t columns) {
    const int32_t core = hierarchy->core;
    const int64_t blocks = fa_batches(columns, FA_DOUBLE_LANES);
    /* Padding keeps the lines from competing for the same cache sets. */
    const size_t width = (size_t)blocks * FA_DOUBLE_LANES + 8;
    filling f = {*hierarchy, {FA_TAKE(pool, double, (size_t)core *width), width, columns}, 0, 0};
    f.core.n = core;
    f.core.out = hierarchy->in;
    f.core.in = hierarchy->out;
    const int64_t wave = hierarchy->directed ? blocks : 2 * fa_batches(blocks, 2 * FA_TABLE_WAVES);
    for (int64_t done = 0; done < blocks && fa_ok(pool->run); done += wave) {
        f.known = f.first = (int32_t)done * FA_DOUBLE_LANES;
        const int64_t tasks = FA_MIN(wave, blocks - done);
        const double arcs = hierarchy->in.offsets[core] - hierarchy->in.offsets[f.known];
        fa_run_job(pool->run, &(fa_job){
                                  .tasks = tasks,
                                  .work_ns = (double)tasks * arcs * FA_RELAX_NS,
                                  .scratch_bytes = fa_distance_lanes_bytes(&f.core),
                                  .state_size = sizeof(fa_distance_lanes),
                                  .shared = &f,
                                  .prepare = prepare,
                                  .task = fill_block,
                              });
    }
    return f.table;
}
