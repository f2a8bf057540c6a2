/* Every knockout of one or two among some candidates, exactly, in one sweep.
 *
 * For a source, a target and a level, a *blocker* is one or two candidates that meet the inside of
 * every path of at most that many hops. The least blockers are the pair's *family*. It is small,
 * since its nodes all lie on any one such path, and it only shrinks from level to level. A set
 * blocks t at one level just if, for each neighbour u, it holds u or blocks u at the level before.
 * A knockout's distance is the first level at which it does not block.
 *
 * A block of sources is swept through all nodes, and through those that are no candidates. A lane
 * that the second sweep has reached is *clear*: its family is empty. That is nearly every lane, and
 * families are worked out only for the rest. Whether two candidates hold a blocker is a sum of
 * terms in each and in both, so each change of a family adds those terms to the losses.
 */
#ifndef FA_DOUBLES_H
#define FA_DOUBLES_H

#include "graph/graph.h"

enum { FA_DOUBLED_LANES = 256, FA_MOST_IN_FAMILY = 2080 };

/* A family is a run of these: how many singles, how many pairs, the singles, and the pairs. */
typedef uint16_t fa_family;

typedef struct {
    size_t place;
    uint32_t family;
} fa_family_update;

typedef struct {
    fa_pool *pool;
    const fa_graph *graph;
    const int32_t *number; /* per node: its place among the candidates, or -1 */
    int32_t first;         /* the source in lane 0 */
    int64_t inverse;       /* of this level */
    /* A bitset per node. The first three are as the level before left them. `passing` is
     * `was_clear`, but for a candidate only its own lane. */
    uint64_t *was_clear, *passing, *changed, *reached, *clear, *changing;
    uint32_t *family_at; /* per node and lane: where its family is in `families` */
    fa_buffer families, updates;
    size_t used, pending;
    fa_family (*work)[FA_MOST_IN_FAMILY]; /* one for each lane, and two more */
    fa_inverses *losses;
    double work_ns;
} fa_doubling;

/* Takes some targets one level further. True if any changed. */
typedef bool fa_doubling_loop(fa_doubling *doubling, const uint64_t *lanes, fa_range targets);

/* Defined in tiers/. */
fa_doubling_loop *fa_doubling_loop_for(fa_tier tier);

static inline void fa_add_inverses(fa_inverses *sum, int64_t more) {
    sum->low += (uint64_t)more;
    sum->high += (uint64_t)(sum->low < (uint64_t)more) - (more < 0);
}

#endif
