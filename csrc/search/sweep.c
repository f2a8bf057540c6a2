/* The sweep's level loop: the choice between pushing and pulling, and the books. */
#include "search/sweep.h"
#include "runtime/bits.h"

#include <string.h>

void fa_sweep_init(fa_sweep *sweep, fa_pool *pool, const fa_layout *layout, bool banded) {
    int32_t n = layout->rows.n;
    *sweep = (fa_sweep){
        .run = pool->run,
        .layout = layout,
        .kernels = fa_kernels_of(pool->run->tier),
        .now = FA_TAKE(pool, fa_row, n),
        .next = FA_TAKE(pool, fa_row, n),
        .changed = FA_TAKE(pool, int32_t, n),
        .gained = FA_TAKE(pool, int32_t, n),
        .live = FA_TAKE(pool, int32_t, n),
        .touched = FA_TAKE(pool, int32_t, n),
        .is_touched = FA_ZEROS(pool, uint8_t, n),
    };
    if (banded) {
        fa_queue_init(&sweep->band, pool, &layout->rows);
        sweep->joining = FA_ZEROS(pool, uint64_t, n / 64 + 1);
    }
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
    budget -= FA_ROW_COST * (int64_t)sweep->level.count;
    for (int32_t i = 0; i < sweep->level.count && budget >= 0; i++)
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
            if (!is_touched[v])
                touched[count++] = v;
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
        in_slices(sweep, sweep->kernels->push, 0, sweep->level.count);
    for (int32_t i = 0; i < sweep->excluded.count; i++)
        sweep->next[sweep->excluded.nodes[i]] = (fa_row){{0}};
    sweep->changed_count = 0;
    in_slices(sweep, sweep->kernels->settle, 0, sweep->touched_count);
    sweep->level.count = sweep->touched_count;
}

static bool is_wanted(const fa_sweep *sweep, int32_t row) {
    return !sweep->is_touched[row] &
           (!sweep->last_block || sweep->last_block[row] >= sweep->level.block);
}

static void list_all_rows(fa_sweep *sweep) {
    int32_t count = 0;
    for (int32_t row = sweep->first_row; row < sweep->end_row; row++)
        if (is_wanted(sweep, row))
            sweep->live[count++] = row;
    sweep->live_count = count;
}

/* Lists the rows that the coming level reaches for the first time. */
static void widen_band(fa_sweep *sweep) {
    fa_queue *band = &sweep->band;
    int32_t from = band->tail;
    if (sweep->level.depth == 1) {
        fa_queue_clear(band);
        for (int32_t lane = 0; lane < sweep->level.lane_count; lane++)
            fa_queue_add(band, sweep->sources[lane]);
        for (int32_t i = 0; i < sweep->level.count; i++)
            fa_queue_add(band, sweep->changed[i]);
        from = sweep->live_count = 0;
        sweep->live_arcs = 0;
    }
    fa_queue_advance(band);
    for (int32_t i = from; i < band->tail; i++) {
        int32_t row = band->order[i];
        sweep->joining[row / 64] |= (uint64_t)is_wanted(sweep, row) << row % 64;
        sweep->live_arcs += fa_degree(sweep->layout->rows.in, row);
    }

    /* Merged in by row, so that the pull keeps its runs of equal length and walks memory forward.
     */
    int32_t *old = sweep->live, *merged = sweep->touched, taken = 0, count = 0;
    for (int32_t w = sweep->first_row / 64; from < band->tail && w * 64 < sweep->end_row; w++)
        for (; sweep->joining[w]; sweep->joining[w] &= sweep->joining[w] - 1) {
            int32_t row = 64 * w + fa_lowest_bit(sweep->joining[w]);
            while (taken < sweep->live_count && old[taken] < row)
                merged[count++] = old[taken++];
            merged[count++] = row;
        }
    memcpy(merged + count, old + taken, (size_t)(sweep->live_count - taken) * sizeof *old);
    sweep->live_count += count - taken;
    sweep->live = merged;
    sweep->touched = old;
}

static void pull_level(fa_sweep *sweep) {
    if (sweep->live_count < 0)
        list_all_rows(sweep);
    sweep->changed_count = sweep->live_kept = 0;
    sweep->live_arcs = 0;
    in_slices(sweep, sweep->kernels->pull, 0, sweep->live_count);
    sweep->level.count = sweep->live_count = sweep->live_kept;
}

static void drop_unchanged(fa_sweep *sweep) {
    int32_t *rows = sweep->changed, *gained = sweep->gained, kept = 0;
    for (int32_t i = 0; kept < sweep->changed_count; i++)
        if (gained[i]) {
            rows[kept] = rows[i];
            gained[kept++] = gained[i];
        }
    sweep->level.count = kept;
}

bool fa_sweep_advance(fa_sweep *sweep) {
    sweep->gaining = (fa_row){{0}};
    sweep->level.pairs = 0;
    if (sweep->band.order && sweep->level.depth > 0)
        widen_band(sweep);
    if (sweep->level.depth == 0 || pushing_is_cheaper(sweep))
        push_level(sweep);
    else
        pull_level(sweep);

    fa_row *before = sweep->now;
    sweep->now = sweep->next;
    sweep->next = before;
    sweep->active = sweep->gaining;
    sweep->level.depth++;
    if (sweep->changed_count < sweep->level.count - sweep->level.count / FA_UNCHANGED_SHARE)
        drop_unchanged(sweep);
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
