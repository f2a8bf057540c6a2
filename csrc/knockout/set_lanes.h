/* Knockouts with the sets in the lanes: a bitset has a bit for each of a *chunk* of 1,024 sets.
 *
 * gone(t) holds the sets that remove t, or cut it off from the main component (gone.h). For a
 * source s, late_j(t) holds those, and the sets that make the distance from s to t grow by more
 * than j. A path comes to t from a parent, a sibling or a child in the search of the whole graph,
 * so
 *
 *     late_j(t) = gone(t) | (AND late_j(parents)
 *                            & AND late_j-1(siblings)
 *                            & AND late_j-2(children)).
 *
 * Each bit of late_j(t) outside gone(t) moves a pair from the distance level + j to the next. What
 * is not gone is connected, so late_j(t) shrinks to gone(t) as j grows.
 *
 * An AND of only some terms holds at least as much, so if it is empty, so is the whole. Three terms
 * settle most pairs, with no branch: three parents show that t is not late, and a single parent
 * with two siblings shows that it is late by one hop at the most. The recurrence is solved in full
 * only for the rest. A pair is counted from its end of higher degree, so a target has few
 * neighbours.
 *
 * It takes n m / 16 vector steps to find the terms, and then n^2 / 2 tests for each chunk. Memory
 * is n / 8 bytes for each set, and O(n) for each thread.
 */
#ifndef FA_SET_LANES_H
#define FA_SET_LANES_H

#include "knockout/balls.h"
#include "knockout/batch.h"

enum {
    FA_SURVEYED = 32,        /* sources whose terms are found together */
    FA_UNREACHED = INT8_MAX, /* as a level */
    FA_STAGED = 32,
};

typedef struct {
    _Alignas(64) uint64_t words[FA_SET_LANES / 64];
} fa_set_bits;

/* A node as one source sees it. Its terms are its first three parents, or else a single parent and
 * its first two siblings. A missing term is the node n, whose bitset is full. If there is no
 * parent, the first term is the node n + 1, whose bitset is empty. */
typedef struct {
    uint16_t terms[3];
    uint8_t level, parents; /* `parents` stops at 4 */
} fa_terms;

/* An *outline*: what the search of the intact graph from one source tells. It is worked out once,
 * and serves every chunk of sets. */
typedef struct {
    int32_t source, deepest;
    fa_terms *terms; /* per node */
    uint8_t *levels; /* a compact copy of each `level` in `terms` */
    uint16_t
        *one_parent; /* the targets with a single parent, other than the source, but no leaves */
    int32_t one_parent_count;
    /* The nodes whose late_0 the tests read. Those of level d lie from ends[d + 1] to ends[d], with
     * the `one_parent` nodes first. */
    uint16_t *operands;
    int32_t ends[FA_MOST_HOPS + 1], one_parent_end[FA_MOST_HOPS];
} fa_outline;

/* A count for each lane, as binary digits. Bitsets wait in `staged` to be added together. */
typedef struct {
    fa_set_bits staged[FA_STAGED], digits[32];
    int32_t waiting;
    bool has_digits;
} fa_lane_counts;

/* One thread's state. A bitset is named by its address. */
typedef struct {
    fa_set_bits alive; /* the sets in which the source is not gone */
    fa_run *run;
    fa_graph graph;     /* 8 more nodes may be read after its last list */
    int32_t first_leaf; /* no node from here on has two neighbours */
    fa_balls balls;
    uint64_t *levels; /* per node: its level from each source that is surveyed, in 16 bits */
    const fa_outline *outline;
    const fa_set_bits *gone; /* of this chunk, per node */
    fa_lane_counts *moved;   /* of this chunk, by the distance that the pairs leave */
    const fa_set_bits *
        *late; /* per node, late_0: its `gone` if they are equal, or full if unknown */
    /* The other values of late_j. Beside each is its node's late_j+1, or NULL if that is unknown.
     */
    fa_set_bits *results;
    const fa_set_bits **later;
    int32_t result_count, most_results;
    /* Scratch, each with room for an entry per node and 64 more. */
    uint8_t *flags, *is_read, *parents;
    uint16_t *list;
    double work_ns;
} fa_set_lanes;

typedef struct fa_set_loops {
    /* Adds to reached[d * n + t] the sources of `balls` that lie at distance d from t. */
    void (*count_levels)(const fa_set_lanes *lanes, int32_t *reached);
    /* Sets the terms of FA_SURVEYED outlines, for the lanes of `balls` from `first` on. */
    void (*survey)(fa_set_lanes *lanes, int32_t first, fa_outline *outlines);
    /* Given its source and terms, lists the rest of an outline. */
    void (*outline)(fa_set_lanes *lanes, fa_outline *outline);
    /* Counts what the chunk does to the pairs of the outline's source with every later node. */
    void (*measure)(fa_set_lanes *lanes);
    void (*add_staged)(fa_lane_counts *counts);
} fa_set_loops;

/* Defined in tiers/. */
const fa_set_loops *fa_set_loops_for(fa_tier tier);

static inline double fa_set_lanes_slowness(int32_t n) {
    return 1 + FA_MIN(n / FA_LANE_CACHE_NODES, 2) / 2;
}

/* What a thread usually touches. */
static inline size_t fa_set_lanes_bytes(int32_t n) { return (size_t)n * 1024; }

#endif
