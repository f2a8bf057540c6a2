#include "cases.h"
#include "jobs.h"

#include <string.h>

enum { N = 1200, M = 6000, SETS = 6, PAIRS = 400, CORE = 20, SMALL = 24 };

#define TRY(call)                                                                                  \
    if ((call) != FA_OK)                                                                           \
    return (fa_status)atomic_load(&run->status)

static int32_t n, m, ends[2 * M], items[2][2 * M], truth[N][N];
static uint32_t offsets[2][N + 1];
static int64_t true_histogram[N + 1], true_totals[N], knocked_out_totals[SETS];
static fa_graph graph;

static int32_t draw(int32_t below) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int32_t)((state >> 33) % (uint64_t)below);
}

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
    full.edges = (fa_edges){m, ends, found};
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

static fa_plan asked;
static fa_trace trace;

bool set_plan(int index) {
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

static fa_query everything(void) {
    fa_query query = fa_all_pairs(n);
    trace = (fa_trace){0};
    query.asked = asked;
    query.trace = &trace;
    return query;
}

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
    int32_t longest;
    TRY(fa_histogram(run, &graph, everything(), counts, &longest));
    CHECK(!memcmp(counts, true_histogram, sizeof counts));
    CHECK(counts[longest] && !counts[longest + 1]);
    check_plan(true, true);
    return FA_OK;
}

static fa_status totals(fa_run *run) {
    int64_t reach[N] = {0}, total[N] = {0}, farthest[N] = {0};
    double harmonic[N] = {0};
    TRY(fa_source_totals(run, &graph, everything(), (fa_totals){reach, total, farthest, harmonic}));
    CHECK(!memcmp(total, true_totals, sizeof total));
    check_plan(false, false);
    return FA_OK;
}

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

static fa_status nearest(fa_run *run) {
    static int32_t found[SETS][N];
    fa_matrix out = {(char *)found, 4, false, sizeof found[0], 4};
    memset(found, -1, sizeof found);
    TRY(fa_nearest(run, &graph, (fa_lists){singles, first_nodes}, SETS, out));
    TRY(fa_bfs(run, &graph, (fa_nodes){NULL, 1}, first_nodes, INT32_MAX, found[0]));
    CHECK(!memcmp(found, truth, SETS * sizeof found[0]));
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

static fa_status local_efficiency(fa_run *run) {
    double efficiency[N];
    TRY(fa_local_efficiency(run, &graph, efficiency));
    for (int32_t v = 0; v < n; v++)
        CHECK(efficiency[v] >= 0 && efficiency[v] <= 1);
    return FA_OK;
}

static fa_status structure(fa_run *run) {
    int32_t weak[N], strong[N], order[2 * M], count;
    uint32_t starts[N + 1];
    TRY(fa_components(run, &graph, weak));
    TRY(fa_strong_components(run, &graph, strong));
    TRY(fa_topological_order(run, &graph, order, &count));
    TRY(fa_group(run, n, ends, 2 * m, starts, order));
    for (int32_t t = 0; t < n; t++) {
        CHECK(truth[0][t] < 0 || weak[t] == weak[0]);
        CHECK((strong[t] == strong[0]) == (truth[0][t] >= 0 && truth[t][0] >= 0));
    }
    return FA_OK;
}

static fa_status knockouts(fa_run *run) {
    /* An edge that is not there, so that the copies of the lists are made but change nothing. */
    static const uint32_t one_pair[SETS + 1] = {0, 2, 2, 2, 2, 2, 2};
    fa_sets sets = {SETS, {singles, first_nodes}, {one_pair, (const int32_t *)nothing}};
    for (fa_knockout_way way = FA_BY_REPAIR; way <= FA_AFRESH; way++) {
        fa_outcome outcomes[SETS] = {{0}};
        TRY(fa_knockouts(run, &graph, &sets, way, outcomes, NULL));
        for (int32_t set = 0; set < SETS; set++)
            CHECK(outcomes[set].total == knocked_out_totals[set]);
    }
    return FA_OK;
}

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

enum { ROOM = 1024, LARGE = 250 };
static fa_point points[3][LARGE][ROOM];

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
    const fa_graph network = {.n = size, .directed = true, .edges = {edges, dag, NULL}};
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

const test_case cases[] = {
    {"build", build, false},         {"arcs", arcs, false},
    {"histogram", histogram, true},  {"totals", totals, true},
    {"distances", distances, true},  {"nearest", nearest, false},
    {"levels", levels, false},       {"local efficiency", local_efficiency, false},
    {"structure", structure, false}, {"knockouts", knockouts, false},
    {"pairs", pairs, false},         {"bottleneck", bottleneck, false},
    {"text", text, false},           {"ordered sum", ordered_sum, false},
};
const int case_count = sizeof cases / sizeof *cases;
