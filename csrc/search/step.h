/* The sweep's inner loops, written once on the row primitives and compiled once per tier. */
#include "search/sweep.h"

/* Lists row v at place `at` with the number of bits that it gained, even if that is 0. Were the
 * place to depend on that count, each row's loads would wait for the last row's popcount on the
 * many virtual machines that forbid loads to pass stores of unknown address. */
#define RECORD(at, v, fresh)                                                                       \
    do {                                                                                           \
        int32_t count = popcount(fresh);                                                           \
        gaining = either(gaining, fresh);                                                          \
        changed[at] = v;                                                                           \
        gained[at] = count;                                                                        \
        changed_count += count != 0;                                                               \
        pairs += count;                                                                            \
    } while (0)

/* `row` ORed with the rows in a list, in registers, stopping once it holds all of `wanted`. */
TIER static inline bits gather(bits row, bits wanted, const fa_row *rows, const int32_t *p,
                               const int32_t *end) {
    for (; end - p >= 4; p += 4) {
        row = either(row, either(either(load(rows + p[0]), load(rows + p[1])),
                                 either(load(rows + p[2]), load(rows + p[3]))));
        if (is_empty(without(wanted, row)))
            return row;
    }
    for (; p < end; p++)
        row = either(row, load(rows + *p));
    return row;
}

/* For a dense level: each live row reads its in-neighbours. A full row is dropped one level
 * after it fills, when both buffers hold it. */
TIER static void pull(fa_sweep *sweep, int32_t from, int32_t to) {
    const fa_lists in = sweep->layout->rows.in;
    const fa_row *now = sweep->now;
    fa_row *next = sweep->next;
    int32_t *live = sweep->live, *changed = sweep->changed, *gained = sweep->gained;
    int32_t kept = sweep->live_kept, changed_count = sweep->changed_count;
    int64_t pairs = 0, arcs = 0;
    const bits active = load(&sweep->active);
    bits gaining = load(&sweep->gaining);

    for (int32_t i = from; i < to; i++) {
        int32_t v = live[i];
        bits old = load(now + v);
        if (is_empty(without(active, old))) {
            store(next + v, old);
            continue;
        }
        arcs += fa_degree(in, v);
        bits row = gather(old, active, now, fa_begin(in, v), fa_end(in, v));
        store(next + v, row);
        bits fresh = without(row, old);
        RECORD(kept, v, fresh);
        live[kept++] = v;
    }

    store(&sweep->gaining, gaining);
    sweep->changed_count = changed_count;
    sweep->level.pairs += pairs;
    sweep->live_kept = kept;
    sweep->live_arcs += arcs;
}

/* For a sparse level: each row that has just changed writes to its out-neighbours. */
TIER static void push(fa_sweep *sweep, int32_t from, int32_t to) {
    const fa_lists out = sweep->layout->rows.out;
    const fa_row *now = sweep->now;
    fa_row *next = sweep->next;
    const int32_t *changed = sweep->changed;
    int32_t *touched = sweep->touched, touched_count = sweep->touched_count;
    uint8_t *is_touched = sweep->is_touched;

    for (int32_t i = from; i < to; i++) {
        int32_t u = changed[i];
        bits row = load(now + u);
        store(next + u, either(row, load(next + u)));
        FA_EACH (p, out, u) {
            int32_t v = *p;
            store(next + v, either(row, load(next + v)));
            if (!is_touched[v])
                touched[touched_count++] = v;
            is_touched[v] = 1;
        }
    }
    sweep->touched_count = touched_count;
}

/* After a push: finds what the touched rows gained. */
TIER static void settle(fa_sweep *sweep, int32_t from, int32_t to) {
    const fa_row *now = sweep->now, *next = sweep->next;
    const int32_t *touched = sweep->touched;
    uint8_t *is_touched = sweep->is_touched;
    int32_t *changed = sweep->changed, *gained = sweep->gained;
    int32_t changed_count = sweep->changed_count;
    int64_t pairs = 0;
    bits gaining = load(&sweep->gaining);

    for (int32_t i = from; i < to; i++) {
        int32_t v = touched[i];
        is_touched[v] = 0;
        bits fresh = without(load(next + v), load(now + v));
        RECORD(i, v, fresh);
    }

    store(&sweep->gaining, gaining);
    sweep->changed_count = changed_count;
    sweep->level.pairs += pairs;
}
