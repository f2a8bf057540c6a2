/* The search for the k most damaging nodes. After a first set, it goes in rounds that grow longer.
 * In each, a few searchers start from the best set so far, each at its own heat. Their number is
 * fixed, so threads change no result. */
#include "critical/searcher.h"
#include "runtime/bits.h"

#include <string.h>

static const double HEATS[] = {0.1, 0.3, 0.05, 0.6};
enum { SEARCHERS = sizeof HEATS / sizeof *HEATS };

typedef struct {
    fa_searcher searchers[SEARCHERS];
    int32_t *best;
    int64_t lost, steps; /* the steps of each searcher in this round */
} search;

static void score_part(void *shared, void *state, int64_t task) {
    (void)state;
    search *all = shared;
    fa_searcher own = all->searchers[task];
    fa_score_part(&own, (int32_t)task, SEARCHERS, all->searchers[0].scores);
    all->searchers[task] = own;
}

static void search_on(void *shared, void *state, int64_t task) {
    (void)state;
    search *all = shared;
    fa_searcher own = all->searchers[task]; /* a copy, so that threads share no cache line */
    fa_search_on(&own, all->best, all->lost, all->steps, HEATS[task]);
    all->searchers[task] = own;
}

/* Gives all their steps so far. */
static int64_t take_the_best(search *all) {
    int64_t steps = 0;
    for (const fa_searcher *s = all->searchers; s < all->searchers + SEARCHERS; s++) {
        steps += s->graph.steps;
        if (s->most_lost > all->lost) {
            all->lost = s->most_lost;
            memcpy(all->best, s->best, (size_t)s->k * sizeof *s->best);
        }
    }
    return steps;
}

static void search_in_rounds(fa_run *run, const fa_graph *graph, search *all, int64_t budget) {
    const fa_searcher *first = all->searchers;
    for (int i = 1; i < SEARCHERS; i++)
        fa_copy(run, all->searchers[i].scores, first->scores,
                (size_t)graph->n * sizeof *first->scores);
    double length =
        FA_FIRST_ROUND_SCORES * first->k * (double)first->graph.steps / (double)first->scored;
    /* The first set's steps count too, up to half of the budget. */
    const int64_t spent = take_the_best(all), start = spent - FA_MIN(spent, budget / 2);
    fa_advance(run, spent - start);
    for (int64_t done = spent - start; done < budget && fa_ok(run); length *= FA_ROUND_GROWTH) {
        const double left = (double)(budget - done) / SEARCHERS;
        all->steps = (int64_t)(left < 2 * length ? left : length) + 1;
        fa_run_job(run, &(fa_job){.tasks = SEARCHERS,
                                  .work_ns = (double)all->steps * SEARCHERS,
                                  .shared = all,
                                  .task = search_on});
        const int64_t now = take_the_best(all) - start;
        fa_advance(run, FA_MIN(now, budget) - done);
        done = now;
    }
}

fa_status fa_critical_nodes(fa_run *run, const fa_graph *graph, fa_critical_query query,
                            int32_t *best, int64_t *lost) {
    fa_pool pool = {run, NULL};
    uint8_t *is_candidate = FA_ZEROS(&pool, uint8_t, graph->n);
    const int32_t *degrees = fa_degrees(&pool, graph->n, graph->out);
    int32_t *by_degree = fa_ok(run) ? fa_by_falling(&pool, graph->n, degrees) : NULL;
    for (int32_t i = 0; i < query.candidates.count && fa_going(run, i); i++)
        is_candidate[fa_node_at(query.candidates, i)] = 1;
    for (int32_t i = 0, count = 0; i < graph->n && fa_going(run, i); i++) {
        by_degree[count] = by_degree[i];
        count += is_candidate[by_degree[i]];
    }
    search all = {.best = best, .lost = -1};
    for (int i = 0; i < SEARCHERS; i++) {
        query.seed = fa_mix(query.seed + FA_GOLDEN_STEP);
        fa_searcher_init(&all.searchers[i], &pool, graph, query, is_candidate, by_degree);
    }
    run->total = query.steps;
    if (fa_ok(run))
        fa_run_job(run,
                   &(fa_job){.tasks = SEARCHERS,
                             .work_ns = (double)query.candidates.count * (double)fa_arcs(graph),
                             .shared = &all,
                             .task = score_part});
    if (fa_ok(run))
        fa_first_set(all.searchers);
    take_the_best(&all);
    if (query.k < query.candidates.count && fa_ok(run))
        search_in_rounds(run, graph, &all, query.steps);
    *lost = all.lost;
    return fa_finish(&pool);
}
