/* A node that has gone stands for the clique of its neighbours, so no shortcut is ever listed. A
 * live node's list holds its live neighbours and its cliques. */
#include "hierarchy/order.h"

#include <math.h>

enum { LIVE, CLIQUE, GONE };
enum { MOST_SCORE = 1 << 12, USUAL_HEIGHT = 8, HEIGHT_PER_SCORE = 16 };

typedef struct {
    size_t start; /* of a live node's list in `lists`, or of a clique's in `members` */
    int32_t size, kind;
    int32_t mark;    /* the last pivot that met it, as its turn */
    int32_t outside; /* how many of its members, or neighbours, lie outside that pivot's clique */
    int32_t height;  /* of a live node: the longest chain of nodes that went below it */
    int32_t last;    /* of a clique: the turn of the last node that went with its pivot */
    int32_t before, after; /* in its queue */
} vertex;

/* Each score has a queue, whose head is the vertex n + score. They are first in, first out, so that
 * a chain is halved in rounds. */
typedef struct {
    fa_pool *pool;
    int32_t n, done, least_score;
    vertex *at;
    int32_t *lists;
    fa_buffer members;
    size_t member_count;
    int32_t *node_of, *parent; /* by turn */
    int64_t steps;
    double fill;
} state;

static void dequeue(state *s, int32_t v) {
    s->at[s->at[v].before].after = s->at[v].after;
    s->at[s->at[v].after].before = s->at[v].before;
}

/* By fill alone, a long thin graph would be eaten from its ends. That leaves a chain of arcs as
 * long as the graph, which no cell can hold. So a node waits if it is high for the size of its
 * clique. */
static int32_t wait_of(int32_t height, int32_t clique_size) {
    return FA_MAX(height / USUAL_HEIGHT - clique_size, 0) * USUAL_HEIGHT / HEIGHT_PER_SCORE;
}

/* `inside` of v's neighbours are known to be joined to each other, and `outside` are not. */
static void enqueue(state *s, int32_t v, int32_t inside, int32_t outside) {
    const float fill = (float)outside * ((float)outside - 1 + 2 * (float)inside);
    const int32_t by_fill = inside + outside <= 2 ? 0 : 1 + (int32_t)(2 * sqrtf(fill));
    const int32_t score = FA_MIN(by_fill + wait_of(s->at[v].height, inside + 1), MOST_SCORE);
    const int32_t head = s->n + score;
    s->at[v].after = head;
    s->at[v].before = s->at[head].before;
    s->at[s->at[head].before].after = v;
    s->at[head].before = v;
    s->least_score = FA_MIN(s->least_score, score);
}

static state state_of(fa_pool *pool, const fa_graph *graph) {
    const int32_t n = graph->n;
    state s = {.pool = pool,
               .n = n,
               .at = FA_TAKE(pool, vertex, n + MOST_SCORE + 1),
               .lists = FA_TAKE(pool, int32_t, (1 + graph->directed) * fa_arcs(graph)),
               .node_of = FA_TAKE(pool, int32_t, n),
               .parent = FA_TAKE(pool, int32_t, n)};
    for (int32_t head = n; head <= n + MOST_SCORE && fa_ok(pool->run); head++)
        s.at[head].before = s.at[head].after = head;
    size_t start = 0;
    int64_t steps = 0;
    for (int32_t v = 0; v < n && fa_ok(pool->run); v++) {
        const int32_t size = fa_list_neighbours(graph, v, s.lists + start);
        s.at[v] = (vertex){.start = start, .size = size};
        enqueue(&s, v, 0, size);
        start += (size_t)size;
        fa_stopped_after(pool->run, &steps, size);
    }
    return s;
}

/* Gives v the next turn. It then has `neighbours` that are still there. */
static void take_out(state *s, int32_t v, int32_t neighbours) {
    s->at[v].kind = GONE;
    s->parent[s->done] = -1;
    s->node_of[s->done++] = v;
    s->fill += (double)neighbours * neighbours;
}

static void absorb(state *s, int32_t clique, int32_t turn) {
    s->at[clique].kind = GONE;
    s->parent[s->at[clique].last] = turn;
}

/* Lists the pivot's live neighbours, and marks them. Its cliques are part of the new one. */
static int32_t gather(state *s, int32_t pivot, int32_t turn, int32_t *clique) {
    vertex *at = s->at;
    int32_t size = 0;
    at[pivot].mark = turn + 1;
    for (const int32_t *x = s->lists + at[pivot].start, *end = x + at[pivot].size; x < end; x++) {
        if (at[*x].kind == GONE)
            continue;
        const bool is_live = at[*x].kind == LIVE;
        const int32_t *u = is_live ? x : (const int32_t *)s->members.at + at[*x].start;
        for (int32_t left = is_live ? 1 : at[*x].size; left--; u++) {
            clique[size] = *u;
            size += at[*u].mark != turn + 1;
            at[*u].mark = turn + 1;
        }
        if (!is_live)
            absorb(s, *x, turn);
    }
    return size;
}

/* Sets `outside` for each other clique that u is in, once all the new clique's nodes are seen. */
static void count_overlaps(state *s, int32_t u, int32_t turn) {
    vertex *at = s->at;
    s->steps += at[u].size;
    for (const int32_t *x = s->lists + at[u].start, *end = x + at[u].size; x < end; x++)
        if (at[*x].kind == CLIQUE) {
            at[*x].outside = (at[*x].mark == turn + 1 ? at[*x].outside : at[*x].size) - 1;
            at[*x].mark = turn + 1;
        }
}

/* Puts the pivot in u's list, in place of all that its clique covers. That is at least one entry,
 * so the list does not grow. */
static void rewrite_list(state *s, int32_t u, int32_t pivot, int32_t turn) {
    vertex *at = s->at;
    int32_t *list = s->lists + at[u].start, kept = 0;
    int64_t outside = 0;
    for (int32_t i = 0; i < at[u].size; i++) {
        const vertex *x = &at[list[i]];
        if (x->kind == CLIQUE && !x->outside)
            absorb(s, list[i], turn);
        const int32_t adds =
            x->kind == CLIQUE ? x->outside : x->kind == LIVE && x->mark != turn + 1;
        list[kept] = list[i];
        kept += adds > 0;
        outside += adds;
    }
    FA_ASSERT(kept < at[u].size);
    list[kept] = pivot;
    at[u].size = kept + 1;
    at[u].outside = (int32_t)FA_MIN(outside, s->n);
}

/* Takes out the best node, and each neighbour that then adds no fill. Gives the clique's size. */
static int32_t eliminate_next(state *s) {
    const size_t used = s->member_count * sizeof(int32_t);
    if (!fa_reserve(s->pool, &s->members, used + (size_t)(s->n - s->done) * sizeof(int32_t), used))
        return 0;
    vertex *at = s->at;
    while (at[s->n + s->least_score].after >= s->n)
        s->least_score++;
    const int32_t pivot = at[s->n + s->least_score].after, turn = s->done;
    int32_t *clique = (int32_t *)s->members.at + s->member_count, staying = 0;
    const int32_t size = gather(s, pivot, turn, clique);
    int32_t height = at[pivot].height + 1;
    const int32_t own_wait = wait_of(at[pivot].height, size);
    dequeue(s, pivot);
    take_out(s, pivot, size);
    for (int32_t i = 0; i < size; i++)
        count_overlaps(s, clique[i], turn);
    for (int32_t i = 0; i < size; i++) {
        const int32_t u = clique[i];
        dequeue(s, u);
        rewrite_list(s, u, pivot, turn);
        if (at[u].outside || wait_of(at[u].height, size) > own_wait) {
            clique[staying++] = u;
        } else {
            s->parent[s->done - 1] = s->done;
            take_out(s, u, size - (s->done - turn));
            height = FA_MAX(height, at[u].height) + 1;
        }
    }
    for (int32_t i = 0; i < staying; i++) {
        at[clique[i]].height = FA_MAX(at[clique[i]].height, height);
        enqueue(s, clique[i], staying - 1, at[clique[i]].outside);
    }
    at[pivot] =
        (vertex){.start = s->member_count, .size = staying, .kind = CLIQUE, .last = s->done - 1};
    s->member_count += (size_t)staying;
    return staying;
}

/* Puts each subtree's turns side by side. That changes no shortcut, and keeps the work in cache. */
static fa_elimination_order in_postorder(fa_pool *pool, const state *s) {
    fa_run *run = pool->run;
    const int32_t n = s->n;
    int32_t *node_of = FA_TAKE(pool, int32_t, n), *rank_of = FA_TAKE(pool, int32_t, n),
            *parent = FA_TAKE(pool, int32_t, n), *size = FA_TAKE(pool, int32_t, n);
    int32_t *below = FA_ZEROS(s->pool, int32_t, n), *next = FA_TAKE(s->pool, int32_t, n);
    for (int32_t turn = 0; turn < n && fa_going(run, turn); turn++)
        if (s->parent[turn] >= 0)
            below[s->parent[turn]] += below[turn] + 1;
    for (int32_t turn = n - 1, next_root = n - 1; turn >= 0 && fa_going(run, turn); turn--) {
        const int32_t above = s->parent[turn];
        int32_t *free_rank = above < 0 ? &next_root : &next[above];
        const int32_t rank = *free_rank;
        *free_rank -= size[rank] = below[turn] + 1;
        next[turn] = rank - 1;
        rank_of[node_of[rank] = s->node_of[turn]] = rank;
        parent[rank] = above < 0 ? -1 : rank_of[s->node_of[above]];
    }
    return (fa_elimination_order){node_of, rank_of, parent, size, 0};
}

fa_elimination_order fa_order_by_fill(fa_pool *pool, const fa_graph *graph, double budget_ns) {
    fa_run *run = pool->run;
    fa_elimination_order order = {0};
    if (graph->n > FA_MOST_RANKS)
        return order;
    fa_pool scratch = {run, NULL};
    state s = state_of(&scratch, graph);
    double work_ns = 0;
    for (int64_t polled = 0; s.done < s.n && work_ns <= budget_ns && fa_ok(run);) {
        const int64_t before = s.steps;
        /* Whatever the rest of the order, the members of a clique must go in turn. */
        const double size = eliminate_next(&s), fill = s.fill + size * size * size / 3;
        work_ns = FA_MAX(work_ns, (double)s.steps * FA_ORDER_STEP_NS + fill * FA_FILL_NS);
        fa_stopped_after(run, &polled, s.steps - before);
    }
    if (work_ns <= budget_ns && fa_ok(run))
        order = in_postorder(pool, &s);
    order.work_ns = work_ns;
    fa_release(&scratch);
    return fa_ok(run) ? order : (fa_elimination_order){0};
}
