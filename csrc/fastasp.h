/* The C core of fastasp: shortest-path kernels on integer arrays. C11, no Python.
 *
 * Rules for every function here:
 *  - The caller allocates the outputs; a kernel frees its own scratch before it returns.
 *  - Nodes are 0 to n - 1, and node arguments must lie in that range.
 *  - After any status but FA_OK the outputs are unspecified.
 *  - Inputs are only read, so any number of calls may share a graph.
 */
#ifndef FASTASP_H
#define FASTASP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "fastasp needs a little-endian CPU"
#endif

/* ---- Runs ---- */

typedef enum { FA_OK, FA_NO_MEMORY, FA_CANCELLED, FA_OVERFLOW, FA_INVALID } fa_status;

typedef enum { FA_SCALAR, FA_NEON, FA_AVX2, FA_AVX512 } fa_tier;

/* Whether this build, CPU and operating system can all run the tier. */
bool fa_tier_available(fa_tier tier);

/* Called about 20 times a second, on the thread that began the run. True cancels it. */
typedef bool (*fa_poll)(void *context, int64_t done, int64_t total);

/* One call's resources and fate. The first failure sticks, and stops every thread. */
typedef struct {
    int threads;
    fa_tier tier;
    size_t memory; /* bytes that the threads' scratch, or a growing result, may take */
    /* To share a search from many sources among machines: this run takes one of `parts` parts of
     * the sources, and the results of all the parts add up to the whole. 0 of 1 to begin with. */
    int32_t part, parts;
    fa_poll poll;
    void *context;
    uintptr_t owner;
    int64_t next_poll_ns;
    int64_t total;
    _Atomic int64_t done;
    _Atomic int status;
} fa_run;

/* `tier` must be available. `poll` may be NULL. */
void fa_run_begin(fa_run *run, int threads, fa_tier tier, size_t memory, fa_poll poll,
                  void *context);

/* ---- Graphs ---- */

#define FA_MAX_NODES (INT32_MAX - 1024)
#define FA_MAX_EDGES INT32_MAX

/* List v is items[offsets[v]] up to, but without, items[offsets[v + 1]]. */
typedef struct {
    const uint32_t *offsets;
    const int32_t *items;
} fa_lists;

/* Neighbour lists, sorted, with no repeats or self-loops. Undirected: `in` equals `out`. */
typedef struct {
    int32_t n;
    bool directed;
    fa_lists out, in;
} fa_graph;

/* Out-neighbour lists from m (source, target) pairs. `items` holds m entries, 2m if undirected.
 * O(n + m). */
fa_status fa_build_lists(fa_run *run, int32_t n, const int32_t *ends, int64_t m, bool directed,
                         uint32_t *offsets, int32_t *items);

/* The lists of the reversed graph, sorted. O(n + m). */
fa_status fa_transpose(fa_run *run, int32_t n, fa_lists lists, uint32_t *offsets, int32_t *items);

/* The positions 0 to count - 1, listed under their keys (0 to n - 1) in order. O(n + count). */
fa_status fa_group(fa_run *run, int32_t n, const int32_t *keys, int64_t count, uint32_t *offsets,
                   int32_t *positions);

/* Numbers the distinct values in order of first appearance: codes[i] is the number of
 * values[i], and firsts[c] the position where number c first appears. O(count). */
fa_status fa_number_integers(fa_run *run, const int64_t *values, int64_t count, int32_t *codes,
                             int64_t *firsts, int32_t *distinct);

/* Weak components, numbered in order of their earliest nodes. Nearly O(n + m). */
fa_status fa_components(fa_run *run, const fa_graph *graph, int32_t *component);

/* Strong components, numbered in order of their earliest nodes. O(n + m). */
fa_status fa_strong_components(fa_run *run, const fa_graph *graph, int32_t *component);

/* Lists each node after its in-neighbours. `count` falls short of n by the nodes that lie on or
 * beyond a cycle. O(n + m). */
fa_status fa_topological_order(fa_run *run, const fa_graph *graph, int32_t *order, int32_t *count);

/* FA_INVALID unless the lists, with n + 1 offsets and `arcs` items each, make an fa_graph. */
fa_status fa_check_graph(fa_run *run, const fa_graph *graph, int64_t arcs);

/* ---- Searches from many sources ---- */

/* FA_SHORTCUTS is for tests: the sweep with every shortcut, even where it cannot pay. */
typedef enum { FA_AUTO, FA_BITSET, FA_BFS, FA_SHORTCUTS } fa_method;

/* Some nodes. With `nodes` NULL, the nodes 0 to count - 1. */
typedef struct {
    const int32_t *nodes;
    int32_t count;
} fa_nodes;

typedef struct {
    fa_nodes sources;
    int32_t cutoff; /* the greatest distance wanted */
    fa_method method;
} fa_query;

/* Adds to histogram[d] the pairs at distance d > 0, and gives the greatest such d. `histogram`
 * holds n + 1 zeros. `is_target` has a flag per node, or is NULL for all. */
fa_status fa_histogram(fa_run *run, const fa_graph *graph, fa_query query, const uint8_t *is_target,
                       int64_t *histogram, int32_t *longest);

enum { FA_TINY_NODES = 64 };

/* The same for all pairs of a graph of at most FA_TINY_NODES nodes. It cannot fail. */
int32_t fa_tiny_histogram(const fa_graph *graph, int64_t *histogram);

/* An entry per source, each zero to begin with. */
typedef struct {
    int64_t *reach, *total, *eccentricity;
    double *harmonic;
} fa_totals;

/* For each source: how many other nodes it reaches, and the sum, the greatest and the sum of the
 * inverses of their distances. */
fa_status fa_source_totals(fa_run *run, const fa_graph *graph, fa_query query, fa_totals totals);

/* Signed integers of 1, 2, 4 or 8 bytes, or floats of 4 or 8, little-endian. Strides are bytes. */
typedef struct {
    char *entries;
    int entry_size;
    bool floating;
    int64_t row_stride, column_stride;
} fa_matrix;

/* Sets the entries of the pairs that have a path: a row per source, a column per target. Both may
 * repeat. FA_OVERFLOW if a distance does not fit. */
fa_status fa_distances(fa_run *run, const fa_graph *graph, fa_query query, fa_nodes targets,
                       fa_matrix out);

/* For each node, the least over the sources of level plus distance, or -1. `levels` has an entry
 * per source, rising, none negative or above INT32_MAX - n - 1. O(n + m). */
fa_status fa_bfs(fa_run *run, const fa_graph *graph, fa_nodes sources, const int32_t *levels,
                 int32_t cutoff, int32_t *distances);

/* Row i: each node's distance from the nearest node of sets[i], or -1. The rows are contiguous,
 * of int8 (FA_OVERFLOW if a distance does not fit) or int32. */
fa_status fa_nearest(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                     fa_matrix out);

/* For each node, the mean of 1 / distance among its neighbours of either direction, by paths that
 * stay among them. */
fa_status fa_local_efficiency(fa_run *run, const fa_graph *graph, double *efficiency);

/* One step of iterative deepening on whole sets: row v of `next` is the union of the rows of v
 * and its out-neighbours in `level`. Both have n rows of (n + 7) / 8 bytes. */
fa_status fa_next_level(fa_run *run, const fa_graph *graph, const uint8_t *level, uint8_t *next,
                        bool *changed);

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

typedef enum { FA_FASTER_WAY, FA_BY_REPAIR, FA_AFRESH } fa_knockout_way;

/* Fills a zeroed outcome per set. `outside`, unless NULL, gets n flags per set: the nodes that are
 * not in the largest component. */
fa_status fa_knockouts(fa_run *run, const fa_graph *graph, const fa_sets *sets, fa_knockout_way way,
                       fa_outcome *outcomes, uint8_t *outside);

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

/* The inner ring: from the node of highest degree on, always the one with most ties to it. */
fa_status fa_grow_core(fa_run *run, const fa_graph *graph, int32_t size, int32_t *members);

/* Each node keeps its earliest portals in `members`, of which there are at most 65,535. O(n + m).
 */
fa_status fa_find_portals(fa_run *run, const fa_graph *graph, fa_nodes members,
                          fa_portals *portals);

/* FA_INVALID unless every portal of the n nodes can be followed to the core. */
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

/* Leaves the path's distance + 1 nodes at the start of the scratch. No path is -1. */
fa_status fa_pair_path(fa_run *run, const fa_graph *graph, fa_pair_query query, int32_t source,
                       int32_t target, int32_t *distance);

fa_status fa_pair_distances(fa_run *run, const fa_graph *graph, fa_pair_query query,
                            const int32_t *sources, const int32_t *targets, int64_t count,
                            int32_t *distances);

/* ---- Bottleneck shortest paths ---- */

/* Capacities are only compared, so each is given as its rank, its width: 0 to widths - 1, or -1
 * for an edge that carries nothing. A length is an int64 or, if `floating`, the bits of a finite
 * double. Neither is negative, so both kinds compare as integers. 2m must fit an int32. */
typedef struct {
    int32_t n, m, widths;
    bool directed, floating;
    const int32_t *ends, *width;
    const uint64_t *length;
} fa_network;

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
 * FA_OVERFLOW if a length in the answer does not fit. */
fa_status fa_bottleneck_from(fa_run *run, const fa_network *network, fa_nodes sources,
                             fa_nodes topological_order, fa_frontiers out);

/* The same points from every source, by Floyd-Roy-Warshall. */
fa_status fa_bottleneck_closure(fa_run *run, const fa_network *network, fa_frontiers out);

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
    fa_field *fields;    /* room for one per separator and one per line */
    int64_t *row_starts; /* room for one per line, and one more: where each row's fields start */
    int64_t *comments;   /* room for one per line: where each comment starts in the text */
    int64_t row_count, comment_count;
    fa_split_fault fault;
    int64_t fault_offset;
} fa_rows;

/* Upper bounds on a text's lines and separators, to size an fa_rows. */
void fa_count_breaks(const char *text, int64_t size, char separator, int64_t *lines,
                     int64_t *separators);

/* Splits text[start..end) into rows of trimmed, unquoted fields, leaving out blank rows. Lines
 * end in LF, CRLF or CR. At a fault it stops, and keeps the rows before it. O(bytes). */
fa_status fa_split(fa_run *run, const char *text, int64_t start, int64_t end, fa_dialect dialect,
                   fa_rows *rows);

/* Parses fields as int64, and gives how many were before the first that is not one. With
 * `plain`, only an integer's shortest spelling counts: not 007, +7 or -0. */
fa_status fa_parse_integers(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                            bool plain, int64_t *values, int64_t *parsed);

/* As fa_number_integers, for the texts of fields. */
fa_status fa_number_fields(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                           int32_t *codes, int64_t *firsts, int32_t *distinct);

#endif
