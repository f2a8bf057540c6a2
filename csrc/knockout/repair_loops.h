/* The repair's inner loops, compiled once per tier. */
#include "knockout/repair.h"

TIER_INLINE bitset get(const fa_repair_bits *bits) { return load(bits->words, 0); }

TIER_INLINE void put(fa_repair_bits *bits, bitset value) { store(bits->words, 0, value); }

TIER_INLINE void find_parents_of(const fa_sweep *sweep, int32_t v, fa_repair_bits *single_parent,
                                 fa_repair_bits *witnessed) {
    bitset unwitnessed = gained_by(sweep, v), single = unwitnessed;
    FA_EACH (p, sweep->prepared->rows.in, v) {
        bitset offered = load(sweep->before, *p);
        put(witnessed + *p, either(get(witnessed + *p), both(offered, unwitnessed)));
        single = without(single, without(offered, unwitnessed));
        unwitnessed = without(unwitnessed, offered);
        if (is_empty(single))
            break;
    }
    put(single_parent + v, single);
}

TIER static void find_parents(const fa_sweep *sweep, fa_repair_bits *single_parent,
                              fa_repair_bits *witnessed) {
    const fa_range rows = fa_block_rows(sweep);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice)
            FA_EACH_ROW (v, w, sweep->changed.words[w])
                find_parents_of(sweep, v, single_parent, witnessed);
}

TIER_INLINE void suspect(fa_repair *repair, int32_t v, bitset lanes) {
    put(repair->suspects + v, either(get(repair->suspects + v), lanes));
    if (!repair->is_touched[v])
        repair->touched[repair->touched_count++] = v;
    repair->is_touched[v] = 1;
}

TIER_INLINE void lose(fa_losses *losses, int32_t v, bitset lanes) {
    if (is_empty(lanes))
        return;
    losses->rows[losses->count] = v;
    put(losses->bits + losses->count++, lanes);
    losses->total += popcount(lanes);
}

/* Removes the last level's lost bits from `now`. Where a row was the witness of a bit that it lost,
 * that bit becomes suspect in its out-neighbours. */
TIER static void spread_losses(fa_repair *repair) {
    const fa_mask *mask = repair->mask;
    const fa_lists out = mask->graph.out;
    fa_repair_bits *suspects = repair->suspects;
    int32_t *touched = repair->touched;
    uint8_t *is_touched = repair->is_touched;

    /* Whatever a cut arc carried is suspect at its head. */
    for (int32_t i = 0; i < mask->edge_ends.count; i += 2)
        for (int turned = 0; turned < (mask->graph.directed ? 1 : 2); turned++) {
            int32_t u = fa_masked_row(mask, mask->edge_ends.nodes[i + turned]);
            int32_t v = fa_masked_row(mask, mask->edge_ends.nodes[i + !turned]);
            if (FA_MIN(u, v) >= repair->first_row && FA_MAX(u, v) < repair->end_row)
                suspect(repair, v, both(get(repair->now + u), get(&repair->alive)));
        }

    for (int32_t i = 0; i < repair->lost.count && !fa_stopped_at(repair->pool->run, i); i++) {
        int32_t u = repair->lost.rows[i];
        const int32_t soon =
            repair->lost.rows[FA_MIN(i + FA_PREFETCH_ROWS, repair->lost.count - 1)];
        fa_prefetch(suspects + soon);
        fa_prefetch(repair->now + soon);
        fa_prefetch((repair->witnessed ? repair->witnessed : repair->now) + soon);
        bitset lost = get(repair->lost.bits + i);
        suspect(repair, u, lost);
        bitset fresh = repair->witnessed ? both(lost, get(repair->witnessed + u)) : no_bits();
        put(repair->now + u, without(get(repair->now + u), lost));
        if (is_empty(fresh))
            continue;
        int32_t count = repair->touched_count;
        repair->steps += fa_degree(out, u);
        FA_EACH (p, out, u) {
            int32_t v = *p;
            put(suspects + v, either(get(suspects + v), fresh));
            if (!is_touched[v])
                touched[count++] = v;
            is_touched[v] = 1;
        }
        repair->touched_count = count;
    }
}

/* Checks each suspect bit against the row's in-neighbours, and lists in `losing` the bits that
 * `next` really loses. Then restores the bits that spread_losses took out of `now`. */
TIER static void confirm_losses(fa_repair *repair) {
    const fa_mask *mask = repair->mask;
    const fa_lists in = mask->graph.in;
    const bitset alive = get(&repair->alive), none = no_bits();
    const fa_repair_bits *next = repair->next;
    fa_repair_bits *now = repair->now, *suspects = repair->suspects;
    fa_losses losing = {repair->losing.rows, 0, repair->losing.bits, 0};

    for (int32_t i = 0; i < repair->touched_count && !fa_stopped_at(repair->pool->run, i); i++) {
        int32_t v = repair->touched[i];
        /* These rows are scattered, and the branches below keep the CPU from running ahead. */
        const int32_t soon =
            repair->touched[FA_MIN(i + FA_PREFETCH_ROWS, repair->touched_count - 1)];
        fa_prefetch(suspects + soon);
        fa_prefetch(now + soon);
        fa_prefetch((repair->single_parent ? repair->single_parent : now) + soon);
        bitset doubted = without(get(suspects + v), get(now + v));
        put(suspects + v, none);
        repair->is_touched[v] = 0;
        if (is_empty(doubted) || mask->is_removed[v])
            continue;
        bitset sought =
            repair->single_parent ? without(doubted, get(repair->single_parent + v)) : doubted;
        repair->steps += FA_DOUBTED_ROW_STEPS;
        bitset lost =
            is_empty(sought)
                ? doubted
                : without(doubted, gather_until(none, sought, (origin){.bitsets = now->words},
                                                fa_begin(in, v), fa_end(in, v), false));
        lose(&losing, v, lost);
    }
    repair->steps += FA_LOST_ROW_STEPS * (int64_t)(repair->lost.count + mask->row_count);
    repair->touched_count = 0;

    for (int32_t i = 0; i < repair->lost.count; i++) {
        int32_t u = repair->lost.rows[i];
        put(now + u, either(get(now + u), get(repair->lost.bits + i)));
    }
    for (int32_t i = 0; i < mask->row_count; i++)
        if (mask->rows[i] >= repair->first_row && mask->rows[i] < repair->end_row)
            lose(&losing, mask->rows[i], both(get(next + mask->rows[i]), alive));
    repair->losing = losing;
}

static const fa_repair_loops repair_loops = {find_parents, spread_losses, confirm_losses};
