/* Runs one block level by level, choosing push or pull for each. */
#include "sweep/sweep.h"

#include <string.h>

void fa_sweep_init(fa_sweep *sweep, fa_pool *pool, const fa_prepared *prepared) {
    const int32_t n = prepared->rows.n;
    const size_t words = (size_t)n * (size_t)(prepared->plan.lanes / 64);
    *sweep = (fa_sweep){
        .run = pool->run,
        .prepared = prepared,
        .loops = fa_sweep_loops_for(pool->run->has.tier, prepared->plan.lanes),
        .now = FA_TAKE(pool, uint64_t, 2 * words),
        .changed = fa_row_set_of(pool, n),
        .live = fa_row_set_of(pool, n),
        .touched = fa_row_set_of(pool, n),
    };
    sweep->before = sweep->now ? sweep->now + words : NULL;
    if (prepared->plan.band) {
        sweep->reached = FA_ZEROS(pool, uint64_t, n / 64 + 1);
        sweep->joined = FA_ZEROS(pool, uint64_t, n / 64 + 1);
    }
}

static fa_range wanted_rows(const fa_sweep *sweep) {
    return (fa_range){sweep->block.first_row, sweep->block.wanted_end};
}

static void clear(const fa_sweep *sweep, uint64_t *bitsets, fa_range rows) {
    memset(fa_bitset_at(sweep, bitsets, rows.from), 0,
           (size_t)(rows.to - rows.from) * (size_t)sweep->prepared->plan.lanes / 8);
}

void fa_sweep_start(fa_sweep *sweep, fa_block block, const int32_t *sources) {
    fa_run *run = sweep->run;
    fa_empty_rows(run, sweep->changed, fa_block_rows(sweep));
    fa_empty_rows(run, sweep->live, fa_block_rows(sweep));
    sweep->block = block;
    sweep->sources = sources;
    sweep->depth = 0;
    sweep->counted = 0;
    sweep->steps += FA_CLEAR_COST * (block.wanted_end - block.first_row);
    const fa_range rows = wanted_rows(sweep);
    const bool halve = sweep->prepared->plan.halve;
    sweep->twice = (fa_range){rows.from, halve ? block.first : rows.from};
    sweep->once = (fa_range){sweep->twice.to, halve ? block.first + block.count : rows.to};
    sweep->unfilled = sweep->once.to - rows.from;

    fa_add_rows(sweep->live, rows);
    FA_EACH_SLICE (slice, run, sweep->live, rows) {
        clear(sweep, sweep->now, slice);
        clear(sweep, sweep->before, slice);
    }
    for (int32_t lane = 0; lane < block.count; lane++) {
        fa_set_bit(fa_bitset_at(sweep, sweep->now, sources[lane]), lane);
        fa_set_bit(fa_bitset_at(sweep, sweep->before, sources[lane]), lane);
    }
    if (sweep->joined) {
        fa_empty_rows(run, sweep->live, rows);
        FA_EACH_WORD (w, rows)
            sweep->reached[w] = sweep->joined[w] = 0;
    }
}

/* Runs an inner loop over the wanted rows that are in `set`, and adds up the level's pairs. */
static void count_over(fa_sweep *sweep, fa_row_set set, fa_counting_loop *loop) {
    const fa_range uncounted = {sweep->once.to, sweep->block.wanted_end};
    FA_EACH_SLICE (slice, sweep->run, set, sweep->twice)
        sweep->pairs += 2 * loop(sweep, slice, true);
    FA_EACH_SLICE (slice, sweep->run, set, sweep->once)
        sweep->pairs += loop(sweep, slice, true);
    if (sweep->unfilled) /* otherwise this is the last level, and the uncounted rows are not read */
        FA_EACH_SLICE (slice, sweep->run, set, uncounted)
            loop(sweep, slice, false);
}

/* ---- Pushing ---- */

/* After a push, `settle` checks the marked rows, or all rows if there are no marks. Marking costs
 * something for each arc, so it pays only if the push crosses few. */
static bool is_worth_marking(const fa_sweep *sweep, int64_t arcs) {
    return arcs * FA_MARK_SHARE < sweep->block.wanted_end - sweep->block.first_row;
}

static void settle(fa_sweep *sweep, bool marked) {
    if (!marked)
        fa_add_rows(sweep->touched, wanted_rows(sweep));
    fa_empty_rows(sweep->run, sweep->changed, fa_block_rows(sweep));
    count_over(sweep, sweep->touched, sweep->loops->settle);
    fa_empty_rows(sweep->run, sweep->touched, fa_block_rows(sweep));
}

/* Sets one lane in the rows of a list, and gives the pairs that this makes. */
static int64_t set_lane(const fa_sweep *sweep, int32_t lane, const int32_t *rows, int32_t count,
                        bool marks) {
    const size_t words = (size_t)sweep->prepared->plan.lanes / 64;
    const fa_range once = sweep->once;
    uint64_t *column = sweep->before + lane / 64, bit = (uint64_t)1 << lane % 64;
    int32_t i = 0;
    uint32_t pairs = 0;
    /* A CPU may delay a load until it knows the address of every earlier store. So four addresses
     * are worked out before any of them is written to. */
    for (; count - i >= 4; i += 4) {
        uint64_t *a = column + (size_t)rows[i] * words, *b = column + (size_t)rows[i + 1] * words;
        uint64_t *c = column + (size_t)rows[i + 2] * words,
                 *d = column + (size_t)rows[i + 3] * words;
        *a |= bit, *b |= bit, *c |= bit, *d |= bit;
    }
    for (; i < count; i++)
        column[(size_t)rows[i] * words] |= bit;
    for (i = 0; i < count; i++)
        pairs += (uint32_t)((rows[i] < once.from) + (rows[i] < once.to));
    for (i = 0; marks && i < count; i++)
        if (rows[i] < sweep->block.wanted_end)
            fa_add_row(sweep->changed, rows[i]);
    return pairs;
}

/* Sets the lane's bit in the neighbours of a dominated source. The graph on rows omits that
 * source's arcs, so they are read from the graph on nodes. */
static int64_t set_lane_by_nodes(const fa_sweep *sweep, int32_t lane, int32_t node, bool marks) {
    enum { AT_ONCE = 256 };
    const fa_lists out = sweep->prepared->graph.out;
    const int32_t *row_of = sweep->prepared->row_of;
    int64_t pairs = 0;
    for (int32_t done = 0, count; (count = FA_MIN(fa_degree(out, node) - done, AT_ONCE));
         done += count) {
        int32_t rows[AT_ONCE];
        for (int32_t i = 0; i < count; i++)
            rows[i] = row_of[fa_begin(out, node)[done + i]];
        pairs += set_lane(sweep, lane, rows, count, marks);
    }
    return pairs;
}

/* Level 1 sets just one bit for each arc out of a source, so it needs no whole bitsets. It is also
 * the only level that follows the arcs out of dominated nodes. */
static void push_sources(fa_sweep *sweep) {
    const fa_prepared *prepared = sweep->prepared;
    const fa_lists out = prepared->graph.out;
    int64_t arcs = 0;
    for (int32_t lane = 0; lane < sweep->block.count; lane++)
        arcs += fa_degree(out, prepared->node_of[sweep->sources[lane]]);
    const bool marks = prepared->plan.band || is_worth_marking(sweep, arcs);
    for (int32_t lane = 0; lane < sweep->block.count; lane++) {
        const int32_t row = sweep->sources[lane], node = prepared->node_of[row];
        if (fa_degree(out, node) > FA_POLL_STEPS && fa_stopped(sweep->run))
            break;
        if (fa_degree(out, node))
            fa_set_bit(sweep->gaining.words, lane);
        if (prepared->is_dominated && prepared->is_dominated[node])
            sweep->pairs += set_lane_by_nodes(sweep, lane, node, marks);
        else
            sweep->pairs += set_lane(sweep, lane, fa_begin(prepared->rows.out, row),
                                     fa_degree(out, node), marks);
    }
    sweep->steps += (double)arcs;
    if (!marks)
        fa_add_rows(sweep->changed, wanted_rows(sweep));
}

static void push(fa_sweep *sweep, int64_t arcs) {
    const bool marks = is_worth_marking(sweep, arcs);
    const fa_range rows = wanted_rows(sweep);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        sweep->loops->push(sweep, slice, marks);
    settle(sweep, marks);
    sweep->steps += FA_PUSH_COST * (double)arcs +
                    FA_ROW_COST * (marks ? 2.0 * (double)arcs : rows.to - rows.from);
}

/* ---- Pulling ---- */

static double mean_list_length(const fa_sweep *sweep) {
    const fa_range rows = wanted_rows(sweep);
    const uint32_t *offsets = sweep->prepared->rows.in.offsets;
    return (double)(offsets[rows.to] - offsets[rows.from]) / (rows.to - rows.from);
}

/* The fraction of the counted rows' bits that are set. */
static double share_held(const fa_sweep *sweep) {
    const double rows =
        2.0 * (sweep->twice.to - sweep->twice.from) + sweep->once.to - sweep->once.from;
    return (double)sweep->counted / (rows * sweep->block.count);
}

static void pull(fa_sweep *sweep, int64_t last_pairs, int32_t live) {
    const fa_range rows = wanted_rows(sweep);
    /* A row that changed in the last level is out of date in `before`, and the loops must copy it
     * even if it is not live. So its slice must be visited too. */
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        sweep->live.in_use[slice.from / FA_SLICE_ROWS] = 1;
    const double share = share_held(sweep);
    /* `pull_all` and `pull_to_fill` do not find out which rows change, so they are used only if
     * most will. If few change, knowing which lets the next level push. */
    const bool most_change = !sweep->joined && (sweep->depth == 1 || last_pairs >= sweep->unfilled);
    const bool most_fill =
        share > FA_FILLING_SHARE || mean_list_length(sweep) * share > FA_FILLING_BITS;
    const bool all_live = sweep->unfilled == sweep->once.to - rows.from;
    fa_counting_loop *loop = sweep->loops->pull;
    if (most_change && most_fill)
        loop = sweep->loops->pull_to_fill;
    else if (most_change && all_live)
        loop = sweep->loops->pull_all;
    sweep->first_reads = share > FA_NEARLY_FULL_SHARE ? FA_FILL_STEP / 2 : FA_FILL_STEP;
    count_over(sweep, sweep->live, loop);
    const double list =
        mean_list_length(sweep) * (loop == sweep->loops->pull_all ? FA_PULL_ALL_COST : 1);
    sweep->steps +=
        live * (FA_ROW_COST + (most_fill ? FA_MIN(list, 2 * sweep->first_reads) : list));
}

/* Adds to the band the rows that have just changed for the first time, and their out-neighbours.
 * Rows outside the band need no visit, since a bitset stays zero until a neighbour's changes. */
static void widen_band(fa_sweep *sweep) {
    const fa_range rows = wanted_rows(sweep);
    const fa_lists out = sweep->prepared->rows.out;
    const fa_row_set near = sweep->touched;
    for (int32_t lane = 0; sweep->depth == 1 && lane < sweep->block.count; lane++)
        fa_add_row(near, sweep->sources[lane]);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice) {
            const uint64_t first_time = sweep->changed.words[w] & ~sweep->reached[w];
            sweep->reached[w] |= first_time;
            near.words[w] |= first_time;
            near.in_use[w / FA_SLICE_WORDS] = 1;
            FA_EACH_ROW (row, w, first_time)
                FA_EACH (p, out, row)
                    fa_add_row(near, *p);
        }
    FA_EACH_SLICE (slice, sweep->run, near, rows) {
        FA_EACH_WORD (w, slice) {
            const uint64_t joining = near.words[w] & ~sweep->joined[w] & fa_word_within(w, rows);
            sweep->joined[w] |= joining;
            sweep->live.words[w] |= joining;
        }
        sweep->live.in_use[slice.from / FA_SLICE_ROWS] = 1;
    }
    fa_empty_rows(sweep->run, near, fa_block_rows(sweep));
}

/* ---- The choice ---- */

/* The arcs that a push would cross, or -1 if a pull is cheaper. */
static int64_t arcs_to_push(fa_sweep *sweep, int32_t live) {
    const fa_range rows = wanted_rows(sweep);
    const fa_lists out = sweep->prepared->rows.out;
    const double pull_cost = live * (mean_list_length(sweep) + FA_ROW_COST);
    const int64_t budget =
        (int64_t)(pull_cost / FA_PUSH_COST) - FA_ROW_COST * (int64_t)sweep->changed_count;
    int64_t arcs = 0;
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice) {
            if (arcs > budget)
                return -1;
            FA_EACH_ROW (row, w, sweep->changed.words[w])
                arcs += fa_degree(out, row);
        }
    return arcs > budget ? -1 : arcs;
}

static void begin_level(fa_sweep *sweep) {
    sweep->gaining = (fa_lanes){{0}};
    sweep->pairs = 0;
}

static bool end_level(fa_sweep *sweep) {
    uint64_t *next = sweep->before;
    sweep->before = sweep->now;
    sweep->now = next;
    sweep->active = sweep->gaining;
    sweep->counted += sweep->pairs;
    sweep->depth++;
    sweep->changed_count = fa_count_rows(sweep->run, sweep->changed, wanted_rows(sweep));
    uint64_t any_gained = 0;
    for (int w = 0; w < FA_MOST_LANES / 64; w++)
        any_gained |= sweep->active.words[w];
    return any_gained && !fa_stopped(sweep->run);
}

bool fa_sweep_advance(fa_sweep *sweep) {
    if (!sweep->unfilled)
        return false;
    const int64_t last_pairs = sweep->pairs;
    begin_level(sweep);
    if (sweep->depth == 0) {
        push_sources(sweep);
        return end_level(sweep);
    }
    if (sweep->joined)
        widen_band(sweep);
    const int32_t live = fa_count_rows(sweep->run, sweep->live, wanted_rows(sweep));
    const int64_t arcs = arcs_to_push(sweep, live);
    if (arcs >= 0)
        push(sweep, arcs);
    else
        pull(sweep, last_pairs, live);
    return end_level(sweep);
}

bool fa_sweep_pull_all(fa_sweep *sweep) {
    const int32_t n = sweep->prepared->rows.n;
    sweep->block = (fa_block){0, sweep->prepared->plan.lanes, 0, n, n};
    sweep->once = fa_block_rows(sweep);
    fa_add_rows(sweep->live, sweep->once);
    begin_level(sweep);
    count_over(sweep, sweep->live, sweep->loops->pull_all);
    return end_level(sweep);
}
