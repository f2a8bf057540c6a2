#include "critical/searcher.h"
#include "runtime/bits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- Chance ---- */

static double uniform(fa_searcher *s) {
    return ((double)(fa_mix(s->random += FA_GOLDEN_STEP) >> 12) + 0.5) * 0x1p-52;
}

static int32_t below(fa_searcher *s, int32_t end) { return (int32_t)(uniform(s) * end); }

/* A logarithm and a power of two that are straight between the powers of two. Those of the C
 * library may differ in their last bit from one machine to the next. */
static double rough_log2(double x) {
    int exponent;
    const double fraction = frexp(x, &exponent);
    return exponent - 2 + 2 * fraction;
}

static double rough_exp2(double x) { return ldexp(1 + (x - floor(x)), (int)floor(x)); }

/* How much worse a set may be and still be taken. */
static double slack_at(fa_searcher *s, double heat) { return -0.7 * heat * rough_log2(uniform(s)); }

/* A place below `end`. Those from `width` on are ever less likely. */
static int32_t early_place(double share, double width, int32_t end) {
    const double place = width * (rough_exp2(share * rough_log2(1 + end / width)) - 1);
    return FA_MIN((int32_t)place, end - 1);
}

static int32_t any_neighbour(fa_searcher *s, int32_t v) {
    const uint32_t first = s->graph.offsets[v], degree = s->graph.offsets[v + 1] - first;
    return degree ? s->graph.heads[first + (uint32_t)below(s, (int32_t)degree)] : v;
}

/* ---- Sets and scores ---- */

static bool is_going(fa_searcher *s) { return fa_ok(s->graph.run); }

static bool is_free(const fa_searcher *s, int32_t v) {
    return s->is_candidate[v] && !s->graph.is_gone[v];
}

static int64_t exact(fa_searcher *s, int32_t v) {
    if (s->stamps[v] != s->version) {
        s->scores[v] = fa_worth_of(&s->graph, v);
        s->stamps[v] = s->version;
        s->scored++;
    }
    return s->scores[v];
}

/* A node's own worth stays exact. */
static void flip(fa_searcher *s, int32_t v) {
    const int64_t worth = exact(s, v);
    fa_flip(&s->graph, v);
    s->lost += s->graph.is_gone[v] ? worth : -worth;
    s->stamps[v] = ++s->version;
}

static int by_falling_score(const void *a, const void *b) {
    const fa_ranked *x = a, *y = b;
    return x->score != y->score ? (x->score < y->score ? 1 : -1) : x->node - y->node;
}

static void rank(fa_searcher *s) {
    for (fa_ranked *own = s->ranking; own < s->ranking + s->count; own++)
        own->score = s->graph.is_gone[own->node] ? -1 : s->scores[own->node];
    qsort(s->ranking, (size_t)s->count, sizeof *s->ranking, by_falling_score);
    s->graph.steps += 60 * (int64_t)s->count;
    fa_stopped(s->graph.run);
}

static void keep_if_best(fa_searcher *s) {
    if (s->lost > s->most_lost && is_going(s)) {
        s->most_lost = s->lost;
        memcpy(s->best, s->set, (size_t)s->k * sizeof *s->set);
    }
}

static void become(fa_searcher *s, const int32_t *set, int64_t lost) {
    fa_damaged *graph = &s->graph;
    for (int32_t i = 0; i < s->k; i++)
        graph->is_seen[set[i]] = 1;
    for (int32_t i = 0; i < s->k; i++)
        if (graph->is_gone[s->set[i]] && !graph->is_seen[s->set[i]])
            fa_flip(graph, s->set[i]);
    for (int32_t i = 0; i < s->k; i++) {
        if (!graph->is_gone[s->set[i] = set[i]])
            fa_flip(graph, set[i]);
        graph->is_seen[set[i]] = 0;
    }
    s->lost = lost;
    s->version++;
    graph->steps += 3 * (int64_t)s->k;
}

/* Puts set[i] back and takes v out, if that spares fewer than `slack` pairs. */
static bool try_swap(fa_searcher *s, int32_t i, int32_t v, double slack) {
    const int64_t cost = exact(s, s->set[i]);
    fa_flip(&s->graph, s->set[i]);
    const int64_t gain = fa_worth_of(&s->graph, v);
    s->scored++;
    const bool swaps = (double)(cost - gain) < slack;
    fa_flip(&s->graph, swaps ? v : s->set[i]);
    if (swaps) {
        s->scores[s->set[i] = v] = gain;
        s->stamps[v] = ++s->version;
        s->lost += gain - cost;
        keep_if_best(s);
    }
    return swaps;
}

void fa_searcher_init(fa_searcher *s, fa_pool *pool, const fa_graph *graph, fa_critical_query query,
                      const uint8_t *is_candidate, const int32_t *by_degree) {
    *s = (fa_searcher){.graph = fa_damaged_of(pool, graph, query.hops),
                       .k = query.k,
                       .count = query.candidates.count,
                       .is_candidate = is_candidate,
                       .by_degree = by_degree,
                       .set = FA_ZEROS(pool, int32_t, query.k + FA_MOST_EXTRA),
                       .saved = FA_TAKE(pool, int32_t, query.k),
                       .best = FA_TAKE(pool, int32_t, query.k),
                       .most_lost = -1,
                       .ranking = FA_TAKE(pool, fa_ranked, query.candidates.count),
                       .cheapest = FA_TAKE(pool, fa_ranked, query.k),
                       .scores = FA_ZEROS(pool, int64_t, graph->n),
                       .stamps = FA_ZEROS(pool, int64_t, graph->n),
                       .version = 1,
                       .random = query.seed};
    for (int32_t i = 0; i < s->count && fa_going(pool->run, i); i++)
        s->ranking[i].node = by_degree[i];
}

void fa_score_part(fa_searcher *s, int32_t part, int32_t parts, int64_t *scores) {
    for (int32_t i = part; i < s->count && is_going(s); i += parts, s->scored++)
        scores[s->by_degree[i]] = fa_worth_of(&s->graph, s->by_degree[i]);
}

/* ---- Moves ---- */

/* A score is worked out again only when it comes to the top. */
static void choose_greedily(fa_searcher *s) {
    const int32_t known = (int32_t)FA_MIN(s->count, FA_FIRST_SCORED + 20 * (int64_t)s->k);
    for (int32_t taken = 0; taken < s->k && !fa_stopped(s->graph.run);) {
        int32_t top = -1;
        for (const fa_ranked *own = s->ranking; own < s->ranking + known; own++)
            if (is_free(s, own->node) && (top < 0 || s->scores[own->node] > s->scores[top]))
                top = own->node;
        s->graph.steps += known;
        if (s->stamps[top] == s->version)
            flip(s, s->set[taken++] = top);
        exact(s, top);
    }
    keep_if_best(s);
}

/* Swaps the cheapest nodes of the set for the best of the others, until that no longer helps. */
static void descend(fa_searcher *s) {
    const int32_t others = s->count - s->k;
    for (bool is_better = true; is_better && is_going(s);) {
        is_better = false;
        rank(s);
        for (int32_t j = 0; j < others && j < 50 + s->k; j++)
            exact(s, s->ranking[j].node);
        rank(s);
        for (int32_t i = 0; i < s->k; i++)
            s->cheapest[i] = (fa_ranked){-exact(s, s->set[i]), i};
        qsort(s->cheapest, (size_t)s->k, sizeof *s->cheapest, by_falling_score);
        for (int32_t i = 0; i < FA_MIN(s->k, FA_SWAP_WIDTH); i++)
            for (int32_t j = 0; j < FA_MIN(others, FA_SWAP_WIDTH); j++)
                if (is_free(s, s->ranking[j].node))
                    is_better |= try_swap(s, s->cheapest[i].node, s->ranking[j].node, 0);
    }
}

static void propose_swap(fa_searcher *s, double heat) {
    const double slack = slack_at(s, heat), kind = uniform(s);
    const bool is_near = kind < 0.3;
    int32_t i = below(s, s->k), v;
    if (is_near) {
        v = any_neighbour(s, s->set[i]);
        v = kind < 0.15 ? any_neighbour(s, v) : v;
    } else {
        const int32_t other = below(s, s->k);
        i = s->scores[s->set[other]] < s->scores[s->set[i]] ? other : i;
        v = s->ranking[early_place(uniform(s), 2 + s->k / 2.0, s->count - s->k)].node;
    }
    /* A node may be worth more once the other is back. Most swaps that look bad even so are
     * dropped. */
    const double hope = is_near ? 2 : 1.125;
    if (!is_free(s, v) ||
        ((double)s->scores[s->set[i]] - hope * (double)s->scores[v] > slack && below(s, 16)))
        return;
    if (!is_near) {
        const double cost = (double)exact(s, s->set[i]);
        if (cost - hope * (double)exact(s, v) > slack && below(s, 4))
            return;
    }
    try_swap(s, i, v, slack);
}

static void anneal(fa_searcher *s, int64_t steps, double hot, double cold) {
    const int64_t start = s->graph.steps;
    const double cooling = rough_log2(cold / hot) / (double)steps;
    for (int64_t done = 0, next_rank = 0; done < steps && is_going(s);
         done = s->graph.steps - start) {
        if (done >= next_rank) {
            rank(s);
            next_rank = done + 1000 * (int64_t)s->count;
        }
        s->graph.steps += 40;
        propose_swap(s, hot * rough_exp2(cooling * (double)done));
    }
}

enum { BESIDE_THE_FIRST, TOP_DEGREES, HIGH_DEGREES, AROUND_A_NODE, KINDS };

/* Takes out more nodes of one kind, and gives the set's new size. */
static int32_t remove_extra(fa_searcher *s, int kind) {
    const fa_damaged *graph = &s->graph;
    const int32_t most = FA_MIN(s->k, FA_MOST_EXTRA);
    int32_t size = s->k;
    if (kind == AROUND_A_NODE) {
        const int32_t centre = any_neighbour(s, any_neighbour(s, s->set[below(s, s->k)]));
        for (int32_t at = 0; graph->live[centre] <= most && at < graph->live[centre];) {
            const int32_t v = graph->heads[graph->offsets[centre] + (uint32_t)at];
            if (s->is_candidate[v])
                flip(s, s->set[size++] = v);
            else
                at++;
        }
        return size;
    }
    const int32_t extra =
        FA_MIN((int32_t)(2 * rough_exp2(uniform(s) * rough_log2(most / 2.0 + 0.5))), FA_MOST_EXTRA);
    for (int32_t tries = 0, place = -1; size < s->k + extra && tries < 8 * extra; tries++) {
        int32_t v;
        if (kind == BESIDE_THE_FIRST && size > s->k) {
            const int32_t first = v = s->set[s->k];
            for (int32_t draws = below(s, 2 + graph->live[first]); draws >= 0; draws--) {
                const int32_t u = any_neighbour(s, first);
                v = is_free(s, u) && (v == first || graph->live[u] > graph->live[v]) ? u : v;
            }
        } else if (kind == TOP_DEGREES) {
            do
                place += 1 + !below(s, 4);
            while (place < s->count && graph->is_gone[s->by_degree[place]]);
            v = s->by_degree[FA_MIN(place, s->count - 1)];
        } else {
            const double share = uniform(s);
            v = s->by_degree[early_place(share * uniform(s), 1 + s->k / 2.0, s->count)];
        }
        if (is_free(s, v))
            flip(s, s->set[size++] = v);
    }
    return size;
}

/* Removes a few nodes too many, and puts the cheapest back. That finds nodes that are worth much
 * only together, such as hubs that stand in for each other. */
static void overshoot(fa_searcher *s, double heat) {
    const int64_t before = s->lost;
    const int kind = below(s, KINDS);
    memcpy(s->saved, s->set, (size_t)s->k * sizeof *s->set);
    int32_t size = remove_extra(s, kind);
    for (int32_t i = size > 2 * FA_MOST_EXTRA ? s->k : 0; i < size; i++)
        exact(s, s->set[i]);
    /* The last of the extra nodes may be made to stay out. */
    const int32_t staying = kind == AROUND_A_NODE ? size - s->k
                            : below(s, 2)         ? 0
                                                  : below(s, FA_MIN(size - s->k, s->k) + 1);
    while (size > s->k) {
        int32_t low = 0;
        for (int32_t i = 1; i < size - staying; i++)
            low = s->scores[s->set[i]] < s->scores[s->set[low]] ? i : low;
        const int32_t v = s->set[low];
        s->graph.steps += size;
        if (s->stamps[v] == s->version) {
            flip(s, v);
            memmove(s->set + low, s->set + low + 1, (size_t)(--size - low) * sizeof *s->set);
        }
        exact(s, v);
    }
    keep_if_best(s);
    s->graph.steps += 100;
    if ((double)(before - s->lost) > slack_at(s, heat))
        become(s, s->saved, before);
}

void fa_first_set(fa_searcher *s) {
    rank(s);
    for (int32_t i = 0; i < s->k; i++)
        flip(s, s->set[i] = s->ranking[i].node);
    keep_if_best(s);
    for (int32_t i = s->k; i--;)
        flip(s, s->set[i]);
    for (int32_t i = 0; i < s->k; i++)
        exact(s, s->set[i]);
    choose_greedily(s);
    descend(s);
}

void fa_search_on(fa_searcher *s, const int32_t *start, int64_t lost, int64_t steps, double heat) {
    become(s, start, lost);
    int64_t least = INT64_MAX;
    for (int32_t i = 0; i < s->k; i++)
        least = FA_MIN(least, exact(s, s->set[i]));
    const double unit = (double)FA_MAX(least, 1);
    const int64_t overshooting = steps * 20 / (40 + s->k);
    for (const int64_t end = s->graph.steps + overshooting;
         s->graph.steps < end && !fa_stopped(s->graph.run);)
        overshoot(s, 0.1 * unit);
    descend(s);
    anneal(s, steps - overshooting, heat * unit, 0.01 * unit);
    descend(s);
}
