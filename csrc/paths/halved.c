/* Distances are symmetric, so a block counts its pairs with the rows of later blocks twice, and
 * those with earlier blocks not at all. That pays in two ways.
 *
 * Nobody reads a sink, so once its own block has passed its row is not computed. And with the
 * laden nodes in the last blocks, nearly all lanes weigh 1: only the pairs of two laden nodes need
 * a popcount weighted by lane, which is a plain one for each bit of the weights.
 */
#include "paths/halved.h"

enum { DEPTHS = FA_FOLD_DEPTH + 1 };

/* What most rows need of their profile, side by side. */
typedef struct {
    int32_t block, at[2];
    int32_t is_deep;
} row_facts;

typedef struct {
    const fa_kernels *kernels;
    const fa_profile *profiles;
    const row_facts *facts;
    int32_t first_laden_block;
    int64_t *histogram;
    int32_t size;
} request;

typedef struct {
    int64_t *counts;
    fa_plane planes[DEPTHS * 31]; /* of the block's profiles, with a sum per depth */
    int plane_count;
} tally;

static const fa_profile *profile_of(const request *r, int32_t node) {
    static const fa_profile alone = {{1}};
    return r->profiles ? &r->profiles[node] : &alone;
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    ((tally *)state)->counts = FA_ZEROS(pool, int64_t, ((request *)shared)->size + 2 * DEPTHS);
}

static void count_plain(const request *r, int64_t *counts, const fa_level *level) {
    int64_t top = 0, below = 0;
    for (int32_t i = 0; i < level->count; i++) {
        row_facts row = r->facts[level->rows[i]];
        int64_t lanes =
            level->gained[i] * ((row.block >= level->block) + (row.block > level->block));
        top += lanes * row.at[0];
        below += lanes * row.at[1];
        for (int depth = 2; row.is_deep && depth < DEPTHS; depth++)
            counts[depth] += lanes * r->profiles[fa_level_node(level, i)].at[depth];
    }
    counts[0] += top;
    counts[1] += below;
}

static void slice_lanes(const request *r, tally *t, const fa_level *level) {
    const int32_t *sources = level->positions;
    t->plane_count = 0;
    for (int depth = 0; depth < DEPTHS; depth++) {
        int32_t any = 0;
        for (int lane = 0; lane < level->lane_count; lane++)
            any |= profile_of(r, sources[lane])->at[depth];
        for (int bit = 0; any >> bit; bit++) {
            fa_row plane = {{0}};
            for (int lane = 0; lane < level->lane_count; lane++)
                plane.words[lane / 64] |=
                    (uint64_t)(profile_of(r, sources[lane])->at[depth] >> bit & 1) << lane % 64;
            t->planes[t->plane_count] = (fa_plane){plane, depth, bit};
            t->plane_count += any >> bit & 1;
        }
    }
}

static void count_laden(const request *r, tally *t, const fa_level *level) {
    int64_t counts[2 * DEPTHS] = {0};
    for (int32_t i = 0; i < level->count; i++) {
        int32_t row = level->rows[i], block = r->facts[row].block;
        if (block < level->block || !level->gained[i])
            continue;
        int64_t sums[DEPTHS] = {0};
        r->kernels->weigh_lanes(level->now + row, level->before + row, t->planes, t->plane_count,
                                sums);
        const fa_profile *profile = &r->profiles[level->node_of[row]];
        for (int a = 0; a < DEPTHS; a++)
            for (int b = 0; b < DEPTHS; b++)
                counts[a + b] += profile->at[a] * sums[b] << (block > level->block);
    }
    for (int depth = 0; depth < 2 * DEPTHS; depth++)
        t->counts[level->depth + depth] += counts[depth];
}

static void count_level(void *shared, void *state, const fa_level *level) {
    const request *r = shared;
    tally *t = state;
    if (level->block < r->first_laden_block) {
        count_plain(r, t->counts + level->depth, level);
        return;
    }
    if (level->depth == 1)
        slice_lanes(r, t, level);
    count_laden(r, t, level);
}

static void merge(void *shared, void *state) {
    const request *r = shared;
    for (int32_t d = 0; d < r->size; d++)
        r->histogram[d] += ((tally *)state)->counts[d];
}

void fa_halved_histogram(fa_run *run, fa_folded folded, const uint8_t *is_sink, fa_plan plan,
                         int64_t *histogram, int32_t size) {
    fa_pool pool = {run, NULL};
    int32_t n = folded.graph.n, plain = 0, laden = n;
    request r = {fa_kernels_of(run->tier), folded.profiles, NULL, INT32_MAX, histogram, size};
    fa_layout layout = fa_lay_out(&pool, &folded.graph, is_sink);
    fa_blocks blocks = {FA_TAKE(&pool, int32_t, n), FA_TAKE(&pool, int32_t, n), NULL,
                        plan.order == FA_IN_BALLS};
    int32_t *nodes = FA_TAKE(&pool, int32_t, n), *last_block = FA_TAKE(&pool, int32_t, n);
    row_facts *facts = FA_TAKE(&pool, row_facts, n);
    for (int32_t v = 0; v < n && fa_ok(run); v++)
        nodes[fa_is_laden(profile_of(&r, v)) ? --laden : plain++] = v;

    /* The positions are made the nodes themselves. */
    const fa_nodes groups[] = {{nodes, plain}, {nodes + plain, n - plain}};
    for (int32_t g = 0, at = 0; g < 2 && fa_ok(run); g++) {
        fa_blocks part = fa_form_blocks(&pool, &layout, groups[g], plan.order);
        for (int32_t i = 0; i < groups[g].count && fa_ok(run) && !fa_stopped_at(run, i);
             i++, at++) {
            int32_t v = blocks.positions[at] = groups[g].nodes[part.positions[i]];
            int32_t row = blocks.rows[at] = part.rows[i];
            const int32_t *profile = profile_of(&r, v)->at;
            facts[row] = (row_facts){at / FA_LANES, {profile[0], profile[1]}, profile[2] > 0};
            last_block[row] = is_sink && is_sink[v] ? at / FA_LANES : INT32_MAX;
        }
    }
    r.facts = facts;
    r.first_laden_block = plain < n ? plain / FA_LANES : INT32_MAX;
    blocks.last_block = last_block;
    fa_consumer consumer = {&r, sizeof(tally), prepare, count_level, merge};
    fa_sweep_blocks(run, &layout, blocks, (fa_query){{NULL, n}, INT32_MAX, FA_BITSET}, plan,
                    &consumer);
    fa_release(&pool);
}
