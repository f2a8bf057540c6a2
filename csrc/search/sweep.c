/* The sweep's level loop: the choice between pushing and pulling, and the books. */
#include "search/sweep.h"

#include <string.h>

void fa_sweep_init(fa_sweep *sweep, fa_pool *pool, const fa_layout *layout) {
    /* Lists are written one entry ahead of their counts. */
    int32_t n = layout->rows.n, room = n + 1;
    *sweep = (fa_sweep){
        .run = pool->run,
        .layout = layout,
        .kernels = fa_kernels_of(pool->run->tier),
        .now = FA_TAKE(pool, fa_row, n),
        .next = FA_TAKE(pool, fa_row, n),
        .changed = FA_TAKE(pool, int32_t, room),
        .gained = FA_TAKE(pool, int32_t, room),
        .live = FA_TAKE(pool, int32_t, room),
        .touched = FA_TAKE(pool, int32_t, room),
        .is_touched = FA_ZEROS(pool, uint8_t, n),
    };
}

/* On a huge graph one level takes a second, so the work is cut into slices with polls between. */
static void in_slices(fa_sweep *sweep, void (*part)(fa_sweep *, int32_t, int32_t), int32_t from,
                      int32_t to) {
    while (from < to && fa_ok(sweep->run)) {
        int32_t end = from + FA_MIN(to - from, FA_POLL_STEPS);
        part(sweep, from, end);
        from = end;
        if (from < to)
            fa_stopped(sweep->run);
    }
}

static void clear(fa_sweep *sweep, int32_t from, int32_t to) {
    memset(sweep->now + from, 0, (size_t)(to - from) * sizeof(fa_row));
    memset(sweep->next + from, 0, (size_t)(to - from) * sizeof(fa_row));
}

void fa_sweep_exclude(fa_sweep *sweep, fa_nodes rows) {
    for (int32_t i = 0; i < sweep->excluded.count; i++)
        sweep->is_touched[sweep->excluded.nodes[i]] = 0;
    for (int32_t i = 0; i < rows.count; i++)
        sweep->is_touched[rows.nodes[i]] = 1;
    sweep->excluded = rows;
}

void fa_sweep_start(fa_sweep *sweep, const int32_t *rows, int32_t count) {
    const fa_layout *layout = sweep->layout;
    int32_t least = rows[0], greatest = rows[0];
    for (int32_t lane = 1; lane < count; lane++) {
        least = FA_MIN(least, rows[lane]);
        greatest = FA_MAX(greatest, rows[lane]);
    }
    sweep->first_row = layout->component_starts[layout->component[least]];
    sweep->end_row = layout->component_starts[layout->component[greatest] + 1];
    in_slices(sweep, clear, sweep->first_row, sweep->end_row);

    sweep->sources = rows;
    for (int32_t lane = 0; lane < count; lane++) {
        fa_set_lane(&sweep->now[rows[lane]], lane);
        fa_set_lane(&sweep->next[rows[lane]], lane);
    }

    const uint32_t *offsets = layout->rows.in.offsets;
    sweep->live_count = -1;
    sweep->live_arcs = offsets[sweep->end_row] - offsets[sweep->first_row];
    sweep->level = (fa_level){.lane_count = count,
                              .rows = sweep->changed,
                              .node_of = layout->node_of,
                              .gained = sweep->gained};
}

static bool pushing_is_cheaper(const fa_sweep *sweep) {
    int64_t live = sweep->live_count < 0 ? sweep->end_row - sweep->first_row : sweep->live_count;
    int64_t budget = (sweep->live_arcs + FA_ROW_COST * live) / FA_PUSH_COST;
    budget -= FA_ROW_COST * (int64_t)sweep->changed_count;
    for (int32_t i = 0; i < sweep->changed_count && budget >= 0; i++)
        budget -= fa_degree(sweep->layout->rows.out, sweep->changed[i]);
    return budget >= 0;
}

/* The first level has one bit to an arc, and needs the arcs from sinks too. */
static void push_sources(fa_sweep *sweep) {
    const fa_layout *layout = sweep->layout;
    const int32_t *row_of = layout->whole ? layout->row_of : NULL;
    const fa_lists out = row_of ? layout->whole->out : layout->rows.out;
    fa_row *next = sweep->next;
    int32_t *touched = sweep->touched, count = 0;
    uint8_t *is_touched = sweep->is_touched;
    for (int32_t lane = 0; lane < sweep->level.lane_count; lane++) {
        int32_t source = row_of ? layout->node_of[sweep->sources[lane]] : sweep->sources[lane];
        if (fa_degree(out, source) > FA_POLL_STEPS && fa_stopped(sweep->run))
            break;
        FA_EACH (p, out, source) {
            int32_t v = row_of ? row_of[*p] : *p;
            fa_set_lane(&next[v], lane);
            touched[count] = v;
            count += !is_touched[v];
            is_touched[v] = 1;
        }
    }
    sweep->touched_count = count;
}

static void push_level(fa_sweep *sweep) {
    sweep->touched_count = 0;
    if (sweep->level.depth == 0)
        push_sources(sweep);
    else
        in_slices(sweep, sweep->kernels->push, 0, sweep->changed_count);
    for (int32_t i = 0; i < sweep->excluded.count; i++)
        sweep->next[sweep->excluded.nodes[i]] = (fa_row){{0}};
    sweep->changed_count = 0;
    in_slices(sweep, sweep->kernels->settle, 0, sweep->touched_count);
}

static void pull_level(fa_sweep *sweep) {
    if (sweep->live_count < 0) {
        int32_t count = 0;
        for (int32_t row = sweep->first_row; row < sweep->end_row; row++) {
            sweep->live[count] = row;
            count += !sweep->is_touched[row] &
 (!sweep->last_block || sweep->last_block[row] >= sweep->level.block);
        }
        sweep->live_count = count;
    }
    sweep->changed_count = sweep->live_kept = 0;
    sweep->live_arcs = 0;
    in_slices(sweep, sweep->kernels->pull, 0, sweep->live_count);
    sweep->live_count = sweep->live_kept;
}

bool fa_sweep_advance(fa_sweep *sweep) {
    sweep->gaining = (fa_row){{0}};
    sweep->level.pairs = 0;
    if (sweep->level.depth == 0 || pushing_is_cheaper(sweep))
        push_level(sweep);
    else
        pull_level(sweep);

    fa_row *before = sweep->now;
    sweep->now = sweep->next;
    sweep->next = before;
    sweep->active = sweep->gaining;
    sweep->level.depth++;
    sweep->level.count = sweep->changed_count;
    sweep->level.now = sweep->now;
    sweep->level.before = before;
    return sweep->changed_count > 0 && !fa_stopped(sweep->run);
}

bool fa_sweep_pull_all(fa_sweep *sweep) {
    memset(&sweep->active, 0xff, sizeof sweep->active);
    sweep->first_row = 0;
    sweep->end_row = sweep->layout->rows.n;
    sweep->live_count = -1;
    pull_level(sweep);
    return sweep->changed_count > 0;
}
