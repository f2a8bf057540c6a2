#include "betweenness/tight_lanes.h"
#include "runtime/bits.h"

/* The rows are sorted by remoteness, rounded to at most MOST_CLASSES values. The schedule takes in
 * at least FED_AT_ONCE new arcs in each round, while there are that many. */
enum { MOST_CLASSES = 1 << 16, FED_AT_ONCE = 64 };

/* An edge within a cluster is never tight unless its own length is 0. Where many lengths are 0,
 * that rules out most others. */
static void list_candidates(fa_tight_lanes *lanes, fa_run *run, const fa_graph *graph,
                            const int32_t *row_of) {
    const int32_t *cluster_of = graph->directed ? NULL : lanes->zeros.cluster_of;
    uint32_t count = 0;
    int64_t work = 0;
    for (int32_t v = 0;
         v < graph->n && fa_ok(run) && !fa_stopped_after(run, &work, fa_degree(graph->out, v));
         v++) {
        FA_EACH_ARC (arc, graph->out, v) {
            const int32_t head = row_of[graph->out.items[arc]];
            if (!cluster_of || cluster_of[head] != cluster_of[row_of[v]] ||
                graph->lengths.out[arc] == 0)
                lanes->candidates[count++] = (fa_candidate){arc, head};
        }
        lanes->first_candidate[v + 1] = count;
    }
}

void fa_tight_lanes_init(fa_tight_lanes *lanes, fa_pool *pool, const fa_counting *counting,
                         const fa_length_search *search) {
    const fa_graph *graph = &counting->graph;
    const int32_t n = graph->n;
    const int64_t arcs = fa_arcs(graph);
    *lanes = (fa_tight_lanes){
        .loops = fa_tight_loops_for(pool->run->has.tier),
        .candidates = FA_TAKE(pool, fa_candidate, arcs),
        .first_candidate = FA_ZEROS(pool, uint32_t, n + 1),
        .remoteness = FA_TAKE(pool, double, n),
        .within = FA_TAKE(pool, uint32_t, n),
        .entered = FA_TAKE(pool, uint32_t, n),
        .finished = FA_TAKE(pool, uint32_t, n),
        .order = FA_TAKE(pool, int32_t, n),
        .keys = FA_TAKE(pool, int32_t, n),
        .waiting = FA_TAKE(pool, fa_step, arcs + 1),
        .first_waiting = FA_TAKE(pool, uint32_t, n),
        .stack = FA_TAKE(pool, fa_scheduling, n),
    };
    fa_distance_lanes_init(&lanes->distances, pool, &search->hierarchy, search->table);
    fa_stepper_init(&lanes->stepper, pool, counting, search->hierarchy.node_of,
                    lanes->distances.rows);
    if (counting->ties.has_zeros)
        fa_zero_search_init(&lanes->zeros, pool, graph, search->hierarchy.row_of);
    list_candidates(lanes, pool->run, graph, search->hierarchy.row_of);
}

static void order_far_to_near(fa_tight_lanes *lanes, fa_run *run, int32_t n) {
    const int32_t classes = FA_MIN(n, MOST_CLASSES);
    double most = DBL_MIN;
    for (int32_t row = 0; row < n; row++)
        most = FA_MAX(most, lanes->remoteness[row]);
    for (int32_t row = 0; row < n; row++) {
        lanes->order[row] = row;
        lanes->keys[row] = (int32_t)((1 - lanes->remoteness[row] / most) * (classes - 1));
    }
    fa_sort_by_key(run, lanes->order, n, lanes->keys, classes);
}

/* Schedules each of the first `count` waiting arcs in the lanes in which its head is finished. It
 * keeps waiting in its other lanes. Gives how many arcs still wait. A tail's arcs lie together, so
 * the tail's `finished` is correct once the last of them has been seen. */
static int64_t try_waiting(fa_tight_lanes *lanes, int64_t count, int64_t *scheduled) {
    fa_step *waiting = lanes->waiting, *next = lanes->stepper.room + *scheduled, *kept = waiting;
    uint32_t *finished = lanes->finished, blocked = 0;
    int32_t tail = -1;
    for (int64_t i = 0; i < count; i++) {
        const fa_step step = waiting[i];
        const uint32_t going = step.lanes & finished[step.head], staying = step.lanes ^ going;
        blocked = (step.tail == tail ? blocked : 0) | staying;
        finished[tail = step.tail] = ~blocked;
        *next = *kept = step;
        next->lanes = going;
        kept->lanes = staying;
        next += going != 0;
        kept += staying != 0;
    }
    *scheduled = next - lanes->stepper.room;
    return kept - waiting;
}

/* Schedules all of the first `count` waiting arcs, after the steps that are `scheduled`. If an
 * arc's head is not finished in some lanes, the head's own arcs go first, in those lanes. A lane
 * has no cycle, so the stack holds each row at most once. Gives the number of steps, as `schedule`
 * does. */
static int64_t schedule_depth_first(fa_tight_lanes *lanes, fa_run *run, int64_t count,
                                    int64_t scheduled) {
    fa_step *waiting = lanes->waiting;
    uint32_t *finished = lanes->finished, *first = lanes->first_waiting;
    waiting[count].tail = -1; /* this ends the last tail's arcs */
    for (int64_t i = count; i-- && fa_going(run, i);)
        first[waiting[i].tail] = (uint32_t)i;
    fa_scheduling *below = lanes->stack;
    fa_scheduling now = {0, ~0u};
    for (int64_t turn = 0; now.place < count; turn++) {
        if (scheduled == lanes->stepper.most || !fa_going(run, turn))
            return -1;
        fa_step step = waiting[now.place];
        step.lanes &= now.lanes & ~finished[step.tail];
        const uint32_t blocked = step.lanes & ~finished[step.head];
        if (blocked) {
            *below++ = now;
            now = (fa_scheduling){first[step.head], blocked};
            continue;
        }
        lanes->stepper.room[scheduled] = step;
        scheduled += step.lanes != 0;
        if (waiting[++now.place].tail == step.tail)
            continue;
        finished[step.tail] |= now.lanes;
        if (below > lanes->stack)
            now = *--below;
    }
    return scheduled;
}

/* Orders the `tight` arcs as steps. Each round takes in more of them, never splitting a tail's
 * arcs, and then tries all that wait. Rounds have no branch to mispredict, but along a chain they
 * can fall ever further behind, and then the rest is scheduled depth first. Gives the number of
 * steps, or -1 if they take too much room or the run stops. */
static int64_t schedule(fa_tight_lanes *lanes, fa_run *run, int64_t tight) {
    fa_step *waiting = lanes->waiting;
    int64_t scheduled = 0, tries = 0;
    for (int64_t fed = 0, count = 0; fed < tight || count;) {
        for (int64_t more = FED_AT_ONCE + count / 4;
             fed < tight && (more-- > 0 || waiting[fed].tail == waiting[count - 1].tail);)
            waiting[count++] = waiting[fed++];
        if (scheduled + count > lanes->stepper.most ||
            (tries / FA_POLL_STEPS != (tries + count) / FA_POLL_STEPS && fa_stopped(run)))
            return -1;
        tries += count;
        const int64_t before = scheduled;
        count = try_waiting(lanes, count, &scheduled);
        if (count > FA_WAITING_PER_STEP * (scheduled - before + FED_AT_ONCE)) {
            memmove(waiting + count, waiting + fed, (size_t)(tight - fed) * sizeof(fa_step));
            return schedule_depth_first(lanes, run, count + tight - fed, scheduled);
        }
    }
    return scheduled;
}

/* Some lanes in which two of the `count` waiting arcs have the same head. With `blurred`, it is all
 * those in which that head's distance is blurred. */
static uint32_t tied_lanes(fa_tight_lanes *lanes, fa_run *run, int64_t count, bool blurred) {
    const fa_counting *counting = lanes->stepper.counting;
    uint32_t tied = 0;
    fa_fill(run, lanes->entered, 0, (size_t)counting->graph.n * sizeof(uint32_t));
    for (int64_t i = 0; i < count && (blurred || !tied) && fa_going(run, i); i++) {
        const fa_step step = lanes->waiting[i];
        uint32_t again = lanes->entered[step.head] & step.lanes;
        lanes->entered[step.head] |= step.lanes;
        for (uint32_t left = blurred ? again : 0; left; left &= left - 1)
            if (!fa_is_blurred(counting->ties,
                               lanes->distances.rows[step.head].lane[fa_lowest_bit(left)]))
                again ^= left & (0 - left);
        tied |= again;
    }
    return tied;
}

/* Keeps the waiting arcs in some lanes alone, and gives how many are left. */
static int64_t keep_waiting(fa_tight_lanes *lanes, fa_run *run, int64_t count, uint32_t kept) {
    int64_t left = 0;
    fa_fill(run, lanes->finished, 0xff,
            (size_t)lanes->stepper.counting->graph.n * sizeof(uint32_t));
    for (int64_t i = 0; i < count && fa_going(run, i); i++) {
        fa_step step = lanes->waiting[i];
        step.lanes &= kept;
        lanes->finished[step.tail] &= ~step.lanes;
        lanes->waiting[left] = step;
        left += step.lanes != 0;
    }
    return left;
}

/* Gives the number of steps, as `schedule` does. They leave out the lanes in `blurred`. */
static int64_t find_steps(fa_tight_lanes *lanes, fa_run *run, fa_nodes source_rows,
                          uint32_t *blurred) {
    const fa_ties ties = lanes->stepper.counting->ties;
    const fa_range all = {0, lanes->stepper.counting->graph.n};
    double longest = 0;
    FA_EACH_STRETCH (rows, run, all) {
        const double greatest = lanes->loops->survey(lanes, rows);
        longest = FA_MAX(longest, greatest);
    }
    if (!fa_ok(run))
        return -1;
    order_far_to_near(lanes, run, all.to);
    lanes->caps_ties = longest * 2 * FA_TIE > ties.widest;
    fa_step *end = lanes->waiting;
    FA_EACH_STRETCH (places, run, all)
        end = lanes->loops->find_tight(lanes, places, end);
    int64_t count = end - lanes->waiting;
    if (fa_is_blurred(ties, longest))
        *blurred = tied_lanes(lanes, run, count, true);
    if (ties.has_zeros && fa_ok(run))
        fa_keep_fewest_zeros(&lanes->zeros, source_rows, lanes->waiting, count);
    if (ties.has_zeros || *blurred)
        count = keep_waiting(lanes, run, count, ~*blurred);
    lanes->stepper.tied = tied_lanes(lanes, run, count, false) != 0;
    return fa_ok(run) ? schedule(lanes, run, count) : -1;
}

uint32_t fa_tight_lanes_from(fa_tight_lanes *lanes, fa_nodes sources, fa_credit *credit) {
    fa_run *run = lanes->distances.pool->run;
    const fa_nodes all = {NULL, lanes->stepper.counting->graph.n};
    int32_t rows[FA_DOUBLE_LANES];
    const fa_nodes source_rows = {rows, sources.count};
    for (int32_t lane = 0; lane < sources.count; lane++)
        rows[lane] = lanes->distances.hierarchy->row_of[sources.nodes[lane]];
    fa_find_distances(&lanes->distances, rows, sources.count, all.count);
    uint32_t blurred = 0;
    const int64_t steps = find_steps(lanes, run, source_rows, &blurred);
    return steps >= 0 && fa_run_steps(&lanes->stepper, source_rows, all, lanes->stepper.room, steps,
                                      credit)
               ? blurred
               : UINT32_MAX;
}
