#include "critical/worth.h"

fa_damaged fa_damaged_of(fa_pool *pool, const fa_graph *graph, int32_t hops) {
    const size_t n = (size_t)graph->n;
    const int64_t arcs = fa_arcs(graph);
    fa_damaged d = {.run = pool->run,
                    .hops = hops,
                    .offsets = graph->out.offsets,
                    .heads = FA_TAKE(pool, int32_t, arcs),
                    .live = FA_ZEROS(pool, int32_t, n),
                    .reverses = FA_TAKE(pool, uint32_t, arcs),
                    .is_gone = FA_ZEROS(pool, uint8_t, n),
                    .is_seen = FA_ZEROS(pool, uint8_t, n),
                    .ball = FA_TAKE(pool, int32_t, n + 1),
                    .rings = FA_TAKE(pool, int32_t, hops + 2),
                    .now = FA_TAKE(pool, uint64_t, n * (FA_WORTH_LANES / 64)),
                    .next = FA_TAKE(pool, uint64_t, n * (FA_WORTH_LANES / 64)),
                    .sweep = fa_worth_loop_for(pool->run->has.tier)};
    /* The lists are sorted, so each node's arcs in are met in the order of its list. */
    for (int64_t arc = 0; arc < arcs && fa_going(d.run, arc); arc++) {
        const int32_t head = d.heads[arc] = graph->out.items[arc];
        d.reverses[arc] = d.offsets[head] + (uint32_t)d.live[head]++;
    }
    return d;
}

static void swap_arcs(fa_damaged *d, uint32_t a, uint32_t b) {
    const int32_t head = d->heads[a];
    const uint32_t reverse = d->reverses[a];
    d->heads[a] = d->heads[b];
    d->reverses[a] = d->reverses[b];
    d->heads[b] = head;
    d->reverses[b] = reverse;
    d->reverses[d->reverses[a]] = a;
    d->reverses[reverse] = b;
}

void fa_flip(fa_damaged *d, int32_t v) {
    d->is_gone[v] ^= 1;
    FA_EACH_ARC (arc, *d, v) {
        const int32_t u = d->heads[arc], edge = d->is_gone[v] ? --d->live[u] : d->live[u]++;
        swap_arcs(d, d->reverses[arc], d->offsets[u] + (uint32_t)edge);
    }
    d->steps += 4 * (int64_t)(d->offsets[v + 1] - d->offsets[v]);
}

/* Gives the size of the ball. */
static int32_t find_rings(fa_damaged *d, int32_t centre) {
    int32_t *ball = d->ball, *rings = d->rings, size = 1, depth = 0;
    uint8_t *is_seen = d->is_seen;
    int64_t steps = 50;
    is_seen[ball[0] = centre] = 1;
    for (rings[0] = 0, rings[1] = 1; depth < d->hops; rings[++depth + 1] = size) {
        for (int32_t at = rings[depth], end = size; at < end; at++) {
            FA_EACH_LIVE(p, d, ball[at]) {
                const int32_t u = ball[size] = *p;
                size += !is_seen[u];
                is_seen[u] = 1;
            }
            steps += d->live[ball[at]] + 4;
        }
        if (size == rings[depth + 1])
            break;
    }
    for (int32_t at = 0; at < size; at++)
        is_seen[ball[at]] = 0;
    d->depth = depth;
    d->steps += steps;
    return size;
}

static bool goes_on(fa_damaged *d) {
    if (d->steps - d->polled < 16 * FA_POLL_STEPS)
        return fa_ok(d->run);
    d->polled = d->steps;
    return !fa_stopped(d->run);
}

int64_t fa_worth_of(fa_damaged *d, int32_t v) {
    if (!goes_on(d))
        return 0;
    const int32_t own = find_rings(d, v) - 1;
    int64_t twice = 0;
    for (int32_t ring = 1; ring <= FA_MIN(d->hops / 2, d->depth) && d->live[v] > 1; ring++)
        for (int32_t from = d->rings[ring], end = d->rings[ring + 1]; from < end && goes_on(d);
             from += FA_WORTH_LANES)
            twice += d->sweep(d, ring, (fa_range){from, FA_MIN(from + FA_WORTH_LANES, end)});
    return own + twice / 2;
}
