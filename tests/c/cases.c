/* The cases that cases.h describes. All share one graph, which set_graph replaces. */
#include "cases.h"
#include "jobs.h"

#include <math.h>
#include <string.h>

/* N and M are the most nodes and edges that set_graph may be asked for. */
enum { N = 1200, M = 6000, SETS = 6, PAIRS = 400, CORE = 20, SMALL = 24 };

/* Ends the case with the run's status if a kernel fails, as it may when faults are planted. */
#define TRY(call)                                                                                  \
    if ((call) != FA_OK)                                                                           \
    return (fa_status)atomic_load(&run->status)

/* In `items` and `offsets`, side 0 lists the arcs out and side 1 the arcs in. `truth` holds the
 * distances in hops, with -1 for no path. */
static int32_t n, m, ends[2 * M], items[2][2 * M], truth[N][N];
static uint32_t offsets[2][N + 1];
static int64_t true_histogram[N + 1], true_totals[N], knocked_out_totals[SETS];
static fa_graph graph;
bool faults_are_planted;

static int32_t draw(int32_t below) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int32_t)((state >> 33) % (uint64_t)below);
}

/* Fills `distance` for the graph without the node `removed` (-1 for none), and returns the sum. */
static int64_t plain_bfs(int32_t source, int32_t removed, int32_t *distance) {
    int32_t queue[N], tail = 0;
    int64_t total = 0;
    memset(distance, -1, sizeof truth[0]);
    if (source != removed)
        distance[queue[tail++] = source] = 0;
    for (int32_t head = 0; head < tail; head++)
        for (uint32_t a = offsets[0][queue[head]]; a < offsets[0][queue[head] + 1]; a++)
            if (distance[items[0][a]] < 0 && items[0][a] != removed)
                total += distance[queue[tail++] = items[0][a]] = distance[queue[head]] + 1;
    return total;
}

static fa_status build(fa_run *run) {
    TRY(fa_build_lists(run, n, ends, m, graph.directed, offsets[0], items[0]));
    TRY(fa_transpose(run, n, graph.out, offsets[1], items[1]));
    return fa_check_graph(run, &graph, offsets[0][n]);
}

/* The same graph with lengths. They are eighths, so every sum is exact. */
static fa_graph measured;
static double arc_lengths[2][2 * M], true_lengths[N][N];

/* Bellman and Ford's search, with a queue. `inside`, unless NULL, flags the nodes to keep to. */
static void plain_lengths(int32_t source, const bool *inside, double *distance) {
    int32_t queue[N], tail = 0;
    bool waits[N] = {0};
    for (int32_t v = 0; v < n; v++)
        distance[v] = INFINITY;
    distance[queue[tail++] = source] = 0;
    for (int32_t head = 0; head < tail; head++) {
        const int32_t u = queue[head % N];
        waits[u] = false;
        for (uint32_t a = offsets[0][u]; a < offsets[0][u + 1]; a++) {
            const int32_t v = items[0][a];
            if (distance[u] + arc_lengths[0][a] >= distance[v] || (inside && !inside[v]))
                continue;
            distance[v] = distance[u] + arc_lengths[0][a];
            if (!waits[v])
                waits[queue[tail++ % N] = v] = true;
        }
    }
}

static void set_lengths(void) {
    for (int side = 0; side < 2; side++)
        for (int32_t v = 0; v < n; v++)
            for (uint32_t a = offsets[side][v]; a < offsets[side][v + 1]; a++) {
                const int32_t u = items[side][a], tail = side ? u : v;
                arc_lengths[side][a] = (1 + (u * v + u + v + graph.directed * tail) % 23) / 8.0;
            }
    measured = graph;
    measured.lengths = (fa_lengths){arc_lengths[0], arc_lengths[1]};
    for (int32_t s = 0; s < n; s++)
        plain_lengths(s, NULL, true_lengths[s]);
}

void set_graph(int32_t nodes, int32_t edges, bool directed) {
    n = nodes;
    m = edges;
    for (int32_t i = 0; i < 2 * m; i++)
        ends[i] = draw(1 + draw(n)); /* skewed, so that there are hubs and leaves */
    graph = (fa_graph){
        .n = n, .directed = directed, .out = {offsets[0], items[0]}, .in = {offsets[1], items[1]}};
    fa_run run;
    fa_run_begin(&run, resources(1, FA_SCALAR), NULL, NULL);
    CHECK(build(&run) == FA_OK);
    set_lengths();
    for (int32_t set = 0; set < SETS; set++) {
        knocked_out_totals[set] = 0;
        for (int32_t s = 0; s < n; s++)
            knocked_out_totals[set] += plain_bfs(s, set, truth[s]);
    }
    for (int32_t s = 0; s < n; s++)
        plain_bfs(s, -1, truth[s]);
    memset(true_histogram, 0, sizeof true_histogram);
    memset(true_totals, 0, sizeof true_totals);
    for (int32_t s = 0; s < n; s++)
        for (int32_t t = 0; t < n; t++)
            if (truth[s][t] > 0) {
                true_histogram[truth[s][t]]++;
                true_totals[s] += truth[s][t];
            }
}

static fa_status arcs(fa_run *run) {
    static uint32_t found[2 * M];
    static double lengths[M], out[2 * M], in[2 * M];
    static bool is_met[2 * M];
    double *into = graph.directed ? in : out;
    fa_graph full = graph;
    full.edges = (fa_edges){m, ends};
    for (int32_t e = 0; e < m; e++)
        lengths[e] = draw(1000) / 8.0;
    TRY(fa_find_arcs(run, &full, found));
    TRY(fa_arc_lengths(run, &full, lengths, out, into));

    /* No edge is shorter than its arcs, and each arc is as long as one of its edges. */
    memset(is_met, 0, sizeof is_met);
    for (int32_t i = 0; i < 2 * m; i++) {
        const int32_t v = ends[i], side = i % 2;
        const uint32_t arc = found[i];
        CHECK((arc == FA_NO_ARC) == (v == ends[i ^ 1]));
        if (arc == FA_NO_ARC)
            continue;
        CHECK(offsets[side][v] <= arc && arc < offsets[side][v + 1]);
        CHECK(items[side][arc] == ends[i ^ 1]);
        CHECK(out[found[i - side]] == (side ? into : out)[arc]);
        CHECK(out[found[i - side]] <= lengths[i / 2]);
        if (!side || !graph.directed)
            is_met[arc] |= out[arc] == lengths[i / 2];
    }
    for (uint32_t arc = 0; arc < offsets[0][n]; arc++)
        CHECK(is_met[arc]);
    return FA_OK;
}

static fa_plan asked, asked_by_lengths;
static fa_trace trace;

/* The plans by lengths: the planner's own, Dijkstra's search forwards and reversed, and then the
 * distance lanes, whose shortcuts are the low bits of the index. */
static fa_plan length_plan(int index) {
    if (index < 3)
        return index ? (fa_plan){.engine = FA_DIJKSTRA, .reverse = index - 1} : FA_ANY_PLAN;
    return (fa_plan){.engine = FA_DISTANCE_LANES,
                     .reverse = index > 10,
                     .halve = index & 1,
                     .eliminate = index >> 1 & 1,
                     .table = index & 4 ? N : 0};
}

bool set_plan(int index) {
    asked_by_lengths = length_plan(index);
    const fa_plan bare = {.engine = FA_SWEEP, .lanes = FA_FEWEST_LANES};
    fa_plan plans[] = {FA_ANY_PLAN, {.engine = FA_QUEUE}, bare, bare, bare, bare, bare, bare, bare};
    const int listed = sizeof plans / sizeof *plans;
    plans[3].reverse = plans[4].fold = plans[5].skip_dominated = true;
    plans[6].halve = plans[7].renumber = plans[8].band = true;
    if (index < listed) {
        asked = plans[index];
        return true;
    }
    /* Then all the shortcuts at once, at each width, with the orders in turn. */
    const int32_t order = (index - listed) % (FA_IN_BALLS + 1);
    asked = (fa_plan){.engine = FA_SWEEP, .order = order};
    asked.reverse = asked.fold = asked.skip_dominated = true;
    asked.halve = asked.renumber = asked.band = true;
    asked.lanes = FA_FEWEST_LANES << (index - listed);
    return asked.lanes <= FA_MOST_LANES;
}

/* A query for all pairs that forces the current plan, and records in `trace` what was done. */
static fa_query everything(void) {
    fa_query query = fa_all_pairs(n);
    trace = (fa_trace){0};
    query.asked = asked;
    query.trace = &trace;
    return query;
}

/* The search followed the plan that was asked for, less the shortcuts that its measure forbids. */
static void check_plan(bool is_histogram, bool may_reverse) {
    const fa_plan plan = trace.plan;
    if (asked.engine == FA_CHOOSE)
        return;
    CHECK(plan.engine == asked.engine && plan.reverse == (asked.reverse && may_reverse));
    if (asked.engine != FA_SWEEP)
        return;
    const bool is_symmetric = is_histogram && !graph.directed;
    CHECK(plan.fold == (asked.fold && is_symmetric) && plan.halve == (asked.halve && is_symmetric));
    CHECK(plan.skip_dominated == (asked.skip_dominated && !graph.directed));
    CHECK(plan.renumber == asked.renumber && plan.order == asked.order);
    CHECK(plan.band == asked.band && plan.lanes == asked.lanes);
}

static fa_status histogram(fa_run *run) {
    int64_t counts[N + 1] = {0};
    fa_path_sums sums;
    TRY(fa_path_stats(run, &graph, everything(), counts, &sums));
    const int32_t longest = (int32_t)sums.longest;
    CHECK(!memcmp(counts, true_histogram, sizeof counts));
    CHECK(counts[longest] && !counts[longest + 1]);
    check_plan(true, true);
    return FA_OK;
}

static fa_status totals(fa_run *run) {
    fa_path_sums sums[N] = {{0}};
    TRY(fa_source_totals(run, &graph, everything(), sums));
    for (int32_t v = 0; v < n; v++)
        CHECK(sums[v].total == (double)true_totals[v]);
    check_plan(false, false);
    return FA_OK;
}

/* As offsets, `singles` makes sets of one item each, and `nothing` makes empty sets. */
static const uint32_t singles[SETS + 1] = {0, 1, 2, 3, 4, 5, 6}, nothing[SETS + 1];
static const int32_t first_nodes[SETS] = {0, 1, 2, 3, 4, 5};

static fa_status distances(fa_run *run) {
    static int32_t found[N][N];
    const size_t bytes = (size_t)n * sizeof found[0];
    memset(found, -1, bytes);
    TRY(fa_distances(run, &graph, everything(),
                     (fa_matrix){(char *)found, 4, false, sizeof found[0], 4}));
    CHECK(!memcmp(found, truth, bytes));
    check_plan(false, true);
    return FA_OK;
}

static fa_status bfs(fa_run *run) {
    static int32_t found[N];
    memset(found, -1, sizeof found);
    TRY(fa_bfs(run, &graph, (fa_nodes){NULL, 1}, first_nodes, INT32_MAX, found));
    CHECK(!memcmp(found, truth[0], sizeof found));
    return FA_OK;
}

/* Each set is one node. The number of sets falls, since many sets are searched in lanes and a few
 * by the queue. */
static fa_status nearest(fa_run *run) {
    static uint32_t starts[N + 1];
    static int32_t nodes[N], unreached[N];
    static int64_t sums[N];
    for (int32_t v = 0; v < n; v++)
        starts[(nodes[v] = v) + 1] = (uint32_t)v + 1;
    for (int32_t taken = n; taken; taken /= 40) {
        memset(sums, 0, sizeof sums);
        memset(unreached, 0, sizeof unreached);
        TRY(fa_nearest_sums(run, &graph, (fa_lists){starts, nodes}, taken,
                            (fa_groups){1, singles, first_nodes, false}, sums, unreached));
        for (int32_t v = 0; v < taken; v++)
            CHECK(sums[v] - unreached[v] == truth[v][0]);
    }
    return FA_OK;
}

/* The set of all that node 0 reaches is one piece. */
static fa_status pieces(fa_run *run) {
    static int32_t nodes[N];
    int32_t count = 0, largest[2];
    for (int32_t v = 0; v < n && !graph.directed; v++)
        if (truth[0][v] >= 0)
            nodes[count++] = v;
    const uint32_t starts[] = {0, 0, (uint32_t)count};
    TRY(fa_largest_pieces(run, &graph, (fa_lists){starts, nodes}, 2, largest));
    CHECK(largest[0] == 0 && largest[1] == count);
    return FA_OK;
}

static fa_status levels(fa_run *run) {
    static uint8_t level[N * N / 8], next[N * N / 8];
    int32_t width = (n + 7) / 8;
    bool changed;
    memset(level, 0, sizeof level);
    for (int32_t v = 0; v < n; v++)
        level[v * width + v / 8] = (uint8_t)(1 << v % 8);
    TRY(fa_next_level(run, &graph, level, next, &changed));
    for (int32_t s = 0; s < n; s++)
        for (int32_t t = 0; t < n; t++)
            CHECK((next[s * width + t / 8] >> t % 8 & 1) == ((uint32_t)truth[s][t] <= 1));
    return FA_OK;
}

/* Each listed node must follow all its in-neighbours, and each other node must have an in-neighbour
 * that is not listed. */
static void check_topological_order(const int32_t *order, int32_t count) {
    bool is_listed[N] = {0};
    for (int32_t i = 0; i < count; i++) {
        CHECK(!is_listed[order[i]]);
        for (uint32_t a = offsets[1][order[i]]; a < offsets[1][order[i] + 1]; a++)
            CHECK(is_listed[items[1][a]]);
        is_listed[order[i]] = true;
    }
    for (int32_t v = 0; v < n; v++) {
        bool waits = false;
        for (uint32_t a = offsets[1][v]; a < offsets[1][v + 1]; a++)
            waits |= !is_listed[items[1][a]];
        CHECK(waits != is_listed[v]);
    }
}

static fa_status structure(fa_run *run) {
    int32_t weak[N], strong[N], order[2 * M], count;
    uint32_t starts[N + 1];
    TRY(fa_components(run, &graph, weak));
    TRY(fa_strong_components(run, &graph, strong));
    TRY(fa_topological_order(run, &graph, order, &count));
    check_topological_order(order, count);
    TRY(fa_group(run, n, ends, 2 * m, starts, order));
    CHECK(starts[0] == 0 && starts[n] == 2 * (uint32_t)m);
    for (int32_t v = 0; v < n; v++)
        for (uint32_t i = starts[v]; i < starts[v + 1]; i++)
            CHECK(ends[order[i]] == v && (i == starts[v] || order[i - 1] < order[i]));
    for (int32_t t = 0; t < n; t++) {
        CHECK(truth[0][t] < 0 || weak[t] == weak[0]);
        CHECK((strong[t] == strong[0]) == (truth[0][t] >= 0 && truth[t][0] >= 0));
    }
    return FA_OK;
}

static fa_status knockouts_by(fa_run *run, fa_knockout_method method) {
    /* An edge that is not there, so that the copies of the lists are made but change nothing. */
    static const uint32_t one_pair[SETS + 1] = {0, 2, 2, 2, 2, 2, 2};
    const fa_sets sets = {SETS,
                          {singles, first_nodes},
                          {method <= FA_REPAIR ? one_pair : nothing, (const int32_t *)nothing}};
    fa_outcome outcomes[SETS];
    int32_t tally[FA_KNOCKOUT_METHODS] = {0};
    TRY(fa_knockouts(run, &graph, &sets, method,
                     (fa_knockout_results){outcomes, NULL, NULL, tally}));
    for (int32_t set = 0; set < SETS; set++)
        CHECK(outcomes[set].total == knocked_out_totals[set]);
    CHECK(tally[method] == SETS || faults_are_planted || (graph.directed && method > FA_REPAIR));
    return FA_OK;
}

/* The sum of FA_INVERSE_UNIT / distance without two nodes, modulo 2^64, and the pairs within 3
 * hops. */
static uint64_t inverses_without(int32_t a, int32_t b, int64_t *near) {
    uint64_t sum = 0;
    *near = 0;
    for (int32_t s = 0; s < n; s++) {
        int32_t queue[N], distance[N] = {0}, tail = 0;
        distance[queue[tail] = s] = 1;
        tail += s != a && s != b;
        for (int32_t head = 0; head < tail; head++)
            for (uint32_t arc = offsets[0][queue[head]]; arc < offsets[0][queue[head] + 1]; arc++) {
                const int32_t v = items[0][arc], hops = distance[queue[head]];
                if (distance[v] || v == a || v == b)
                    continue;
                distance[queue[tail++] = v] = hops + 1;
                sum += (uint64_t)((FA_INVERSE_UNIT + hops / 2) / hops);
                *near += hops <= 3;
            }
    }
    return sum;
}

static fa_status critical_nodes(fa_run *run) {
    if (graph.directed)
        return FA_OK;
    int32_t best[2];
    int64_t lost, before, after;
    const fa_nodes candidates = {first_nodes, SETS};
    TRY(fa_critical_nodes(run, &graph, (fa_critical_query){candidates, 2, 3, 300000, 1}, best,
                          &lost));
    inverses_without(-1, -1, &before);
    inverses_without(best[0], best[1], &after);
    CHECK(best[0] != best[1] && best[0] < SETS && best[1] < SETS && 2 * lost == before - after);
    return FA_OK;
}

static fa_status double_knockouts(fa_run *run) {
    if (graph.directed)
        return FA_OK;
    fa_inverses losses[SETS * (SETS + 1) / 2] = {{0}};
    int64_t near;
    TRY(fa_double_knockouts(run, &graph, (fa_nodes){first_nodes, SETS}, 1e18, losses));
    CHECK(losses[0].low + losses[1].low + losses[2].low ==
          inverses_without(-1, -1, &near) - inverses_without(0, 1, &near));
    return FA_OK;
}

static fa_status recomputing(fa_run *run) { return knockouts_by(run, FA_RECOMPUTE); }
static fa_status repair(fa_run *run) { return knockouts_by(run, FA_REPAIR); }
static fa_status sets_in_lanes(fa_run *run) { return knockouts_by(run, FA_SETS_IN_LANES); }
static fa_status single_nodes(fa_run *run) { return knockouts_by(run, FA_SINGLES); }

static fa_status pairs(fa_run *run) {
    static _Alignas(8) char scratch[FA_PAIR_SCRATCH(N)];
    static fa_portals portals[N];
    int32_t sources[PAIRS], targets[PAIRS], found[PAIRS], members[CORE];
    for (int i = 0; i < PAIRS; i++) {
        sources[i] = draw(n);
        targets[i] = draw(n);
    }
    memset(scratch, 0, sizeof scratch);
    fa_pair_query query = {NULL, INT32_MAX, false, scratch};
    TRY(fa_pair_distances(run, &graph, query, sources, targets, PAIRS, found));
    TRY(fa_pair_path(run, &graph, query, sources[0], targets[0], found));
    for (int i = 0; i < PAIRS; i++)
        CHECK(found[i] == truth[sources[i]][targets[i]]);
    if (graph.directed)
        return FA_OK;

    int8_t across[CORE][CORE];
    TRY(fa_grow_core(run, &graph, CORE, members));
    TRY(fa_find_portals(run, &graph, (fa_nodes){members, CORE}, portals));
    for (int i = 0; i < CORE * CORE; i++)
        across[i / CORE][i % CORE] = (int8_t)truth[members[i / CORE]][members[i % CORE]];
    query.index = &(fa_wormhole){{.n = CORE}, members, across[0], portals};
    TRY(fa_check_wormhole(run, query.index, n));
    TRY(fa_pair_distances(run, &graph, query, sources, targets, PAIRS, found));
    for (int i = 0; i < PAIRS; i++) {
        int32_t least = truth[sources[i]][targets[i]];
        CHECK(least <= 2 ? found[i] == least : found[i] >= least);
    }
    return FA_OK;
}

/* ---- By lengths ---- */

enum { FEW = 9 }; /* for this few sources, the planner picks Dijkstra's search */

/* Adds the true distances from s to the nodes below `targets`. */
static void add_truth(fa_path_sums *sums, int32_t s, const double *distances, int32_t targets) {
    for (int32_t t = 0; t < targets; t++)
        if (t != s && distances[t] < INFINITY)
            *sums = (fa_path_sums){sums->pairs + 1, sums->total + distances[t],
                                   distances[t] > sums->longest ? distances[t] : sums->longest,
                                   sums->inverses + 1 / distances[t]};
}

static bool is_close(double found, double expected) {
    return fabs(found - expected) <= 1e-9 * expected;
}

static void check_sums(fa_path_sums found, fa_path_sums expected) {
    CHECK(found.pairs == expected.pairs && found.total == expected.total);
    CHECK(found.longest == expected.longest && is_close(found.inverses, expected.inverses));
}

static fa_status length_stats(fa_run *run) {
    const fa_plan wanted = asked_by_lengths;
    fa_query query = everything();
    query.asked = wanted;
    if (wanted.engine == FA_DIJKSTRA)
        (wanted.reverse ? &query.targets : &query.sources)->count = 2 * FEW;
    fa_path_sums found, expected = {0};
    TRY(fa_path_stats(run, &measured, query, NULL, &found));
    for (int32_t s = 0; s < query.sources.count; s++)
        add_truth(&expected, s, true_lengths[s], query.targets.count);
    check_sums(found, expected);
    if (wanted.engine == FA_CHOOSE)
        return FA_OK;
    CHECK(trace.plan.engine == wanted.engine && trace.plan.reverse == wanted.reverse);
    CHECK(trace.plan.halve == (wanted.halve && !graph.directed));
    /* Elimination stops at FA_SMALL_CORE nodes, which is 128. */
    CHECK((trace.eliminated > 0) == (wanted.eliminate && n > 128));
    CHECK(trace.tabulated == (wanted.table ? n - trace.eliminated : 0));
    return FA_OK;
}

static fa_status length_totals(fa_run *run) {
    for (fa_query query = fa_all_pairs(n);; query.sources.count = FEW) {
        fa_path_sums found[N] = {{0}};
        TRY(fa_source_totals(run, &measured, query, found));
        for (int32_t s = 0; s < query.sources.count; s++) {
            fa_path_sums expected = {0};
            add_truth(&expected, s, true_lengths[s], n);
            check_sums(found[s], expected);
        }
        if (query.sources.count == FEW)
            return FA_OK;
    }
}

static fa_status target_totals(fa_run *run) {
    for (int way = 0; way < 4; way++) {
        double reach[N] = {0}, total[N] = {0};
        fa_query query = fa_all_pairs(n);
        query.sources.count = way & 1 ? n / 2 : 3;
        TRY(fa_target_totals(run, way & 2 ? &measured : &graph, query, reach, total));
        for (int32_t t = 0; t < n; t++) {
            for (int32_t s = 0; s < query.sources.count; s++)
                if (truth[s][t] > 0) {
                    reach[t]--;
                    total[t] -= way & 2 ? true_lengths[s][t] : truth[s][t];
                }
            CHECK(reach[t] == 0 && total[t] == 0);
        }
    }
    return FA_OK;
}

static fa_status length_distances(fa_run *run) {
    static double found[N][N];
    static float narrow[N][FEW];
    fa_query query = fa_all_pairs(n);
    memset(found, -1, (size_t)n * sizeof found[0]);
    memset(narrow, -1, sizeof narrow);
    TRY(fa_distances(run, &measured, query,
                     (fa_matrix){(char *)found, 8, true, sizeof found[0], 8}));
    query.targets.count = FEW;
    TRY(fa_distances(run, &measured, query,
                     (fa_matrix){(char *)narrow, 4, true, sizeof narrow[0], 4}));
    for (int32_t s = 0; s < n; s++) {
        CHECK(!memcmp(found[s], true_lengths[s], (size_t)n * sizeof(double)));
        for (int32_t t = 0; t < FEW; t++)
            CHECK(narrow[s][t] == true_lengths[s][t]);
    }
    return FA_OK;
}

static fa_status length_local_efficiency(fa_run *run) {
    double found[N], wang[N], distance[N];
    TRY(fa_local_efficiency(run, &measured, false, found));
    TRY(fa_local_efficiency(run, &measured, true, wang));
    for (int32_t v = 0; v < FEW; v++) {
        bool inside[N] = {0};
        double ties[N] = {0}, arcs[N] = {0}, sums[2] = {0}, pairs[2] = {0};
        for (int side = 0; side < 2; side++)
            for (uint32_t a = offsets[side][v]; a < offsets[side][v + 1]; a++) {
                inside[items[side][a]] = true;
                ties[items[side][a]] += 1 / arc_lengths[side][a];
                arcs[items[side][a]]++;
            }
        for (int32_t s = 0; s < n; s++) {
            if (inside[s])
                plain_lengths(s, inside, distance);
            for (int32_t t = 0; t < n && inside[s]; t++)
                if (inside[t] && t != s) {
                    sums[0] += 1 / distance[t];
                    sums[1] += ties[s] * ties[t] / distance[t];
                    pairs[0]++;
                    pairs[1] += arcs[s] * arcs[t];
                }
        }
        CHECK(is_close(found[v], pairs[0] ? sums[0] / pairs[0] : 0));
        CHECK(is_close(wang[v], pairs[1] ? sums[1] / pairs[1] : 0));
    }
    return FA_OK;
}

static fa_status length_pairs(fa_run *run) {
    static _Alignas(8) char scratch[FA_LENGTH_PAIR_SCRATCH(N)];
    const fa_length_pair_query query = {DBL_MAX, false, memset(scratch, 0, sizeof scratch)};
    int32_t sources[PAIRS], targets[PAIRS];
    double found[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
        sources[i] = draw(n);
        targets[i] = draw(n);
    }
    CHECK(fa_length_pair_ns(run, &measured, query, sources, targets, 9) > 0);
    const double forecast = fa_distances_ns(run, &measured, fa_all_pairs(n)) *
                            fa_distances_ns(run, &graph, fa_all_pairs(n));
    TRY(fa_length_pair_distances(run, &measured, query, sources, targets, PAIRS, found));
    CHECK(forecast > 0);
    for (int i = 0; i < PAIRS; i++)
        CHECK(found[i] == true_lengths[sources[i]][targets[i]]);
    for (int i = 0; i < FEW; i++) {
        fa_nodes path;
        TRY(fa_length_pair_path(run, &measured, query, sources[i], targets[i], &path));
        double length = path.count ? 0 : INFINITY;
        for (int32_t step = 1; step < path.count; step++) {
            const int32_t u = path.nodes[step - 1];
            uint32_t a = offsets[0][u];
            while (a < offsets[0][u + 1] && items[0][a] != path.nodes[step])
                a++;
            length += a < offsets[0][u + 1] ? arc_lengths[0][a] : NAN;
        }
        CHECK(length == found[i]);
        CHECK(!path.count ||
              (path.nodes[0] == sources[i] && path.nodes[path.count - 1] == targets[i]));
    }
    return FA_OK;
}

/* A ring whose arcs run against the sweeps, so that Dijkstra's search has to finish. */
static fa_status thin_core(fa_run *run) {
    static uint32_t starts[N + 1];
    static int32_t before[N], after[N];
    static double ones[N];
    for (int32_t v = 0; v < N; v++) {
        starts[v + 1] = (uint32_t)v + 1;
        after[before[v] = (v + N - 1) % N] = v;
        ones[v] = 1;
    }
    const fa_graph ring = {N, true, {starts, before}, {starts, after}, .lengths = {ones, ones}};
    fa_query query = fa_all_pairs(N);
    query.sources.count = FEW;
    query.asked = (fa_plan){.engine = FA_DISTANCE_LANES};
    fa_path_sums found;
    TRY(fa_path_stats(run, &ring, query, NULL, &found));
    CHECK(found.pairs == FEW * (N - 1) && found.total == FEW * (N - 1) * N / 2);
    return FA_OK;
}

/* A complete graph whose paths all go by node 0. For large graphs it has enough arcs that threads
 * share the waves of the table. */
static fa_status dense_core(fa_run *run) {
    enum { MOST = 300 };
    static uint32_t starts[MOST + 1];
    static int32_t others[MOST * MOST];
    static double lengths[MOST * MOST];
    const int32_t size = m < M ? 70 : MOST;
    for (int32_t v = 0, arc = 0; v < size; starts[++v] = (uint32_t)arc)
        for (int32_t u = 0; u < size; arc += u++ != v) {
            others[arc] = u;
            lengths[arc] = u && v ? 3 : 1;
        }
    const fa_lists lists = {starts, others};
    const fa_graph complete = {size, false, lists, lists, .lengths = {lengths, lengths}};
    fa_path_sums found;
    TRY(fa_path_stats(run, &complete, fa_all_pairs(size), NULL, &found));
    CHECK(found.pairs == size * (size - 1) && found.total == 2 * (size - 1) * (size - 1));
    return FA_OK;
}

static fa_status weighted_knockouts(fa_run *run) {
    const fa_sets sets = {2, {singles, first_nodes}, {nothing, NULL}};
    fa_outcome outcomes[2];
    fa_path_sums found[2], expected = {0};
    int32_t tally[FA_KNOCKOUT_METHODS] = {0};
    TRY(fa_knockouts(run, &measured, &sets, FA_ANY_METHOD,
                     (fa_knockout_results){outcomes, found, NULL, tally}));
    bool stays[N];
    double distance[N];
    for (int32_t v = 0; v < n; v++)
        stays[v] = v != 1;
    for (int32_t s = 0; s < n; s++)
        if (stays[s]) {
            plain_lengths(s, stays, distance);
            add_truth(&expected, s, distance, n);
        }
    check_sums(found[1], expected);
    return FA_OK;
}

/* ---- Graphs of long paths. Any graph will do, though it may not be fast. ---- */

static fa_status on_cells(fa_run *run, const fa_graph *g) {
    fa_query query = everything();
    query.asked = FA_ANY_PLAN;
    query.asked.engine = FA_CELLS;
    int64_t counts[N + 1] = {0};
    fa_path_sums whole, expected = {0}, each[N] = {{0}};
    TRY(fa_path_stats(run, g, query, g->lengths.out ? NULL : counts, &whole));
    CHECK(trace.plan.engine == FA_CELLS);
    CHECK(g->lengths.out || !memcmp(counts, true_histogram, sizeof counts));
    TRY(fa_source_totals(run, g, query, each));
    for (int32_t s = 0; s < n; s++) {
        double row[N];
        for (int32_t t = 0; t < n; t++)
            row[t] = g->lengths.out || truth[s][t] < 0 ? true_lengths[s][t] : truth[s][t];
        fa_path_sums own = {0};
        add_truth(&own, s, row, n);
        add_truth(&expected, s, row, n);
        check_sums(each[s], own);
    }
    check_sums(whole, expected);
    return FA_OK;
}

static fa_status hops_on_cells(fa_run *run) { return on_cells(run, &graph); }
static fa_status lengths_on_cells(fa_run *run) { return on_cells(run, &measured); }

/* Each engine sums the same masses. */
static fa_status masses(fa_run *run) {
    static const fa_engine engines[] = {FA_SWEEP, FA_DISTANCE_LANES, FA_CELLS};
    double mass[N];
    for (int32_t v = 0; v < n; v++)
        mass[v] = v % 5 / 4.0;
    for (int way = 0; way < 3; way++) {
        fa_query query = fa_all_pairs(n);
        query.asked.engine = engines[way];
        query.mass = mass;
        fa_path_sums each[N] = {{0}};
        TRY(fa_source_totals(run, &graph, query, each));
        for (int32_t s = 0; s < n; s++) {
            double total = 0, inverses = 0;
            for (int32_t t = 0; t < n; t++)
                if (truth[s][t] > 0) {
                    total += mass[t] * truth[s][t];
                    inverses += mass[t] / truth[s][t];
                }
            CHECK(each[s].total == total && is_close(each[s].inverses, inverses));
        }
    }
    return FA_OK;
}

static fa_status nearby(fa_run *run) {
    for (int by_lengths = 0; by_lengths < 2; by_lengths++) {
        const fa_graph *g = by_lengths ? &measured : &graph;
        fa_query query = fa_all_pairs(n);
        query.sources.count = 2;
        double found[2 * N];
        int32_t nodes[2 * N];
        TRY(fa_nearest_sources(run, g, query, found, nodes));
        for (int32_t v = 0; v < n; v++) {
            const bool is_second = by_lengths ? true_lengths[1][v] < true_lengths[0][v]
                                              : (uint32_t)truth[1][v] < (uint32_t)truth[0][v];
            CHECK(nodes[v] == (truth[is_second][v] < 0 ? -1 : is_second));
        }
        int64_t next[2] = {0, N};
        TRY(fa_pairs_within(run, g, query, (fa_pair_lists){next, nodes, found}));
        for (int64_t i = 0; i < next[0]; i++)
            CHECK(found[i] == (by_lengths ? true_lengths[0][nodes[i]] : truth[0][nodes[i]]));
        for (int32_t v = 0; v < n; v++)
            next[0] -= truth[0][v] > 0;
        CHECK(!next[0]);
    }
    return FA_OK;
}

/* The second search finds what the first has left with the graph, and so contracts nothing. */
static fa_status twice(fa_run *run, const fa_graph *g) {
    fa_path_sums found, expected = {0};
    for (int32_t s = 0; s < FEW; s++)
        add_truth(&expected, s, true_lengths[s], n);
    for (int time = 0; time < 2; time++) {
        fa_query query = everything();
        query.sources.count = FEW;
        query.asked = (fa_plan){.engine = FA_DISTANCE_LANES, .eliminate = true, .complete = true};
        TRY(fa_path_stats(run, g, query, NULL, &found));
        CHECK(trace.plan.complete && trace.eliminated == n);
        CHECK(!time || !trace.phase_ns[FA_ELIMINATING]);
        check_sums(found, expected);
    }
    return FA_OK;
}

static fa_status kept_hierarchy(fa_run *run) {
    fa_kept kept;
    fa_graph keeper = measured;
    fa_kept_init(keeper.kept = &kept, &measured);
    const fa_status status = twice(run, &keeper);
    fa_kept_free(&kept);
    return status;
}

/* ---- The paths themselves ---- */

/* Frees the lists. Each is a path of its stated length, and the first is a shortest one. */
static fa_status check_paths(fa_status status, fa_path_lists *lists, const fa_graph *g) {
    for (int64_t i = 0; status == FA_OK && i < lists->count; i++) {
        const int32_t *path = lists->items + lists->offsets[i],
                      *end = lists->items + lists->offsets[i + 1];
        double length = path < end ? 0 : INFINITY;
        for (const int32_t *p = path; p + 1 < end; p++) {
            uint32_t a = offsets[0][*p];
            CHECK(truth[p[0]][p[1]] == 1);
            while (items[0][a] != p[1])
                a++;
            length += g->lengths.out ? arc_lengths[0][a] : 1;
        }
        CHECK(length == lists->lengths[i]);
        CHECK(i || path == end ||
              length == (g->lengths.out ? true_lengths[*path][end[-1]] : truth[*path][end[-1]]));
    }
    fa_free_path_lists(lists);
    return status;
}

static fa_status paths_by(fa_run *run, const fa_graph *g) {
    static _Alignas(8) char scratch[FA_LENGTH_PAIR_SCRATCH(N)];
    fa_path_lists lists;
    const fa_nodes first = {first_nodes, 1}, others = {first_nodes + 1, 2};
    TRY(check_paths(fa_k_shortest_paths(run, g, first, others, 20, &lists), &lists, g));
    for (int complete = FA_CHOOSE; complete <= 1; complete += 2)
        TRY(check_paths(fa_routes(run, g, ends, ends + 40, 40, complete, &lists), &lists, g));
    const fa_status status =
        fa_path_dag(run, g, 0, 5, 1, memset(scratch, 0, sizeof scratch), &lists);
    int64_t count = lists.count;
    fa_free_path_lists(&lists);
    TRY(status);
    for (int32_t v = 0; v < n; v++)
        count -= truth[0][v] >= 0 && truth[v][5] >= 0 &&
                 (g->lengths.out ? true_lengths[0][v] + true_lengths[v][5] == true_lengths[0][5]
                                 : truth[0][v] + truth[v][5] == truth[0][5]);
    CHECK(!count);
    return FA_OK;
}

static fa_status paths_in_hops(fa_run *run) { return paths_by(run, &graph); }
static fa_status paths_by_lengths(fa_run *run) { return paths_by(run, &measured); }

static fa_status spreads(fa_run *run) {
    const uint32_t starts[] = {0, 2};
    double spread = 0;
    TRY(fa_spreads(run, &graph, (fa_lists){starts, first_nodes + 4}, !graph.directed, &spread));
    CHECK(graph.directed || spread == (truth[4][5] < 0 ? 0 : truth[4][5]));
    return FA_OK;
}

/* ---- Bottleneck paths and text ---- */

enum { ROOM = 1024, LARGE = 250 };
static fa_point points[3][LARGE][ROOM];

/* The kernel calls this for a place to put one source's points. */
static fa_point *room(void *context, int64_t row, size_t count) {
    CHECK(count <= ROOM);
    return ((fa_point(*)[ROOM])context)[row];
}

/* On a DAG, so that all three methods must give the same points. Large graphs get enough nodes
 * for threads to start. */
static fa_status bottleneck(fa_run *run) {
    static int32_t dag[2 * M], widths[M];
    static uint64_t lengths[M];
    static uint32_t starts[3][LARGE * (LARGE + 1)];
    int32_t size = n < N ? SMALL : LARGE, edges = 2 * size, order[N];
    for (int32_t e = 0; e < edges; e++) {
        dag[2 * e] = e % (size - 1);
        dag[2 * e + 1] = dag[2 * e] + 1 + e * 7 % (size - 1 - dag[2 * e]);
        widths[e] = e * 5 % 4;
        lengths[e] = (uint64_t)(e * 3 % 7);
    }
    for (int32_t v = 0; v < size; v++)
        order[v] = v;
    static uint32_t list_starts[LARGE + 1];
    static int32_t heads[2 * M], ranks[M];
    static uint64_t distinct[M];
    int32_t kinds;
    /* The lengths take every value from 0 to 6, and 0 gets no rank. */
    TRY(fa_rank(run, lengths, edges, ranks, distinct, &kinds));
    for (int32_t e = 0; e < edges; e++)
        CHECK(kinds == 6 && ranks[e] + 1 == (int32_t)lengths[e] && distinct[5] == 6);
    TRY(fa_build_lists(run, size, dag, edges, true, list_starts, heads));
    const fa_graph network = {
        .n = size, .directed = true, .out = {list_starts, heads}, .edges = {edges, dag}};
    const fa_edge_values values = {4, false, widths, lengths};
    fa_nodes all = {NULL, size};
    TRY(fa_bottleneck_from(run, &network, values, all, all,
                           (fa_frontiers){starts[0], room, points[0]}));
    TRY(fa_bottleneck_from(run, &network, values, all, (fa_nodes){order, size},
                           (fa_frontiers){starts[1], room, points[1]}));
    TRY(fa_bottleneck_closure(run, &network, values, (fa_frontiers){starts[2], room, points[2]}));
    for (int way = 1; way < 3; way++)
        for (int32_t s = 0; s < size; s++) {
            uint32_t count = starts[0][s * (size + 1) + size];
            CHECK(starts[way][s * (size + 1) + size] == count);
            for (uint32_t p = 0; p < count; p++)
                CHECK(points[way][s][p].length == points[0][s][p].length);
        }
    return FA_OK;
}

static fa_status text(fa_run *run) {
    static char data[16 * M];
    static fa_field fields[4 * M];
    static int64_t starts[M + 2], comments[M + 1], values[2 * M], firsts[2 * M];
    static int32_t codes[2][2 * M];
    int64_t size = 0, parsed;
    int32_t distinct;
    for (int32_t e = 0; e < m; e++)
        size += sprintf(data + size, "%d,\"%d\"\n", ends[2 * e], ends[2 * e + 1]);
    fa_records records = {.fields = fields, .record_starts = starts, .comments = comments};
    TRY(fa_split(run, data, 0, size, (fa_dialect){',', true, 99}, &records));
    TRY(fa_parse_integers(run, data, fields, 2 * m, true, values, &parsed));
    TRY(fa_number_integers(run, values, 2 * m, codes[0], firsts, &distinct));
    TRY(fa_number_fields(run, data, fields, 2 * m, codes[1], firsts, &distinct));
    for (int32_t i = 0; i < 2 * m; i++)
        CHECK(values[i] == ends[i] && codes[0][i] == codes[1][i]);
    return FA_OK;
}

/* ---- Betweenness ---- */

/* Brandes' sums from one source, given its distances in eighths. The main loop passes over the
 * nodes twice: outwards to count the paths, and back to spread the flow. */
static void plain_betweenness(int32_t s, const int32_t *eighths, bool by_lengths,
                              fa_betweenness_sums sums) {
    double paths[N] = {0}, dependency[N] = {0};
    int32_t order[N], count = 0, furthest = 0;
    for (int32_t v = 0; v < n; v++)
        furthest = eighths[v] > furthest ? eighths[v] : furthest;
    for (int32_t d = 0; d <= furthest; d += by_lengths ? 1 : 8)
        for (int32_t v = 0; v < n; v++)
            if (eighths[v] == d)
                order[count++] = v;
    paths[s] = 1;
    for (int32_t i = 0; i < 2 * count; i++) {
        const int32_t u = order[i < count ? i : 2 * count - 1 - i];
        for (uint32_t a = offsets[0][u]; a < offsets[0][u + 1]; a++) {
            const int32_t v = items[0][a];
            if (eighths[u] + 8 * (by_lengths ? arc_lengths[0][a] : 1) != eighths[v])
                continue;
            if (i < count) {
                paths[v] += paths[u];
                continue;
            }
            const double flow = paths[u] / paths[v] * (1 + dependency[v]);
            dependency[u] += flow;
            sums.nodes[u] += u == s ? 0 : flow;
            sums.arcs[a] += flow;
        }
    }
}

/* A small graph is searched from every source, since only then does the kernel fold it. */
static fa_status betweenness_by(fa_run *run, fa_engine engine) {
    static double nodes[2][N], flows[2][2 * M];
    const bool by_lengths = engine >= FA_DISTANCE_LANES;
    fa_query query = everything();
    query.asked = FA_ANY_PLAN;
    query.asked.engine = engine;
    query.sources.count = n < 200 ? n : 40;
    memset(nodes, 0, sizeof nodes);
    memset(flows, 0, sizeof flows);
    TRY(fa_betweenness(run, by_lengths ? &measured : &graph, query, INFINITY,
                       (fa_betweenness_sums){nodes[0], flows[0]}));
    CHECK(trace.plan.engine == (int32_t)engine);
    for (int32_t s = 0; s < query.sources.count; s++) {
        int32_t eighths[N];
        for (int32_t v = 0; v < n; v++)
            eighths[v] = true_lengths[s][v] == INFINITY
                             ? -1
                             : (int32_t)(8 * (by_lengths ? true_lengths[s][v] : truth[s][v]));
        plain_betweenness(s, eighths, by_lengths, (fa_betweenness_sums){nodes[1], flows[1]});
    }
    for (int32_t v = 0; v < n; v++) {
        CHECK(is_close(nodes[0][v], nodes[1][v]));
        for (uint32_t a = offsets[0][v]; a < offsets[0][v + 1]; a++) {
            /* An undirected edge's flow may lie on either of its arcs, so compare their sums. */
            uint32_t back = graph.directed ? a : offsets[0][items[0][a]];
            while (!graph.directed && items[0][back] != v)
                back++;
            CHECK(is_close(flows[0][a] + flows[0][back], flows[1][a] + flows[1][back]));
        }
    }
    return FA_OK;
}

static fa_status by_queue(fa_run *run) { return betweenness_by(run, FA_QUEUE); }
static fa_status by_path_lanes(fa_run *run) { return betweenness_by(run, FA_PATH_LANES); }
static fa_status by_level_steps(fa_run *run) { return betweenness_by(run, FA_LEVEL_STEPS); }
static fa_status by_tight_lanes(fa_run *run) { return betweenness_by(run, FA_DISTANCE_LANES); }
static fa_status by_dijkstra(fa_run *run) { return betweenness_by(run, FA_DIJKSTRA); }

/* With some lengths of 0 and some of 2^70, against the same with 2^-12 and 2^20 in their place. The
 * stand-ins rank paths alike, and a double holds their sums exactly. */
static fa_status odd_lengths(fa_run *run) {
    static double lengths[2][2][2 * M], nodes[3][N];
    for (int side = 0; side < 2; side++)
        for (uint32_t a = 0; a < offsets[side][n]; a++) {
            const double own = arc_lengths[side][a];
            lengths[0][side][a] = own < 0.5 ? 0 : own > 2.8 ? 0x1p70 : own;
            lengths[1][side][a] = own < 0.5 ? 0x1p-12 : own > 2.8 ? 0x1p20 : own;
        }
    memset(nodes, 0, sizeof nodes);
    for (int way = 0; way < 3; way++) {
        fa_graph odd = graph;
        odd.lengths = (fa_lengths){lengths[way / 2][0], lengths[way / 2][1]};
        fa_query query = fa_all_pairs(n);
        query.sources.count = n < 200 ? FEW : 40;
        query.asked.engine = way ? FA_DIJKSTRA : FA_DISTANCE_LANES;
        TRY(fa_betweenness(run, &odd, query, 1e-4, (fa_betweenness_sums){nodes[way], NULL}));
    }
    for (int32_t v = 0; v < n; v++)
        CHECK(is_close(nodes[0][v], nodes[2][v]) && is_close(nodes[1][v], nodes[2][v]));
    return FA_OK;
}

/* ---- Local efficiency, clustering and rewiring ---- */

static bool is_joined(int32_t u, int32_t v) { return truth[u][v] == 1 || truth[v][u] == 1; }

/* By a search among the neighbours that scans every pair. */
static double plain_local_efficiency(int32_t v) {
    int32_t members[N], count = 0;
    for (int32_t u = 0; u < n; u++)
        if (is_joined(u, v))
            members[count++] = u;
    double sum = 0;
    for (int32_t s = 0; s < count; s++) {
        int32_t depth[N] = {0}, queue[N] = {s}, tail = 1;
        for (int32_t head = 0; head < tail; head++)
            for (int32_t t = 0; t < count; t++)
                if (t != s && !depth[t] && truth[members[queue[head]]][members[t]] == 1)
                    sum += 1.0 / (depth[queue[tail++] = t] = depth[queue[head]] + 1);
    }
    return count < 2 ? 0 : sum / count / (count - 1);
}

static fa_status local_efficiency(fa_run *run) {
    double efficiency[N];
    TRY(fa_local_efficiency(run, &graph, false, efficiency));
    for (int32_t v = 0; v < n; v++)
        CHECK(is_close(efficiency[v], plain_local_efficiency(v)));
    return FA_OK;
}

/* The cube root of an arc's strength, or 0 if there is none. */
static double root_of_arc(int32_t u, int32_t v, bool by_lengths) {
    for (uint32_t a = offsets[0][u]; truth[u][v] == 1; a++)
        if (items[0][a] == v)
            return by_lengths ? cbrt(1 / arc_lengths[0][a]) : 1;
    return 0;
}

static double plain_tie(int32_t u, int32_t v, bool by_lengths) {
    return root_of_arc(u, v, by_lengths) + root_of_arc(v, u, by_lengths);
}

static double plain_mean_clustering(bool by_lengths) {
    double sum = 0;
    for (int32_t v = 0; v < n; v++) {
        int32_t members[N], count = 0;
        double ties[N], closed = 0, pairs = 0;
        for (int32_t u = 0; u < n; u++)
            if (is_joined(u, v)) {
                ties[count] = plain_tie(v, u, by_lengths);
                members[count++] = u;
            }
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = 0; j < i; j++) {
                const int32_t a = members[i], b = members[j];
                closed += ties[i] * ties[j] * plain_tie(a, b, by_lengths);
                pairs += 2 * ((truth[v][a] == 1) + (truth[a][v] == 1)) *
                         ((truth[v][b] == 1) + (truth[b][v] == 1));
            }
        sum += pairs ? closed / pairs : 0;
    }
    return sum / n;
}

static fa_status weighted_clustering(fa_run *run) {
    double each[N], sum = 0;
    TRY(fa_clustering(run, &measured, each));
    for (int32_t v = 0; v < n; v++)
        sum += each[v];
    double shortest = INFINITY;
    for (uint32_t a = 0; a < offsets[0][n]; a++)
        shortest = fmin(shortest, arc_lengths[0][a]);
    CHECK(is_close(sum / n, plain_mean_clustering(true) * shortest));
    return FA_OK;
}

/* Wang's local efficiency is the mean of each node's, by the cube roots of the lengths. */
static fa_status check_wang_summary(fa_run *run, fa_summary summary) {
    static double roots[2][2 * M];
    for (int side = 0; side < 2; side++)
        for (uint32_t a = 0; a < offsets[side][n]; a++)
            roots[side][a] = cbrt(arc_lengths[side][a]);
    fa_graph rooted = measured;
    rooted.lengths = (fa_lengths){roots[0], roots[1]};
    double each[N], sum = 0;
    TRY(fa_local_efficiency(run, &rooted, true, each));
    for (int32_t v = 0; v < n; v++)
        sum += each[v];
    CHECK(is_close(summary.local_efficiency, sum / n));
    return FA_OK;
}

static fa_status summaries(fa_run *run) {
    const fa_graph graphs[] = {graph, graph, graph, measured};
    const int32_t count = n < 200 ? 4 : 3; /* the lengths are slow to check under emulation */
    fa_summary found[5] = {0};
    TRY(fa_summarise(run, graphs, count, FA_LATORA, found));
    if (count == 4)
        TRY(fa_summarise(run, &measured, 1, FA_WANG, found + 4));
    double total = 0;
    for (int32_t s = 0; s < n; s++)
        total += (double)true_totals[s];
    CHECK(found[2].paths.total == total &&
          is_close(found[0].clustering, plain_mean_clustering(false)));
    CHECK(found[3].paths.pairs == (count == 4) * found[0].paths.pairs);
    return count == 4 && !faults_are_planted ? check_wang_summary(run, found[4]) : FA_OK;
}

/* The same graph with spare nodes has its edges kept in a hash table, not in a matrix. Both must
 * give the same draw. */
static fa_status rewiring(fa_run *run) {
    enum { WITH_SPARE = 2000 };
    static int32_t drawn[2][2 * M], degrees[WITH_SPARE];
    static uint32_t longer[WITH_SPARE + 1];
    for (int32_t v = 0; v <= WITH_SPARE; v++)
        longer[v] = offsets[0][v < n ? v : n];
    fa_graph wide = graph;
    wide.n = WITH_SPARE;
    wide.out.offsets = longer;
    const int32_t count = (int32_t)offsets[0][n] * (graph.directed ? 2 : 1);
    for (fa_keeping keeps = FA_KEEP_NOTHING; keeps <= FA_KEEP_WEAK; keeps++) {
        const fa_rewiring how = {7, 0, 1, keeps};
        TRY(fa_rewire(run, &graph, how, drawn[0]));
        TRY(fa_rewire(run, &wide, how, drawn[1]));
        CHECK(!memcmp(drawn[0], drawn[1], (size_t)count * sizeof(int32_t)));
        memset(degrees, 0, sizeof degrees);
        int32_t moved = 0;
        for (int32_t i = 0; i < count; i++) {
            degrees[drawn[0][i]] += !graph.directed || i % 2;
            moved += !is_joined(drawn[0][i], drawn[0][i ^ 1]);
        }
        CHECK(moved > 0);
        for (int32_t v = 0; v < n; v++)
            CHECK(degrees[v] == (int32_t)(offsets[1][v + 1] - offsets[1][v]));
    }
    if (graph.directed)
        return FA_OK;
    fa_summary all[3] = {0}, last = {0};
    TRY(fa_summarise_draws(run, &graph, 1, (fa_rewiring){7, 0, 1, FA_KEEP_NOTHING}, 3, all));
    TRY(fa_summarise_draws(run, &graph, 1, (fa_rewiring){7, 2, 1, FA_KEEP_NOTHING}, 1, &last));
    CHECK(last.paths.total == all[2].paths.total && last.paths.total != all[1].paths.total);
    if (n >= 200)
        return FA_OK;
    last = (fa_summary){0};
    TRY(fa_summarise_draws(run, &measured, 1, (fa_rewiring){7, 2, 1, FA_KEEP_NOTHING}, 1, &last));
    CHECK(last.paths.pairs == all[2].paths.pairs && last.clustering < all[2].clustering);
    return FA_OK;
}

/* The name, the function, takes_plan and may_recover. */
const test_case cases[] = {
    {"build", build, false, false},
    {"arcs", arcs, false, false},
    {"histogram", histogram, true, false},
    {"totals", totals, true, false},
    {"distances", distances, true, false},
    {"bfs", bfs, false, false},
    {"nearest", nearest, false, false},
    {"pieces", pieces, false, false},
    {"levels", levels, false, false},
    {"local efficiency", local_efficiency, false, false},
    {"structure", structure, false, false},
    {"recomputing", recomputing, false, false},
    {"repair", repair, false, true},
    {"sets in lanes", sets_in_lanes, false, true},
    {"singles", single_nodes, false, true},
    {"critical nodes", critical_nodes, false, false},
    {"double knockouts", double_knockouts, false, false},
    {"pairs", pairs, false, false},
    {"bottleneck", bottleneck, false, false},
    {"length stats", length_stats, true, false},
    {"length totals", length_totals, false, false},
    {"target totals", target_totals, false, false},
    {"length distances", length_distances, false, false},
    {"length local efficiency", length_local_efficiency, false, false},
    {"length pairs", length_pairs, false, false},
    {"thin core", thin_core, false, false},
    {"dense core", dense_core, false, false},
    {"weighted knockouts", weighted_knockouts, false, false},
    {"hops on cells", hops_on_cells, false, false},
    {"lengths on cells", lengths_on_cells, false, false},
    {"masses", masses, false, false},
    {"nearby", nearby, false, false},
    {"paths in hops", paths_in_hops, false, false},
    {"paths by lengths", paths_by_lengths, false, false},
    {"spreads", spreads, false, false},
    {"kept hierarchy", kept_hierarchy, false, false},
    {"betweenness by the queue", by_queue, false, false},
    {"betweenness by path lanes", by_path_lanes, false, false},
    {"betweenness by level steps", by_level_steps, false, false},
    {"betweenness by distance lanes", by_tight_lanes, false, false},
    {"betweenness by Dijkstra", by_dijkstra, false, false},
    {"betweenness with odd lengths", odd_lengths, false, false},
    {"weighted clustering", weighted_clustering, false, false},
    {"summaries", summaries, false, false},
    {"rewiring", rewiring, false, false},
    {"text", text, false, false},
    {"ordered sum", ordered_sum, false, false},
};
const int case_count = sizeof cases / sizeof *cases;
