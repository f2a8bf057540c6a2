/* The C core of fastasp: shortest-path kernels on integer arrays. C11, no Python.
 *
 * Rules for every function here, unless its own comment says otherwise:
 *  - The caller allocates the outputs; a kernel frees its own scratch before it returns.
 *  - Nodes are 0 to n - 1, and node arguments must lie in that range.
 *  - After any status but FA_OK the outputs are unspecified.
 *  - Inputs are only read, but for a graph's fa_kept, so any number of calls may share a graph.
 */
#ifndef FASTASP_H
#define FASTASP_H

#include <float.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "fastasp needs a little-endian CPU"
#endif

/* ---- Runs ---- */

typedef enum {
    FA_OK,
    FA_NO_MEMORY,
    FA_CANCELLED,
    FA_OVERFLOW, /* a result does not fit its type */
    FA_INVALID,
    FA_TOO_COSTLY, /* the forecast passed a query's `most_ns` */
    FA_GAVE_WAY,   /* a method left its work to another; no public kernel ends so */
} fa_status;

typedef enum { FA_SCALAR, FA_NEON, FA_AVX2, FA_AVX512 } fa_tier;

/* Whether this build, CPU and operating system can all run the tier. */
bool fa_tier_available(fa_tier tier);

/* Called about 20 times a second, on the thread that began the run. True cancels it. */
typedef bool (*fa_poll)(void *context, int64_t done, int64_t total);

/* The size of one core's level 2 cache, or a guess. Asking is slow, so keep the answer. */
size_t fa_cache_bytes(void);

typedef struct {
    int threads;
    fa_tier tier;  /* one that is available */
    size_t memory; /* bytes that the threads' scratch, or a growing result, may take */
    size_t cache;  /* from fa_cache_bytes */
} fa_resources;

/* One call's resources, progress and fate. The first failure sticks, and stops every thread. */
typedef struct {
    fa_resources has;
    fa_poll poll;
    void *context;
    uintptr_t owner;
    int64_t poll_ns, polled_at_ns; /* the least time between polls, and when the last one ended */
    int64_t total;
    _Atomic int64_t done;
    _Atomic int status;
} fa_run;

/* `poll` may be NULL. */
void fa_run_begin(fa_run *run, fa_resources resources, fa_poll poll, void *context);

/* ---- Graphs ---- */

#define FA_MAX_NODES (INT32_MAX - 1024)
#define FA_MAX_EDGES INT32_MAX

/* List v is items[offsets[v]] up to, but without, items[offsets[v + 1]]. */
typedef struct {
    const uint32_t *offsets;
    const int32_t *items;
} fa_lists;

#define FA_NO_ARC UINT32_MAX

/* The edges as they were given, with any repeats and self-loops. An edge's id is its place here. */
typedef struct {
    int32_t count;
    const int32_t *ends; /* source, target, source, ... */
} fa_edges;

/* The length of each arc, beside the items of the lists. None is negative, infinite or NaN. */
typedef struct {
    const double *out, *in;
} fa_lengths;

typedef enum { FA_KEPT_CELLS, FA_KEPT_BY_ROUNDS, FA_KEPT_COMPLETE } fa_kept_kind;
/* For each kind: by lengths and in hops, along the arcs and against them. */
enum { FA_KEPT_SLOTS = 4 * (FA_KEPT_COMPLETE + 1) };

/* Where kernels leave the hierarchies of one graph for later calls. Threads may share it. */
typedef struct {
    fa_lists lists[2];
    const double *lengths[2];
    _Atomic(struct fa_kept_object *) objects[FA_KEPT_SLOTS];
} fa_kept;

/* Neighbour lists, sorted, with no repeats or self-loops. Undirected: `in` equals `out`. An item of
 * a list is an arc. Edges and lengths may be left out, unless a kernel says that it needs them. */
typedef struct {
    int32_t n;
    bool directed;
    fa_lists out, in;
    fa_edges edges;
    fa_lengths lengths;
    fa_kept *kept; /* may be NULL */
} fa_graph;

/* The graph's lists and lengths must outlive the store. */
void fa_kept_init(fa_kept *kept, const fa_graph *graph);
void fa_kept_free(fa_kept *kept);

/* The length that all arcs have, or 0 if they differ or have none. O(m) only if they are alike. */
double fa_common_length(const fa_graph *graph);

/* Out-neighbour lists from m (source, target) pairs. `items` holds m entries, 2m if undirected.
 * O(n + m). */
fa_status fa_build_lists(fa_run *run, int32_t n, const int32_t *ends, int64_t m, bool directed,
                         uint32_t *offsets, int32_t *items);

/* The lists of the reversed graph, sorted. O(n + m). */
fa_status fa_transpose(fa_run *run, int32_t n, fa_lists lists, uint32_t *offsets, int32_t *items);

/* Beside `edges.ends`, gives each edge's place among the items of its source's out-list, and of its
 * target's in-list. Parallel edges share their arcs, and a self-loop has FA_NO_ARC. FA_INVALID if
 * an edge is not in the lists. O(n + m). */
fa_status fa_find_arcs(fa_run *run, const fa_graph *graph, uint32_t *arcs);

/* Gives each arc the least length of its edges. Needs `edges.ends`. Undirected, `in` must be the
 * same array as `out`. O(n + m). */
fa_status fa_arc_lengths(fa_run *run, const fa_graph *graph, const double *edge_lengths,
                         double *out, double *in);

/* The positions 0 to count - 1, listed under their keys (0 to n - 1) in order. O(n + count). */
fa_status fa_group(fa_run *run, int32_t n, const int32_t *keys, int64_t count, uint32_t *offsets,
                   int32_t *positions);

/* Numbers the distinct values in order of first appearance: codes[i] is the number of
 * values[i], and firsts[c] the position where number c first appears. O(count). */
fa_status fa_number_integers(fa_run *run, const int64_t *values, int64_t count, int32_t *codes,
                             int64_t *firsts, int32_t *distinct);

/* The distinct values other than 0 in rising order, and each value's place among them, or -1 for 0.
 * `distinct` has room for `count`. O(count). */
fa_status fa_rank(fa_run *run, const uint64_t *values, int32_t count, int32_t *ranks,
                  uint64_t *distinct, int32_t *distinct_count);

/* Weak components, numbered in order of their earliest nodes. Nearly O(n + m). */
fa_status fa_components(fa_run *run, const fa_graph *graph, int32_t *component);

/* Strong components, numbered in order of their earliest nodes. O(n + m). */
fa_status fa_strong_components(fa_run *run, const fa_graph *graph, int32_t *component);

/* Lists each node after its in-neighbours. `count` falls short of n by the nodes that lie on or
 * beyond a cycle. O(n + m). */
fa_status fa_topological_order(fa_run *run, const fa_graph *graph, int32_t *order, int32_t *count);

/* FA_INVALID unless the lists, with n + 1 offsets and `arcs` items each, make an fa_graph.
 * O(n + m). */
fa_status fa_check_graph(fa_run *run, const fa_graph *graph, int64_t arcs);

/* ---- Searches from many sources ---- */

/* Some nodes. With `nodes` NULL, the nodes 0 to count - 1. */
typedef struct {
    const int32_t *nodes;
    int32_t count;
} fa_nodes;

typedef enum {
    FA_SWEEP, /* a block of sources at a time, with a bit for each */
    FA_QUEUE, /* one source at a time */
    FA_WORD,  /* the sweep for at most FA_TINY_NODES nodes, whose sets fit one word */
    /* Two for betweenness, with a count of paths for each source of a block. */
    FA_PATH_LANES,  /* node by node, for a small world */
    FA_LEVEL_STEPS, /* arc by arc, for a graph of long paths */
    /* By lengths, to ask for one of the first two is to ask for its counterpart among these. */
    FA_DISTANCE_LANES, /* a block of sources at a time, with a double for each */
    FA_DIJKSTRA,       /* one source at a time */
    FA_CELLS,          /* all pairs of a graph of long paths, without visiting each */
} fa_engine;

/* Which sources share a block. */
typedef enum {
    FA_BY_DEGREE,
    FA_BY_DEPTH, /* those equally far from the hubs, for a small world */
    FA_IN_BALLS, /* those close to each other, for a graph of long paths */
} fa_order;

enum { FA_FEWEST_LANES = 256, FA_MOST_LANES = 1024 };

/* How a search is carried out. No plan changes an answer beyond rounding, except that FA_CELLS may
 * move a length by 3e-11 of itself. docs/architecture.md explains the fields for the sweep. */
typedef struct {
    int32_t engine;  /* an fa_engine */
    int32_t reverse; /* search from the targets, against the arcs */
    int32_t fold;    /* take out hanging trees and twins */
    int32_t skip_dominated;
    int32_t halve;    /* count each pair from one of its ends */
    int32_t renumber; /* lay the graph out for the cache */
    int32_t order;    /* an fa_order */
    int32_t band;     /* leave a row alone until the search comes near it */
    int32_t lanes;    /* sources in a block: 256, 512 or 1,024 bits, or 32 doubles */
    /* These three are for the distance lanes. */
    int32_t eliminate; /* take out nodes of low degree, and leave a core */
    int32_t table;     /* the largest core whose distances are worked out first */
    int32_t complete;  /* take out every node, in an order that suits long paths */
    /* The planner alone sets the rest. */
    bool prefetch;  /* the bitsets outgrow the cache, so ask for each before it is read */
    bool connected; /* a trial search reached every node */
    int32_t depth;  /* the hops in which a trial search reached nine tenths of its nodes */
    double work_ns; /* the planner's estimate, which decides how many threads pay */
} fa_plan;

/* In a plan that is asked for, a field that is left to the planner. */
enum { FA_CHOOSE = -1 };
#define FA_ANY_PLAN                                                                                \
    ((fa_plan){-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, false, false, false, 0})

typedef enum {
    FA_PLANNING,
    FA_FOLDING,
    FA_DOMINATING,
    FA_ORDERING,
    FA_LISTING,
    FA_ELIMINATING,
    FA_TABULATING,
    FA_SEARCHING
} fa_phase;
enum { FA_PHASES = FA_SEARCHING + 1 };

/* What a search did. It must be zero to begin with. */
typedef struct {
    fa_plan plan;
    int32_t folded, dominated, blocks, eliminated, tabulated;
    int64_t phase_ns[FA_PHASES];
    double work_ns; /* of a search in hops, reckoned from its steps and not from a clock */
} fa_trace;

/* One of `parts` parts of a search, whose results add up to the whole. Which pairs a part holds
 * depends only on the graph and the query, so each part may run on a different kind of machine. */
typedef struct {
    int32_t part, parts;
} fa_shard;

typedef struct {
    fa_nodes sources, targets;
    int32_t cutoff;    /* the greatest distance wanted, in hops */
    double max_length; /* the greatest distance wanted, by lengths; finite */
    fa_shard shard;
    fa_plan asked;   /* obeyed, except where it would spoil the measure */
    fa_trace *trace; /* may be NULL */
    /* For fa_path_stats in hops. If this is not 0, a sweep that would take longer ends with
     * FA_TOO_COSTLY before it begins, and leaves its forecast in the trace's plan. */
    double most_ns;
    /* Per node, or NULL for ones: what it counts as in fa_source_totals and fa_betweenness, and in
     * fa_path_stats by lengths. None is negative or infinite. */
    const double *mass;
} fa_query;

/* Every pair of a graph of n nodes, in whatever way is fastest. */
static inline fa_query fa_all_pairs(int32_t n) {
    return (fa_query){{NULL, n}, {NULL, n}, INT32_MAX, DBL_MAX, {0, 1}, FA_ANY_PLAN, NULL, 0, NULL};
}

/* Each kernel that takes a query goes by the graph's lengths if it has any, whose sum must be
 * finite, and otherwise by hops. No result depends on the number of threads. A source takes
 * O(n + m) time at the worst in hops, and O(m log n) by lengths. Memory is O(n + m), O(n) for
 * each thread, a table of at most FA_TABLE_BYTES, and what the graph keeps. */

/* Of some pairs of distinct nodes: how many have a path, and the sum, the greatest and the sum of
 * the inverses of their distances. A distance of 0 adds no inverse. With masses, all but the
 * greatest count each pair times its target's. */
typedef struct {
    double pairs, total, longest, inverses;
} fa_path_sums;

/* Of the query's pairs. No source or target may repeat. An inverse also counts times its source's
 * mass. In hops, `histogram` may hold n + 1 zeros, and then gets the pairs at each distance.
 * Otherwise it is NULL. */
fa_status fa_path_stats(fa_run *run, const fa_graph *graph, fa_query query, int64_t *histogram,
                        fa_path_sums *sums);

/* Whether fa_path_stats, or fa_source_totals, would count on cells. The graph then keeps them. */
bool fa_counts_on_cells(fa_run *run, const fa_graph *graph, fa_query query, bool per_source);

enum { FA_TINY_NODES = 64 };

/* The histogram of distances of all pairs of a graph of at most FA_TINY_NODES nodes. It cannot
 * fail. O(D (n + m)). */
int32_t fa_tiny_histogram(const fa_graph *graph, int64_t *histogram);

/* Of each source's pairs with all nodes, into entries that are zero to begin with. The query's
 * targets are not used. FA_OVERFLOW if a total of hops is too large for a double to hold exactly.
 */
fa_status fa_source_totals(fa_run *run, const fa_graph *graph, fa_query query, fa_path_sums *sums);

/* For each node: how many of the query's sources reach it, other than itself, and the sum of their
 * distances. Both arrays are zero to begin with.
 * The query's targets are not used, and it has no cutoff. */
fa_status fa_target_totals(fa_run *run, const fa_graph *graph, fa_query query, double *reach,
                           double *total);

/* Signed integers of 1, 2, 4 or 8 bytes, or floats of 4 or 8, little-endian. Strides are bytes. */
typedef struct {
    char *entries;
    int entry_size;
    bool floating;
    int64_t row_stride, column_stride;
} fa_matrix;

/* A row per source and a column per target. Both may repeat. No path is -1 among integers and
 * infinity among floats, and lengths need floats. If sources and targets are the same and the graph
 * is undirected, the matrix is exactly symmetric. The query must have one shard. FA_OVERFLOW if a
 * distance does not fit. */
fa_status fa_distances(fa_run *run, const fa_graph *graph, fa_query query, fa_matrix out);

/* The planner's forecast for fa_distances, without the writing of the entries. */
double fa_distances_ns(fa_run *run, const fa_graph *graph, fa_query query);

/* For each node, the least over the sources of level plus distance, or -1. `levels` has an entry
 * per source, rising, none negative or above INT32_MAX - n - 1. O(n + m). */
fa_status fa_bfs(fa_run *run, const fa_graph *graph, fa_nodes sources, const int32_t *levels,
                 int32_t cutoff, int32_t *distances);

/* For each node, its distance from the nearest of the query's sources, and that source's position,
 * or infinity and -1. Of sources that tie, the earliest wins. The targets are not used. One search.
 */
fa_status fa_nearest_sources(fa_run *run, const fa_graph *graph, fa_query query, double *distances,
                             int32_t *nearest);

typedef struct {
    int64_t *next;    /* per source: where its next pair goes */
    int32_t *targets; /* these two are NULL if the pairs are only to be counted */
    double *distances;
} fa_pair_lists;

/* Lists the query's pairs of distinct nodes that are within its cutoff. A search from each source.
 */
fa_status fa_pairs_within(fa_run *run, const fa_graph *graph, fa_query query, fa_pair_lists lists);

/* Lists of nodes. With `per_set`, each item is a row of nodes, with one for each set. */
typedef struct {
    int32_t count;
    const uint32_t *offsets;
    const int32_t *nodes;
    bool per_set;
} fa_groups;

/* Adds to sums[group * count + i] the distances to the group's nodes from the nearest node of
 * sets[i], and to the same place of `unreached` the nodes that have no path. For each set, O(n + m)
 * and the size of the groups. */
fa_status fa_nearest_sums(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                          fa_groups groups, int64_t *sums, int32_t *unreached);

/* For each set of an undirected graph, the mean distance from a member to the nearest other member,
 * over those that have one, or else 0. A search from each member, which ends at that other. */
fa_status fa_spreads(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                     double *spreads);

/* For each set, the nodes in the largest component of the undirected graph on that set alone. It
 * takes time in proportion to the members' degrees. */
fa_status fa_largest_pieces(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                            int32_t *largest);

/* For each node, the mean of 1 / distance among its neighbours of either direction, by paths that
 * stay among them. With `wang`, it is the measure of Wang et al. (2017), for lengths that are the
 * strengths to the power of -1/3. For each node, the time to read its neighbours' lists, and an
 * fa_path_stats of what joins them. */
fa_status fa_local_efficiency(fa_run *run, const fa_graph *graph, bool wang, double *efficiency);

/* One step of iterative deepening on whole sets: row v of `next` is the union of the rows of v
 * and its out-neighbours in `level`. Both have n rows of (n + 7) / 8 bytes. O(n (n + m) / 512). */
fa_status fa_next_level(fa_run *run, const fa_graph *graph, const uint8_t *level, uint8_t *next,
                        bool *changed);

/* ---- Betweenness ---- */

/* Sums of lengths tie if they differ by less than this share of their sum. */
#define FA_TIE 1e-10

/* Each is zero to begin with. `arcs` is beside the items of the out-lists, and may be NULL. */
typedef struct {
    double *nodes, *arcs;
} fa_betweenness_sums;

/* Over the query's ordered pairs, the share of their shortest paths that passes through each node,
 * not as an end, and along each arc. A pair counts the product of its masses. No source or target
 * may repeat. If the graph is undirected, only the sum of an edge's two arcs is defined. No count
 * of paths overflows, and no result depends on the number of threads.
 *
 * It goes by the graph's lengths if there are any. Paths then tie as FA_TIE says, but not if they
 * differ by more than `widest_tie`, or than half the shortest positive arc, however long they are.
 * Of paths that tie, only those with the fewest arcs of length 0 count.
 *
 * A source takes O(n + m) time, or O(m + n log n) by lengths. Memory is O(n + m) for each thread.
 */
fa_status fa_betweenness(fa_run *run, const fa_graph *graph, fa_query query, double widest_tie,
                         fa_betweenness_sums sums);

/* ---- Knockouts ---- */

/* Set i removes the nodes in nodes[i], and the edges whose ends are paired up in edges[i]. */
typedef struct {
    int32_t count;
    fa_lists nodes, edges;
} fa_sets;

/* The least common multiple of 1 to 40: in this unit 1 / d is exact up to d = 40, and beyond that
 * it is rounded by less than a double would round it. */
#define FA_INVERSE_UNIT INT64_C(5342931457063200)

/* Of the graph that is left. */
typedef struct {
    int64_t nodes, largest, pairs, total, diameter;
    uint64_t inverses_high, inverses_low; /* the sum of FA_INVERSE_UNIT / distance, in 128 bits */
} fa_outcome;

/* Sets of nodes go fastest in whole multiples of FA_SET_LANES, if the graph is undirected and
 * within these two limits. The first lets a node, and the next two numbers, fit 16 bits. */
#define FA_SET_LANES 1024
enum { FA_MOST_LANE_NODES = 65534, FA_SMALL_DIAMETER = 59 };

typedef enum {
    FA_ANY_METHOD,
    FA_RECOMPUTE,
    FA_REPAIR,
    FA_SETS_IN_LANES,
    FA_SINGLES
} fa_knockout_method;
enum { FA_KNOCKOUT_METHODS = FA_SINGLES + 1 };

typedef struct {
    fa_outcome *outcomes; /* per set */
    fa_path_sums *sums;   /* per set, by lengths. An outcome then has only its first three fields */
    uint8_t
        *outside;   /* n flags per set: the nodes that are not in the largest component; or NULL */
    int32_t *tally; /* per method, the sets that it measured; zero to begin with */
} fa_knockout_results;

/* A method that is asked for gets every set that it can take, whatever that costs, and the rest are
 * recomputed. Otherwise a set takes about as long as an fa_path_stats at the most. By lengths every
 * set is recomputed. */
fa_status fa_knockouts(fa_run *run, const fa_graph *graph, const fa_sets *sets,
                       fa_knockout_method asked, fa_knockout_results results);

/* ---- Small worlds ---- */

/* For each node, the share of its neighbours' pairs that are joined. With direction it is Fagiolo's
 * measure. With lengths, which are 1 / strength and must not be zero, it is Onnela's, on the
 * strengths over their maximum. O(m^1.5) at the worst. */
fa_status fa_clustering(fa_run *run, const fa_graph *graph, double *clustering);

/* How the graph is connected, if it must stay so. */
typedef enum { FA_KEEP_NOTHING, FA_KEEP_WEAK, FA_KEEP_STRONG } fa_keeping;

/* Each seed has a series of independent draws, numbered from 0. */
typedef struct {
    uint64_t seed;
    int64_t draw;
    int64_t swaps; /* tries for each edge, at most INT32_MAX */
    fa_keeping keeps;
} fa_rewiring;

/* The ends of a random simple graph with the same in- and out-degrees. There are as many edges as
 * in the lists, and each keeps the place that it had when sorted by its ends, the lower first if
 * undirected. Memory is O(n + m). A try takes O(1) time, or a search if the graph must stay
 * connected. */
fa_status fa_rewire(fa_run *run, const fa_graph *graph, fa_rewiring how, int32_t *ends);

typedef enum { FA_NO_LOCAL_EFFICIENCY, FA_LATORA, FA_WANG } fa_local_measure;

/* Of a whole graph, by its lengths if it has any. It must be zero to begin with. */
typedef struct {
    fa_path_sums paths;
    double clustering; /* the mean of fa_clustering */
    /* The nodes' mean, and the size of the largest weak component. FA_NO_LOCAL_EFFICIENCY leaves
     * out both. */
    double local_efficiency, largest;
} fa_summary;

/* A summary of each graph. FA_WANG needs lengths, which are 1 / strength. */
fa_status fa_summarise(fa_run *run, const fa_graph *graphs, int32_t count, fa_local_measure local,
                       fa_summary *summaries);

/* For each undirected graph in turn, a summary of each of `draws` rewirings, from `how.draw` on,
 * without local efficiency. A rewired edge keeps its length. */
fa_status fa_summarise_draws(fa_run *run, const fa_graph *graphs, int32_t count, fa_rewiring how,
                             int32_t draws, fa_summary *summaries);

/* ---- The most damaging nodes. The graph is undirected and counts hops. No candidate may repeat.
 * ---- */

typedef struct {
    fa_nodes candidates;
    int32_t k;     /* from 1 to the number of candidates */
    int32_t hops;  /* from 1 to n */
    int64_t steps; /* the search's budget, which a costly first set may overrun */
    uint64_t seed;
} fa_critical_query;

/* Searches for the k candidates whose loss leaves the fewest pairs within `hops`. `best` always
 * holds the best set so far, or is untouched, so it may be read after FA_CANCELLED too. `lost` gets
 * the unordered pairs that it takes away. No result depends on the threads or the tier. */
fa_status fa_critical_nodes(fa_run *run, const fa_graph *graph, fa_critical_query query,
                            int32_t *best, int64_t *lost);

/* A signed sum of FA_INVERSE_UNIT / distance over ordered pairs, in 128 bits. */
typedef struct {
    uint64_t low, high;
} fa_inverses;

enum { FA_MOST_DOUBLED = UINT16_MAX };

/* What the whole graph's sum loses without each candidate and each two. `losses` has a zero for
 * each b <= a, at a (a + 1) / 2 + b. With b = a it gets the loss of a alone, and otherwise what the
 * two lose beyond their own two losses. FA_TOO_COSTLY once its work passes `most_ns` for all
 * sources, or if too many candidates lie on a pair's paths. */
fa_status fa_double_knockouts(fa_run *run, const fa_graph *graph, fa_nodes candidates,
                              double most_ns, fa_inverses *losses);

/* ---- Point to point ---- */

enum { FA_PORTALS = 4, FA_NO_PORTAL = UINT16_MAX };

/* A node's nearest members of the core, by their numbers in it, and the first step to each. */
typedef struct {
    int32_t depth; /* the distance to each of them; -1 if there is none */
    uint16_t portal[FA_PORTALS];
    int32_t next[FA_PORTALS];
} fa_portals;

/* An index of an undirected graph. */
typedef struct {
    fa_graph core;
    const int32_t *members;  /* the node that each of the core's stands for */
    const int8_t *distances; /* within the core, as a square matrix; -1 if not known */
    const fa_portals *portals;
} fa_wormhole;

/* The inner ring: from the node of highest degree on, always the one with most ties to it.
 * O((n + m) log n). */
fa_status fa_grow_core(fa_run *run, const fa_graph *graph, int32_t size, int32_t *members);

/* Each node keeps its earliest portals in `members`, of which there are at most 65,535. O(n + m).
 */
fa_status fa_find_portals(fa_run *run, const fa_graph *graph, fa_nodes members,
                          fa_portals *portals);

/* FA_INVALID unless every portal of the n nodes can be followed to the core. O(n). */
fa_status fa_check_wormhole(fa_run *run, const fa_wormhole *index, int32_t n);

/* The nodes in two legs and a crossing of the core. */
#define FA_LONGEST_ROUTE(n) (2 * (size_t)(n) + INT8_MAX + 1)
#define FA_PAIR_SCRATCH(n) (4 * (FA_LONGEST_ROUTE(n) + 2 * (size_t)(n)) + (size_t)(n))

typedef struct {
    const fa_wormhole *index; /* NULL for exact answers, to which alone the next two apply */
    int32_t cutoff;
    bool skip_edge; /* ignore the arc from a pair's source to its target */
    /* FA_PAIR_SCRATCH(n) bytes, zero before their first use. The caller keeps them from call to
     * call, so that a query costs what it visits, never O(n). */
    void *scratch;
} fa_pair_query;

/* Leaves the path's distance + 1 nodes at the start of the scratch. No path is -1. An exact
 * answer takes O(n + m) at the worst, and one from the index O(the ends' degrees + the distance).
 */
fa_status fa_pair_path(fa_run *run, const fa_graph *graph, fa_pair_query query, int32_t source,
                       int32_t target, int32_t *distance);

/* The distance from sources[i] to targets[i] for each of `count` pairs, without the paths. */
fa_status fa_pair_distances(fa_run *run, const fa_graph *graph, fa_pair_query query,
                            const int32_t *sources, const int32_t *targets, int64_t count,
                            int32_t *distances);

/* What an exact answer takes for one of these pairs, on average, reckoned from its steps. */
double fa_pair_ns(fa_run *run, const fa_graph *graph, fa_pair_query query, const int32_t *sources,
                  const int32_t *targets, int64_t count);

#define FA_DIJKSTRA_BYTES(n) (40 * (size_t)(n) + 64)
#define FA_LENGTH_PAIR_SCRATCH(n) (8 + 2 * FA_DIJKSTRA_BYTES(n))

/* As fa_pair_query, for the graph's lengths. The scratch has FA_LENGTH_PAIR_SCRATCH(n) bytes. */
typedef struct {
    double max_length;
    bool skip_edge;
    void *scratch;
} fa_length_pair_query;

/* By Dijkstra's search from both ends. `path` is left pointing into the scratch, and has no nodes
 * if there is none. O(m log n) at the worst. */
fa_status fa_length_pair_path(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                              int32_t source, int32_t target, fa_nodes *path);

/* The distance of each of `count` pairs, or infinity. */
fa_status fa_length_pair_distances(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                                   const int32_t *sources, const int32_t *targets, int64_t count,
                                   double *distances);

/* As fa_pair_ns. */
double fa_length_pair_ns(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                         const int32_t *sources, const int32_t *targets, int64_t count);

/* ---- The paths themselves. These go by the graph's lengths if it has any. ---- */

/* Lists that a kernel allocates, since their size is not known before. List i is items[offsets[i]]
 * up to items[offsets[i + 1]]. It must be freed whatever the status. */
typedef struct {
    int64_t count;
    const int64_t *offsets;
    const int32_t *items;
    const double *lengths; /* per list */
    struct fa_allocation *memory;
} fa_path_lists;

void fa_free_path_lists(fa_path_lists *lists);

/* All shortest paths of a pair, with ties as in fa_betweenness, as a list for each of their nodes:
 * that node, and then the positions of the lists of those that can follow it, by rising node. The
 * source comes first, the target last, and each node after those that it follows. There is no list
 * if there is no path. `scratch` is as in fa_length_pair_query, and is used only by lengths. */
fa_status fa_path_dag(fa_run *run, const fa_graph *graph, int32_t source, int32_t target,
                      double widest_tie, void *scratch, fa_path_lists *dag);

/* The k shortest paths without a repeated node from any source to any target, or all if there are
 * fewer. None passes through a source or a target. No source may repeat. A smaller k gives the
 * first of the same paths. O(k n m log n) at the worst, but most take one short search. */
fa_status fa_k_shortest_paths(fa_run *run, const fa_graph *graph, fa_nodes sources,
                              fa_nodes targets, int64_t k, fa_path_lists *paths);

/* A shortest path for each of `count` pairs, or an empty list. `complete` is as in fa_plan. */
fa_status fa_routes(fa_run *run, const fa_graph *graph, const int32_t *sources,
                    const int32_t *targets, int64_t count, int32_t complete, fa_path_lists *paths);

/* ---- Bottleneck shortest paths ---- */

/* Two values for each edge of a graph, which needs its `edges.ends`; 2m must fit an int32.
 *
 * Capacities are only compared, so each is given as its rank, its width: 0 to widths - 1, or -1
 * for an edge that carries nothing. A length is an int64 or, if `floating`, the bits of a finite
 * double. Neither is negative, so both kinds compare as integers. */
typedef struct {
    int32_t widths;
    bool floating;
    const int32_t *width;
    const uint64_t *length;
} fa_edge_values;

/* An undominated path and its last edge. The path of no edges has width INT32_MAX and edge -1. */
typedef struct {
    uint64_t length;
    int32_t width, edge;
} fa_point;

/* A row per source: n + 1 offsets into that row's points, which come by node, widest first. Their
 * number is not known beforehand, so `room` is asked for it, from any thread. It may give NULL. */
typedef struct {
    uint32_t *offsets;
    fa_point *(*room)(void *context, int64_t row, size_t count);
    void *context;
} fa_frontiers;

/* From each source. For a DAG give a topological order; otherwise one whose `nodes` is NULL.
 * FA_OVERFLOW if a length in the answer does not fit. With at most f points a node, a source takes
 * O(f m log f) on a DAG, and O(f m log n) otherwise. */
fa_status fa_bottleneck_from(fa_run *run, const fa_graph *graph, fa_edge_values values,
                             fa_nodes sources, fa_nodes topological_order, fa_frontiers out);

/* The same points from every source, by Floyd-Roy-Warshall. O(f n^3) time and O(f n^2) memory. */
fa_status fa_bottleneck_closure(fa_run *run, const fa_graph *graph, fa_edge_values values,
                                fa_frontiers out);

/* ---- Text ---- */

/* A field of a text: its offset, its length, and whether it holds doubled quotes. */
typedef uint64_t fa_field;
#define FA_FIELD_OFFSET_SHIFT 28
#define FA_MAX_FIELD ((1 << 27) - 1)

typedef struct {
    char separator; /* ' ' stands for any run of spaces and tabs */
    bool comments;  /* set aside the lines that start with # or % */
    int64_t max_line;
} fa_dialect;

typedef enum { FA_SPLIT_OK, FA_OPEN_QUOTE, FA_LONG_LINE } fa_split_fault;

typedef struct {
    fa_field *fields; /* room for one per separator and one per line */
    int64_t
        *record_starts; /* room for one per line, and one more: where each record's fields start */
    int64_t *comments;  /* room for one per line: where each comment starts in the text */
    int64_t record_count, comment_count;
    fa_split_fault fault;
    int64_t fault_offset;
    bool has_multiline; /* whether a quoted field holds a line end */
} fa_records;

/* Upper bounds on a text's lines and separators, to size an fa_records. O(bytes). */
void fa_count_breaks(const char *text, int64_t size, char separator, int64_t *lines,
                     int64_t *separators);

/* Splits text[start..end) into records of trimmed, unquoted fields, leaving out blank ones. Lines
 * end in LF, CRLF or CR. At a fault it stops, and keeps the records before it. O(bytes). */
fa_status fa_split(fa_run *run, const char *text, int64_t start, int64_t end, fa_dialect dialect,
                   fa_records *records);

/* Parses fields as int64, and gives how many were before the first that is not one. With
 * `plain`, only an integer's shortest spelling counts: not 007, +7 or -0. O(bytes). */
fa_status fa_parse_integers(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                            bool plain, int64_t *values, int64_t *parsed);

/* As fa_number_integers, for the texts of fields. O(bytes). */
fa_status fa_number_fields(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                           int32_t *codes, int64_t *firsts, int32_t *distinct);

#endif
