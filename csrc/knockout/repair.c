#include "knockout/repair.h"
#include "knockout/outcome.h"
#include "measures/measures.h"

#include <string.h>

static fa_losses take_losses(fa_pool *pool, int32_t n) {
    return (fa_losses){FA_TAKE(pool, int32_t, n), 0, FA_TAKE(pool, fa_repair_bits, n), 0};
}

void fa_repair_init(fa_repair *repair, fa_pool *pool, const fa_mask *mask, int32_t diameter) {
    int32_t n = mask->graph.n;
    *repair = (fa_repair){
        .pool = pool,
        .loops = fa_repair_loops_for(pool->run->has.tier),
        .mask = mask,
        .step_ns = FA_REPAIR_STEP_NS *
                   (1 + FA_MIN((double)fa_repair_bytes(n, diameter) / FA_REPAIR_CACHE_BYTES, 1.5)),
        .levels = FA_ZEROS(pool, fa_kept_level *, diameter + 1),
        .lane_of = FA_TAKE(pool, int16_t, n),
        .lost = take_losses(pool, n),
        .losing = take_losses(pool, n),
        .suspects = FA_ZEROS(pool, fa_repair_bits, n),
        .touched = FA_TAKE(pool, int32_t, n),
        .is_touched = FA_ZEROS(pool, uint8_t, n),
    };
    if (repair->lane_of)
        memset(repair->lane_of, -1, (size_t)n * sizeof(int16_t));
}

static bool keep_level(fa_repair *repair, const fa_sweep *sweep) {
    int32_t depth = sweep->depth;
    size_t n = (size_t)sweep->prepared->rows.n;
    fa_kept_level *level = repair->levels[depth];
    if (!level && (level = repair->levels[depth] = FA_TAKE(repair->pool, fa_kept_level, 1)))
        level->rows = FA_TAKE(repair->pool, fa_repair_bits, 3 * n);
    if (!level || !level->rows)
        return false;
    level->single_parent = level->rows + n;
    level->witnessed = level->single_parent + n;
    size_t bytes = (size_t)(repair->end_row - repair->first_row) * sizeof(fa_repair_bits);
    memcpy(level->rows + repair->first_row, fa_bitset_at(sweep, sweep->now, repair->first_row),
           bytes);
    memset(level->single_parent + repair->first_row, 0, bytes);
    memset(level->witnessed + repair->first_row, 0, bytes);
    repair->loops->find_parents(sweep, level->single_parent, level->witnessed);
    fa_measure_loops_for(sweep->run->has.tier, FA_REPAIR_LANES)->count_lanes(sweep, level->reached);
    level->total = 0;
    for (int32_t lane = 0; lane < repair->lane_count; lane++) {
        level->reached[lane] += depth ? repair->levels[depth - 1]->reached[lane] : 1;
        level->total += level->reached[lane];
    }
    repair->deepest = depth;
    return true;
}

void fa_repair_keep(fa_repair *repair, fa_sweep *sweep, fa_block block) {
    const int32_t *rows = sweep->prepared->source_rows + block.first, count = block.count;
    for (int32_t lane = 0; lane < repair->lane_count; lane++)
        repair->lane_of[repair->lane_rows[lane]] = -1;
    for (int32_t lane = 0; lane < count; lane++)
        repair->lane_of[rows[lane]] = (int16_t)lane;
    repair->lane_rows = rows;
    repair->lane_count = count;

    fa_sweep_start(sweep, block, rows);
    repair->first_row = block.first_row;
    repair->end_row = block.end_row;
    while (keep_level(repair, sweep) && fa_sweep_advance(sweep))
        continue;
}

static const fa_kept_level *level_at(const fa_repair *repair, int32_t depth) {
    return repair->levels[FA_MIN(depth, repair->deepest)];
}

static bool is_stranded(const fa_mask *mask, int32_t row) {
    FA_EACH (p, mask->graph.out, row)
        if (!mask->is_removed[*p])
            return false;
    return true;
}

/* Lists the *dead* lanes, and clears them in `alive`. A lane is dead if its source is removed, or
 * all of the source's out-neighbours are. Such a lane reaches nothing, and dropping it whole is
 * cheaper than having each row lose it. */
static int32_t list_dead_lanes(fa_repair *repair, int32_t *dead) {
    const fa_mask *mask = repair->mask;
    fa_repair_bits flags = {{0}};
    for (int32_t i = 0; i < mask->row_count; i++) {
        if (repair->lane_of[mask->rows[i]] >= 0)
            fa_set_bit(flags.words, repair->lane_of[mask->rows[i]]);
        repair->steps += fa_degree(mask->graph.in, mask->rows[i]) / 2;
        FA_EACH (p, mask->graph.in, mask->rows[i])
            if (repair->lane_of[*p] >= 0 && is_stranded(mask, *p))
                fa_set_bit(flags.words, repair->lane_of[*p]);
    }
    int32_t count = 0;
    for (int w = 0; w < FA_REPAIR_LANES / 64; w++)
        repair->alive.words[w] = ~flags.words[w];
    FA_EACH_BIT (lane, flags.words, FA_REPAIR_LANES / 64)
        dead[count++] = lane;
    return count;
}

double fa_repair_measure(fa_repair *repair, fa_outcome *outcome, double limit_ns) {
    repair->steps = FA_REPAIR_SET_STEPS;
    fa_run *run = repair->pool->run;
    int32_t dead[FA_REPAIR_LANES], dead_count = list_dead_lanes(repair, dead);

    /* At depth 0 a removed row holds only its own lane, which is dead: nothing is lost yet. */
    repair->lost.count = 0;
    int64_t reached = repair->lane_count - dead_count;
    for (int32_t depth = 1; fa_ok(run) && (double)repair->steps * repair->step_ns <= limit_ns;
         depth++) {
        const fa_kept_level *level = level_at(repair, depth);
        repair->single_parent = depth <= repair->deepest ? level->single_parent : NULL;
        repair->witnessed = depth <= repair->deepest ? level->witnessed : NULL;
        repair->now = level_at(repair, depth - 1)->rows;
        repair->next = level->rows;
        repair->loops->spread_losses(repair);
        repair->loops->confirm_losses(repair);
        fa_losses spare = repair->lost;
        repair->lost = repair->losing;
        repair->losing = spare;

        int64_t within = level->total - repair->lost.total;
        for (int32_t i = 0; i < dead_count; i++)
            within -= level->reached[dead[i]];
        if (within == reached || !fa_ok(run))
            break;
        fa_add_level(run, outcome, depth, within - reached);
        reached = within;
    }
    return (double)repair->steps * repair->step_ns;
}
