#include "betweenness/path_lanes.h"

#include <string.h>

void fa_path_lanes_init(fa_path_lanes *lanes, fa_pool *pool, const fa_counting *counting,
                        bool with_arcs) {
    const fa_graph *graph = &counting->graph;
    *lanes = (fa_path_lanes){
        .loops = fa_path_loops_for(pool->run->has.tier),
        .paths = FA_TAKE(pool, fa_doubles, fa_most_visits(graph) / 2 + 1),
        .leads_on = FA_TAKE(pool, uint8_t, fa_most_visits(graph)),
        .beyond = {FA_TAKE(pool, fa_doubles, graph->n), FA_TAKE(pool, fa_doubles, graph->n)},
    };
    fa_visits_init(&lanes->search, pool, counting, with_arcs);
}

static fa_range level_of(const fa_visits *search, int32_t depth) {
    return (fa_range){search->levels[depth], search->levels[depth + 1]};
}

/* False if a count is too large for its type. */
static bool count_paths(fa_path_lanes *lanes) {
    const fa_visits *s = &lanes->search;
    const size_t size = lanes->wide ? sizeof(double) : sizeof(float);
    const double limit = lanes->wide ? FA_MOST_PATHS : 0x1p24;
    memset(lanes->paths, 0, (size_t)s->levels[1] * FA_DOUBLE_LANES * size);
    for (int32_t lane = 0; lane < s->levels[1]; lane++)
        if (lanes->wide)
            ((double *)lanes->paths)[lane * (FA_DOUBLE_LANES + 1)] = 1;
        else
            ((float *)lanes->paths)[lane * (FA_DOUBLE_LANES + 1)] = 1;
    const fa_range others = {s->levels[1], s->levels[s->deepest + 1]};
    FA_EACH_STRETCH (visits, s->run, others)
        if (!(lanes->loops->count_paths(lanes, visits) < limit))
            return false;
    return fa_ok(s->run);
}

static void clear_beyond(fa_path_lanes *lanes, int32_t depth) {
    const fa_range level = level_of(&lanes->search, depth);
    for (int32_t *row = &lanes->cleared[depth & 1];
         *row < level.to - level.from && !fa_stopped_at(lanes->search.run, *row); ++*row)
        lanes->beyond[depth & 1][*row] = (fa_doubles){{0}};
}

static void spread_dependencies(fa_path_lanes *lanes, fa_credit *credit) {
    const fa_visits *s = &lanes->search;
    memset(lanes->leads_on, 0, (size_t)s->levels[s->deepest + 1]);
    for (int32_t depth = s->deepest; depth > 0 && !fa_stopped_at(s->run, depth); depth--) {
        const fa_range level = level_of(s, depth);
        clear_beyond(lanes, depth - 1);
        FA_EACH_STRETCH (visits, s->run, level)
            lanes->loops->spread_dependencies(lanes, visits, depth, credit->sums);
    }
    memset(lanes->beyond[0], 0, (size_t)s->levels[1] * sizeof(fa_doubles));
    const int32_t n = s->counting->graph.n, visits = s->levels[s->deepest + 1];
    for (int32_t i = 0; i < FA_MIN(visits, n) && credit->count < n; i++)
        fa_touch(credit, visits < n ? s->visits[i].node : i);
}

bool fa_path_lanes_from(fa_path_lanes *lanes, fa_nodes sources, fa_credit *credit) {
    fa_visits *s = &lanes->search;
    if (!fa_find_visits(s, sources))
        return false;
    lanes->block = fa_block_of(s->counting, sources.nodes[0]);
    lanes->as_source = (fa_doubles){{0}};
    for (int32_t lane = 0; lane < sources.count; lane++)
        lanes->as_source.lane[lane] = s->counting->as_source[sources.nodes[lane]];
    lanes->wide = false;
    if (!count_paths(lanes)) {
        lanes->wide = true;
        /* Doubles take twice the room. */
        if (s->levels[s->deepest + 1] > fa_most_visits(&s->counting->graph) / 2 ||
            !count_paths(lanes))
            return false;
    }
    spread_dependencies(lanes, credit);
    return true;
}
