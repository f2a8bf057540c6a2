#include "betweenness/path_lanes.h"

#include <string.h>

#define ALL_LANES UINT32_MAX

void fa_path_lanes_init(fa_path_lanes *lanes, fa_pool *pool, const fa_counting *counting) {
    const size_t n = (size_t)counting->graph.n;
    *lanes = (fa_path_lanes){
        .run = pool->run,
        .counting = counting,
        .loops = fa_path_loops_for(pool->run->has.tier),
        .paths = FA_TAKE(pool, fa_doubles, n),
        .arriving = FA_TAKE(pool, fa_doubles, n),
        .shares = {FA_TAKE(pool, fa_doubles, n), FA_TAKE(pool, fa_doubles, n)},
        .unseen = FA_TAKE(pool, uint32_t, n),
        .offered = FA_ZEROS(pool, uint32_t, n),
        .offers = FA_TAKE(pool, int32_t, n + 1),
        .visits = FA_TAKE(pool, fa_visit, FA_DOUBLE_LANES * n + 1),
        .links = FA_TAKE(pool, uint32_t, FA_DOUBLE_LANES * n + (size_t)fa_arcs(&counting->graph)),
        .levels = FA_TAKE(pool, fa_visits, n + 1),
    };
    if (!fa_ok(pool->run))
        return;
    memset(lanes->unseen, 0xff, n * sizeof(uint32_t));
    for (size_t v = 0; v < n && !fa_stopped_at(pool->run, (int64_t)v); v++)
        memset((float *)lanes->arriving + v * FA_DOUBLE_LANES, 0, FA_DOUBLE_LANES * sizeof(float));
}

/* The visits of a level from `from` on that come before the next poll. */
static fa_visits stretch_of(fa_visits level, int64_t from, int64_t links) {
    return (fa_visits){from, FA_MIN(from + FA_POLL_ROWS, level.to), links};
}

static bool goes_on(const fa_path_lanes *lanes, fa_visits level, int64_t from) {
    return from < level.to && (from == level.from ? fa_ok(lanes->run) : !fa_stopped(lanes->run));
}

static int64_t arcs_of(const fa_path_lanes *lanes, fa_visits level, int64_t enough) {
    int64_t arcs = 0;
    for (int64_t i = level.from; i < level.to && arcs < enough; i++)
        arcs += fa_degree(lanes->counting->graph.out, lanes->visits[i].node);
    return arcs;
}

/* Turns the offers into visits from `end` on, and gives their end. */
static int64_t accept_offers(fa_path_lanes *lanes, int64_t end, bool listed) {
    const int32_t count = listed ? lanes->offer_count : lanes->counting->graph.n;
    uint32_t *offered = lanes->offered;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = listed ? lanes->offers[i] : i;
        const uint32_t fresh = offered[v] & lanes->unseen[v];
        lanes->visits[end] = (fa_visit){v, fresh};
        end += fresh != 0;
        offered[v] = 0;
    }
    lanes->offer_count = 0;
    return end;
}

static void start(fa_path_lanes *lanes, fa_nodes sources) {
    const size_t size = FA_DOUBLE_LANES * (lanes->wide ? sizeof(double) : sizeof(float));
    lanes->as_source = (fa_doubles){{0}};
    for (int32_t lane = 0; lane < sources.count; lane++) {
        const int32_t v = sources.nodes[lane];
        void *paths = memset((char *)lanes->paths + (size_t)v * size, 0, size);
        if (lanes->wide)
            ((double *)paths)[lane] = 1;
        else
            ((float *)paths)[lane] = 1;
        lanes->visits[lane] = (fa_visit){v, 1u << lane};
        lanes->unseen[v] ^= 1u << lane;
        lanes->as_source.lane[lane] = lanes->counting->as_source[v];
    }
    lanes->levels[0] = (fa_visits){0, sources.count, 0};
}

/* Gives the deepest level, and through `most` the greatest count, at which it may stop early. */
static int32_t count_paths(fa_path_lanes *lanes, double limit, double *most) {
    const int32_t n = lanes->counting->graph.n;
    int32_t depth = 0;
    for (*most = 1;
         depth < lanes->counting->cutoff && *most < limit && !fa_stopped_at(lanes->run, depth);
         depth++) {
        const fa_visits level = lanes->levels[depth];
        /* Going through all nodes costs less than listing many, and keeps them in order of degree.
         */
        const bool lists = arcs_of(lanes, level, n) < n;
        int64_t links = level.links;
        for (int64_t from = level.from; goes_on(lanes, level, from); from += FA_POLL_ROWS)
            links = lanes->loops->push(lanes, stretch_of(level, from, links), lists);
        const fa_visits next = {level.to, accept_offers(lanes, level.to, lists), links};
        if (next.from == next.to)
            break;
        lanes->levels[depth + 1] = next;
        for (int64_t from = next.from; goes_on(lanes, next, from); from += FA_POLL_ROWS) {
            const double greatest = lanes->loops->arrive(lanes, stretch_of(next, from, 0));
            *most = FA_MAX(*most, greatest);
        }
    }
    return depth;
}

static void spread_shares(fa_path_lanes *lanes, int32_t deepest, fa_credit *credit) {
    /* Nothing leads on from the deepest level, which may not have looked at its arcs. */
    int64_t links = lanes->levels[deepest].links;
    for (int64_t i = lanes->levels[deepest].from; i < lanes->levels[deepest].to; i++)
        for (int32_t arcs = FA_MAX(fa_degree(lanes->counting->graph.out, lanes->visits[i].node), 1);
             arcs > 0; arcs -= 32)
            lanes->links[links++] = 0;
    for (int32_t depth = deepest; depth >= !credit->sums.arcs && !fa_stopped_at(lanes->run, depth);
         depth--) {
        const fa_visits level = lanes->levels[depth];
        links = level.links;
        for (int64_t from = level.from; goes_on(lanes, level, from); from += FA_POLL_ROWS)
            links = lanes->loops->pull(lanes, stretch_of(level, from, links), depth, credit->sums);
    }
}

static void forget(fa_path_lanes *lanes, int32_t deepest, fa_credit *credit) {
    const int32_t n = lanes->counting->graph.n;
    const int64_t visits = lanes->levels[deepest].to;
    for (int64_t i = 0; i < FA_MIN(visits, n); i++) {
        const int32_t v = visits < n ? lanes->visits[i].node : (int32_t)i;
        lanes->unseen[v] = ALL_LANES;
        fa_touch(credit, v);
    }
}

bool fa_path_lanes_from(fa_path_lanes *lanes, fa_nodes sources, fa_credit *credit) {
    for (;;) {
        const double limit = lanes->wide ? FA_MOST_PATHS : 0x1p24;
        double most;
        start(lanes, sources);
        const int32_t deepest = count_paths(lanes, limit, &most);
        if (most < limit && fa_ok(lanes->run))
            spread_shares(lanes, deepest, credit);
        forget(lanes, deepest, credit);
        if (most < limit || lanes->wide || !fa_ok(lanes->run))
            return most < limit;
        /* Where floats are exact, doubles give the same bits. So it is safe to stay with them. */
        lanes->wide = true;
        for (int32_t v = 0; v < lanes->counting->graph.n && !fa_stopped_at(lanes->run, v); v++)
            ((fa_doubles *)lanes->arriving)[v] = (fa_doubles){{0}};
    }
}
