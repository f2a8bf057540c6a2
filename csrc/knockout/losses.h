/* The repair's inner loops, compiled once per tier. */
#include "knockout/repair.h"

/* For the level that the sweep has just made. Both outputs are zero to begin with. */
TIER static void find_parents(const fa_sweep *sweep, fa_row *sole, fa_row *witnessed) {
    const fa_level *level = &sweep->level;
    for (int32_t i = 0; i < level->count && !fa_stopped_at(sweep->run, i); i++) {
        int32_t v = level->rows[i];
        const bits fresh = without(load(level->now + v), load(level->before + v));
        bits orphans = fresh, single = fresh;
        FA_EACH (p, sweep->layout->rows.in, v) {
            bits offered = load(level->before + *p);
            store(witnessed + *p, either(load(witnessed + *p), both(offered, orphans)));
            single = without(single, without(offered, orphans));
            orphans = without(orphans, offered);
            if (is_empty(single))
                break;
        }
        store(sole + v, single);
    }
}

TIER static inline void suspect(fa_repair *repair, int32_t v, bits lanes) {
    store(repair->suspects + v, either(load(repair->suspects + v), lanes));
    if (!repair->is_touched[v])
        repair->touched[repair->touched_count++] = v;
    repair->is_touched[v] = 1;
}

TIER static inline void lose(fa_losses *losses, int32_t v, bits lanes) {
    if (is_empty(lanes))
        return;
    losses->rows[losses->count] = v;
    store(losses->bits + losses->count++, lanes);
    losses->total += popcount(lanes);
}

/* Takes the last level's losses out of `now`, and passes those that it witnessed to the neighbours.
 */
TIER static void spread_losses(fa_repair *repair) {
    const fa_mask *mask = repair->mask;
    const fa_lists out = mask->layout.rows.out;
    fa_row *suspects = repair->suspects;
    int32_t *touched = repair->touched;
    uint8_t *is_touched = repair->is_touched;

    /* Whatever a cut arc carried is suspect at its head. */
    for (int32_t i = 0; i < mask->edge_ends.count; i += 2)
        for (int turned = 0; turned < (mask->layout.rows.directed ? 1 : 2); turned++) {
            int32_t u = mask->layout.row_of[mask->edge_ends.nodes[i + turned]];
            int32_t v = mask->layout.row_of[mask->edge_ends.nodes[i + !turned]];
            if (FA_MIN(u, v) >= repair->first_row && FA_MAX(u, v) < repair->end_row)
                suspect(repair, v, both(load(repair->now + u), load(&repair->alive)));
        }

    for (int32_t i = 0; i < repair->lost.count && !fa_stopped_at(repair->pool->run, i); i++) {
        int32_t u = repair->lost.rows[i];
        bits lost = load(repair->lost.bits + i);
        suspect(repair, u, lost);
        bits fresh =
            repair->witnessed ? both(lost, load(repair->witnessed + u)) : without(lost, lost);
        store(repair->now + u, without(load(repair->now + u), lost));
        if (is_empty(fresh))
            continue;
        int32_t count = repair->touched_count;
        FA_EACH (p, out, u) {
            int32_t v = *p;
            store(suspects + v, either(load(suspects + v), fresh));
            if (!is_touched[v])
                touched[count++] = v;
            is_touched[v] = 1;
        }
        repair->touched_count = count;
    }
}

/* Finds what `next` loses, and puts `now` back as it was. */
TIER static void confirm_losses(fa_repair *repair) {
    const fa_mask *mask = repair->mask;
    const fa_lists in = mask->layout.rows.in;
    const bits alive = load(&repair->alive), none = without(alive, alive);
    const fa_row *next = repair->next;
    fa_row *now = repair->now, *suspects = repair->suspects;
    fa_losses losing = {repair->losing.rows, 0, repair->losing.bits, 0};

    for (int32_t i = 0; i < repair->touched_count && !fa_stopped_at(repair->pool->run, i); i++) {
        int32_t v = repair->touched[i];
        bits doubted = without(load(suspects + v), load(now + v));
        store(suspects + v, none);
        repair->is_touched[v] = 0;
        if (is_empty(doubted) || mask->is_removed[v])
            continue;
        bits sought = repair->sole ? without(doubted, load(repair->sole + v)) : doubted;
        bits lost =
            is_empty(sought)
                ? doubted
                : without(doubted, gather(none, sought, now, fa_begin(in, v), fa_end(in, v)));
        lose(&losing, v, lost);
    }
    repair->touched_count = 0;

    for (int32_t i = 0; i < repair->lost.count; i++) {
        int32_t u = repair->lost.rows[i];
        store(now + u, either(load(now + u), load(repair->lost.bits + i)));
    }
    for (int32_t i = 0; i < mask->row_count; i++)
        if (mask->rows[i] >= repair->first_row && mask->rows[i] < repair->end_row)
            lose(&losing, mask->rows[i], both(load(next + mask->rows[i]), alive));
    repair->losing = losing;
}
