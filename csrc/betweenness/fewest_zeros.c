#include "betweenness/fewest_zeros.h"

typedef struct fa_zero_row {
    uint32_t reached, earlier; /* the lanes that have reached it: so far, and before `level` */
    int32_t level;
    uint32_t fresh;                  /* the lanes that it has yet to pass on */
    uint32_t leaving;                /* the lanes of its steps */
    uint32_t first, first_zero, end; /* its steps, of which those of length 0 come last */
} row;

/* Some lanes that leave a row by its steps of length 0. */
typedef struct fa_crossing {
    int32_t tail;
    uint32_t lanes;
} crossing;

/* Everything that changes during a search. The queue is a ring of `size` places. */
typedef struct {
    row *rows;
    int32_t *queue, size, next, end, level;
} wave;

static int32_t root_of(int32_t *above, int32_t at) {
    for (; above[at] != at; at = above[at])
        above[at] = above[above[at]];
    return at;
}

void fa_zero_search_init(fa_zero_search *search, fa_pool *pool, const fa_graph *graph,
                         const int32_t *row_of) {
    fa_run *run = pool->run;
    const int32_t n = graph->n;
    int32_t *above = FA_TAKE(pool, int32_t, n);
    int64_t zeros = 0, work = 0;
    for (int32_t at = 0; at < n && fa_going(run, at); at++)
        above[at] = at;
    for (int32_t v = 0;
         v < n && fa_ok(run) && !fa_stopped_after(run, &work, fa_degree(graph->out, v)); v++)
        FA_EACH_ARC (arc, graph->out, v)
            if (graph->lengths.out[arc] == 0) {
                const int32_t root = root_of(above, row_of[graph->out.items[arc]]);
                above[root] = root_of(above, row_of[v]);
                zeros++;
            }
    for (int32_t at = 0; at < n && fa_going(run, at); at++)
        above[at] = root_of(above, at);
    *search = (fa_zero_search){.run = run,
                               .graph = graph,
                               .rows = FA_TAKE(pool, row, n),
                               .cluster_of = above,
                               .entered = FA_TAKE(pool, uint32_t, n),
                               .queue = FA_TAKE(pool, int32_t, n + 1),
                               .kept = FA_TAKE(pool, uint32_t, fa_arcs(graph)),
                               .crossings =
                                   FA_TAKE(pool, crossing, FA_DOUBLE_LANES * FA_MIN(zeros, n) + 1)};
}

/* Sets each row's steps, and as `reached` the lanes of the positive steps into it. Gives the lanes
 * that enter some cluster twice. */
static uint32_t index_steps(fa_zero_search *search, fa_nodes source_rows, fa_step *steps,
                            uint32_t count) {
    const size_t n = (size_t)search->graph->n;
    uint32_t twice = 0;
    fa_fill(search->run, search->rows, 0, n * sizeof(row));
    fa_fill(search->run, search->entered, 0, n * sizeof *search->entered);
    for (int32_t lane = 0; lane < source_rows.count; lane++) {
        search->entered[search->cluster_of[source_rows.nodes[lane]]] |= 1u << lane;
        search->rows[source_rows.nodes[lane]].reached = 1u << lane;
    }
    for (uint32_t i = 0; i < count && fa_going(search->run, i); i++) {
        const fa_step step = steps[i];
        row *tail = &search->rows[step.tail];
        if (!tail->end)
            tail->first = tail->first_zero = i;
        tail->end = i + 1;
        tail->leaving |= step.lanes;
        if (search->graph->lengths.out[step.arc] > 0) {
            steps[i] = steps[tail->first_zero];
            steps[tail->first_zero++] = step;
            search->rows[step.head].reached |= step.lanes;
            twice |= search->entered[search->cluster_of[step.head]] & step.lanes;
            search->entered[search->cluster_of[step.head]] |= step.lanes;
        }
    }
    return twice;
}

/* Brings some lanes to a row in this level, and gives those that no earlier level brought. It has
 * no branch, since none could be predicted. */
static inline uint32_t arrive(wave *w, int32_t at, uint32_t lanes) {
    row *head = &w->rows[at];
    head->earlier ^= (head->earlier ^ head->reached) & (0 - (uint32_t)(head->level != w->level));
    head->level = w->level;
    const uint32_t onward = lanes & ~head->reached & head->leaving;
    w->queue[w->end] = at;
    w->end += (onward != 0) & (head->fresh == 0);
    w->end *= w->end != w->size;
    head->fresh |= onward;
    head->reached |= lanes;
    return lanes & ~head->earlier;
}

void fa_keep_fewest_zeros(fa_zero_search *search, fa_nodes source_rows, fa_step *steps,
                          int64_t count) {
    const uint32_t whole = index_steps(search, source_rows, steps, (uint32_t)count);
    wave w = {search->rows, search->queue, search->graph->n + 1, 0, 0, 0};
    uint32_t *kept = search->kept;
    /* The lanes in `whole` start from their sources. The others start wherever they enter a
     * cluster, and keep their positive steps. */
    for (int32_t at = 0; at < search->graph->n && fa_going(search->run, at); at++) {
        row *own = &w.rows[at];
        own->reached &= ~whole;
        own->fresh = own->first_zero < own->end ? own->reached : 0;
        w.queue[w.end] = at;
        w.end += own->fresh != 0;
    }
    for (int64_t i = 0; i < count && fa_going(search->run, i); i++)
        kept[i] = i < w.rows[steps[i].tail].first_zero ? steps[i].lanes & ~whole : 0;
    if (!fa_ok(search->run))
        return;
    for (int32_t lane = 0; lane < source_rows.count; lane++)
        arrive(&w, source_rows.nodes[lane], whole & 1u << lane);
    int64_t work = 0;
    while (w.next != w.end) {
        crossing *last = search->crossings;
        while (w.next != w.end) {
            const int32_t at = w.queue[w.next++];
            w.next *= w.next != w.size;
            const row tail = w.rows[at];
            if (fa_stopped_after(search->run, &work, tail.end - tail.first))
                return;
            w.rows[at].fresh = 0;
            for (uint32_t i = tail.first; i < tail.first_zero && tail.fresh & whole; i++)
                kept[i] |= arrive(&w, steps[i].head, steps[i].lanes & tail.fresh & whole);
            *last = (crossing){at, tail.fresh};
            last += tail.first_zero < tail.end;
        }
        w.level++;
        for (const crossing *c = search->crossings; c < last; c++)
            for (uint32_t i = w.rows[c->tail].first_zero; i < w.rows[c->tail].end; i++)
                kept[i] |= arrive(&w, steps[i].head, steps[i].lanes & c->lanes);
    }
    for (int64_t i = 0; i < count && fa_going(search->run, i); i++)
        steps[i].lanes = kept[i];
}
