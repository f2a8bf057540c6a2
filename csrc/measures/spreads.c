/* How far each member of a set lies from the nearest other. The members' neighbours are marked
 * first, so a search ends one level early, and most end at once. */
#include "graph/graph.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    fa_lists sets;
    double *spreads;
} request;

typedef struct {
    int32_t *members_beside; /* per node */
    int32_t *queue;
    uint8_t *is_seen;
} worker;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const int32_t n = ((const request *)shared)->graph->n;
    *(worker *)state =
        (worker){FA_ZEROS(pool, int32_t, n), FA_TAKE(pool, int32_t, n), FA_ZEROS(pool, uint8_t, n)};
}

/* Gives 0 if no other member has a path. */
static int32_t distance_to_other(const request *r, worker self, int32_t member, int64_t *steps) {
    const fa_lists out = r->graph->out;
    int32_t distance = self.members_beside[member] > 0, tail = 1;
    self.is_seen[self.queue[0] = member] = 1;
    for (int32_t head = 0, end = 0, depth = 0; head < tail && !distance; head++) {
        if (fa_stopped_after(r->run, steps, fa_degree(out, self.queue[head])))
            break;
        if (head == end) {
            end = tail;
            depth++;
        }
        FA_EACH (p, out, self.queue[head]) {
            if (self.is_seen[*p])
                continue;
            /* At depth 1 the member itself is one of those beside. */
            if (self.members_beside[*p] > (depth == 1)) {
                distance = depth + 1;
                break;
            }
            self.is_seen[self.queue[tail++] = *p] = 1;
        }
    }
    while (tail)
        self.is_seen[self.queue[--tail]] = 0;
    return distance;
}

static void mark(const request *r, worker self, int32_t set, int32_t change) {
    FA_EACH (member, r->sets, set)
        FA_EACH (p, r->graph->out, *member)
            self.members_beside[*p] += change;
}

static void measure_set(void *shared, void *state, int64_t task) {
    const request *r = shared;
    const worker self = *(worker *)state;
    const int32_t set = (int32_t)task;
    int64_t total = 0, found = 0, steps = 0;
    mark(r, self, set, 1);
    FA_EACH (member, r->sets, set) {
        const int32_t distance = fa_ok(r->run) ? distance_to_other(r, self, *member, &steps) : 0;
        total += distance;
        found += distance > 0;
    }
    mark(r, self, set, -1);
    r->spreads[set] = found ? (double)total / (double)found : 0;
    fa_advance(r->run, fa_ok(r->run));
}

fa_status fa_spreads(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                     double *spreads) {
    run->total = count;
    return fa_run_job(run, &(fa_job){.tasks = count,
                                     .work_ns = sets.offsets[count] * FA_MEETING_NS,
                                     .scratch_bytes = (size_t)graph->n * (1 + 2 * sizeof(int32_t)),
                                     .state_size = sizeof(worker),
                                     .shared = &(request){run, graph, sets, spreads},
                                     .prepare = prepare,
                                     .task = measure_set});
}
