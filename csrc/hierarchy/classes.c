/* A task takes a stretch of the sources to all the targets. Tasks depend on the graph alone, and
 * their sums are added in turn. */
#include "hierarchy/walk.h"
#include "runtime/bits.h"

#include <math.h>
#include <string.h>

static size_t distance_size(const fa_cells *cells) {
    return cells->is_short ? sizeof(uint16_t) : sizeof(double);
}

static int32_t lanes_of(const fa_cells *cells) {
    return (int32_t)(FA_ROW_BYTES / distance_size(cells));
}

static size_t pattern_bytes(const fa_cells *cells, const fa_cell *cell) {
    return (size_t)fa_batches(cell->bounds * (int64_t)distance_size(cells), FA_PIECE_BYTES) *
           FA_PIECE_BYTES;
}

/* ---- Tables of classes ---- */

static void make_slots(fa_walk *w, fa_class_table *table, uint32_t count) {
    if (!fa_reserve(w->pool, &table->slots, count * sizeof(uint32_t), 0))
        return;
    uint32_t *slots = memset(table->slots.at, 0, count * sizeof *slots);
    const uint32_t *hashes = table->hashes.at;
    table->slot_count = count;
    for (int32_t i = 0; i < table->classes; i++) {
        uint32_t slot = hashes[i] & (count - 1);
        while (slots[slot])
            slot = (slot + 1) & (count - 1);
        slots[slot] = (uint32_t)i + 1;
    }
}

/* Tables of one level are alike in size, so they are used again. */
static fa_class_table *open_table(fa_walk *w, int32_t level) {
    fa_class_table *table =
        w->spare[level] ? w->spare[level] : FA_ZEROS(w->pool, fa_class_table, 1);
    if (table) {
        w->spare[level] = table->next_spare;
        table->classes = 0;
        table->arrived = 0;
        make_slots(w, table, FA_MAX(2 * FA_ROW_BYTES, table->slot_count / 2));
    }
    return table;
}

static void close_table(fa_walk *w, int32_t number) {
    fa_class_table *table = w->table_of[number], **spare = &w->spare[w->cells->cells[number].level];
    if (table) {
        table->next_spare = *spare;
        *spare = table;
        w->table_of[number] = NULL;
    }
}

/* Makes room for `more` items of `size` bytes after the `count` that are there. */
static bool has_room(fa_walk *w, fa_buffer *buffer, size_t count, size_t more, size_t size) {
    return fa_reserve(w->pool, buffer, (count + more) * size, count * size);
}

static void admit(fa_walk *w, int32_t number, const fa_members *from, int step, int lanes) {
    const fa_cell *cell = &w->cells->cells[number];
    if (!cell->bounds || !fa_ok(w->pool->run))
        return;
    if (!w->table_of[number] && !(w->table_of[number] = open_table(w, cell->level)))
        return;
    fa_class_table *table = w->table_of[number];
    const size_t classes = (size_t)table->classes, more = (size_t)lanes;
    if (3 * (classes + more) > table->slot_count)
        make_slots(w, table, 2 * table->slot_count);
    if (has_room(w, &table->patterns, classes, more, pattern_bytes(w->cells, cell)) &&
        has_room(w, &table->hashes, classes, more, sizeof(uint32_t)) &&
        has_room(w, &table->arrivals, table->arrived, more, sizeof(fa_arrival)) &&
        fa_ok(w->pool->run))
        w->loops->admit(w, cell, table, from, step, lanes);
}

/* ---- The walk ---- */

static void flush_rises(fa_walk *w) {
    uint32_t count = 0;
    for (int32_t d = 0; d <= w->longest; d++) {
        w->histogram[d] += count += w->rises[d];
        w->rises[d] = 0;
    }
    FA_ASSERT(count == 0);
    w->pending = 0;
}

static void flush_leaf(fa_walk *w, const fa_cell *leaf) {
    const fa_leaf_sums *own = &w->leaf;
    for (int32_t i = 0; i < leaf->places.to - leaf->places.from; i++)
        fa_add_sums(
            &w->sums[leaf->places.from + i],
            (fa_path_sums){own->pairs[i], own->total[i], own->longest[i], own->inverses[i]});
    memset(&w->leaf, 0, sizeof w->leaf);
}

/* Passes the classes that wait at a cell to its children, or to its targets. */
static void enter(fa_walk *w, const fa_cell *cell, fa_class_table *table) {
    fa_run *run = w->pool->run;
    const int32_t lanes = lanes_of(w->cells), targets = cell->places.to - cell->places.from;
    if (!has_room(w, &table->members, 0, (size_t)table->classes, sizeof(fa_members)))
        return;
    w->loops->merge(w, cell, table);
    if (w->histogram && !cell->child[0]) {
        if (w->pending + (int64_t)targets * w->cells->n > UINT32_MAX)
            flush_rises(w);
        w->pending += (int64_t)targets * w->cells->n;
    }
    for (int32_t first = 0; first < table->classes && fa_ok(run); first += lanes) {
        const int count = FA_MIN(lanes, table->classes - first);
        const fa_members *members = (const fa_members *)table->members.at + first;
        w->loops->descend(w, cell, table, (fa_range){first, first + count});
        for (int32_t child = cell->child[0]; child; child = w->cells->cells[child].sibling[0])
            admit(w, child, members, 1, count);
        if (!cell->child[0])
            w->loops->enter_leaf(w, cell, members, count);
        fa_stopped_after(run, &w->steps, cell->rows + cell->bounds);
    }
    if (w->sums && !cell->child[0])
        flush_leaf(w, cell);
}

static void visit(fa_walk *w, int32_t number);

/* Runs the next statement for each cell that follows a leaf, and is a child of an open cell. */
#define EACH_CELL_TO_COME(next, w, leaf)                                                           \
    for (const fa_cell *open = (leaf); open->level; open = &(w)->cells->cells[open->parent])       \
        for (int32_t next = open->sibling[(w)->backwards]; next;                                   \
             next = (w)->cells->cells[next].sibling[(w)->backwards])

/* Takes classes on to their targets before their turn, if they hold too much memory. */
static void drain_large_tables(fa_walk *w, const fa_cell *leaf) {
    const fa_range sources = w->sources;
    w->sources = (fa_range){0, 0};
    EACH_CELL_TO_COME (next, w, leaf) {
        const size_t classes = w->table_of[next] ? (size_t)w->table_of[next]->classes : 0;
        if (classes > FA_FEWEST_DRAINED &&
            classes * pattern_bytes(w->cells, &w->cells->cells[next]) > FA_CLASS_TABLE_BYTES)
            visit(w, next);
    }
    w->sources = sources;
}

/* These are only read. */
static uint32_t one[8] = {1};
static double zero[4];

static void start_sources(fa_walk *w, const fa_cell *leaf) {
    static const fa_members counted = {.width = 1, .counts = one},
                            summed = {.mass = 1, .count = 1, .near = zero, .nears = 1};
    const int32_t lanes = lanes_of(w->cells);
    for (int32_t first = leaf->places.from; first < leaf->places.to && fa_ok(w->pool->run);
         first += lanes) {
        const int count = FA_MIN(lanes, leaf->places.to - first);
        w->loops->load_sources(w, leaf, (fa_range){first, first + count});
        EACH_CELL_TO_COME (next, w, leaf)
            admit(w, next,
                  w->weighed     ? w->weighed + first
                  : w->histogram ? &counted
                                 : &summed,
                  w->weighed != NULL, count);
        drain_large_tables(w, leaf);
        fa_stopped_after(w->pool->run, &w->steps, leaf->first_row + leaf->rows);
    }
    fa_advance(w->pool->run, leaf->places.to - leaf->places.from);
}

static void visit(fa_walk *w, int32_t number) {
    const fa_cell *cell = &w->cells->cells[number];
    const bool has_sources = cell->places.from < w->sources.to && cell->places.to > w->sources.from;
    if (!fa_ok(w->pool->run) || !(has_sources || w->table_of[number]))
        return;
    if (w->table_of[number])
        enter(w, cell, w->table_of[number]);
    if (has_sources && w->labelled[cell->level] != number + 1) {
        w->loops->label(w, cell);
        w->labelled[cell->level] = number + 1;
        for (int level = cell->level + 1; level < FA_CELL_LEVELS; level++)
            w->labelled[level] = 0;
    }
    for (int32_t child = cell->child[w->backwards]; child;
         child = w->cells->cells[child].sibling[w->backwards])
        visit(w, child);
    if (has_sources && !cell->child[0] && cell->places.from >= w->sources.from)
        start_sources(w, cell);
    close_table(w, number);
}

/* ---- The job ---- */

typedef struct {
    fa_run *run;
    const fa_cells *cells;
    fa_class_results results;
    int walks;
    int32_t tasks;
    const fa_members *weighed;
} request;

/* An odd number of cache lines, so that a column of labels does not fall in one set of the cache.
 */
static size_t pitch_of(const fa_cells *cells) {
    const int32_t lanes = lanes_of(cells);
    return (size_t)(fa_batches(cells->tallest, lanes) * lanes + lanes / 2);
}

size_t fa_classes_bytes(const fa_cells *cells) {
    return (size_t)cells->ways * pitch_of(cells) * (size_t)cells->tallest * distance_size(cells) +
           (size_t)cells->n * 4 * sizeof(fa_path_sums);
}

/* Unlike FA_ZEROS, this gets huge pages. */
static void *cleared(fa_pool *pool, size_t count, size_t size) {
    void *block = fa_take(pool, count, size, false);
    fa_fill(pool->run, block, 0, count * size);
    return block;
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const fa_cells *cells = r->cells;
    const size_t words = (size_t)cells->widest * distance_size(cells) / sizeof(uint64_t);
    fa_walk *w = state;
    w->pool = pool;
    w->cells = cells;
    w->loops = fa_walk_loops_for(r->run->has.tier, cells->is_short);
    w->pitch = pitch_of(cells);
    w->rows = cleared(pool, (size_t)cells->tallest + FA_STRIP, FA_ROW_BYTES);
    for (int way = 0; way < cells->ways; way++)
        w->labels[way] = cleared(pool, w->pitch * (size_t)cells->tallest, distance_size(cells));
    w->is_source = r->results.is_source;
    w->weighed = r->weighed;
    double *unreached = FA_TAKE(pool, double, w->pitch);
    if (cells->is_short)
        fa_fill(r->run, unreached, UINT8_MAX, w->pitch * sizeof(uint16_t));
    else
        fa_fill_doubles(r->run, unreached, INFINITY, (int32_t)w->pitch);
    w->unreached = unreached;
    w->across = cleared(pool, (size_t)cells->widest + FA_MOST_TARGETS, FA_ROW_BYTES);
    w->table_of = FA_ZEROS(pool, fa_class_table *, cells->count);
    w->keys = FA_TAKE(pool, uint64_t, words);
    for (size_t i = 0; i < words && w->keys; i++)
        w->keys[i] = fa_mix((i + 1) * FA_GOLDEN_STEP);
    if (r->results.histogram) {
        w->histogram = FA_ZEROS(pool, int64_t, cells->n + 1);
        w->rises = FA_ZEROS(pool, uint32_t, cells->n + FA_STRIP);
    } else {
        w->sums = cleared(pool, (size_t)cells->n, sizeof(fa_path_sums));
    }
}

static void walk_from(void *shared, void *state, int64_t task) {
    const request *r = shared;
    const int64_t n = r->cells->n;
    fa_walk *w = state;
    w->sources = (fa_range){(int32_t)(n * task / r->tasks), (int32_t)(n * (task + 1) / r->tasks)};
    for (w->backwards = 0; w->backwards < r->walks; w->backwards++)
        visit(w, 0);
}

static void add_sums(void *shared, void *state, int64_t task) {
    (void)task;
    const request *r = shared;
    fa_path_sums *own = ((fa_walk *)state)->sums;
    const double unit = r->cells->unit, times = 2.0 / r->walks;
    /* What FA_TOO_FAR leaves in a sum of inverses is below this, and any true inverse is above.
     * With masses it leaves nothing. */
    const double least_inverse = r->weighed ? 0 : 0x1p-80;
    FA_EACH_STRETCH (places, r->run, ((fa_range){0, r->cells->n})) {
        fa_path_sums batch = {0, 0, 0, 0};
        for (int32_t at = places.from; at < places.to; at++) {
            const double inverses = own[at].inverses < least_inverse ? 0 : own[at].inverses;
            fa_add_sums(r->results.whole ? &batch
                                         : &r->results.to_target[r->cells->target_node[at]],
                        (fa_path_sums){own[at].pairs * times, own[at].total * times * unit,
                                       own[at].longest * unit, inverses * times / unit});
            own[at] = (fa_path_sums){0, 0, 0, 0};
        }
        if (r->results.whole)
            fa_add_sums(r->results.whole, batch);
    }
}

static void add_histogram(void *shared, void *state) {
    const request *r = shared;
    fa_walk *w = state;
    flush_rises(w);
    for (int32_t d = 1; d <= w->longest; d++)
        r->results.histogram[d] += w->histogram[d] * (2 / r->walks);
}

static const fa_members *weigh_sources(fa_pool *pool, const fa_cells *cells, const double *mass) {
    fa_members *members = FA_TAKE(pool, fa_members, cells->n);
    double *placed = FA_ZEROS(pool, double, cells->n + FA_STRIP);
    for (int32_t at = 0; at < cells->n && fa_going(pool->run, at); at++) {
        placed[at] = mass[cells->target_node[at]];
        members[at] = (fa_members){
            .mass = placed[at], .near = zero, .near_mass = placed + at, .count = 1, .nears = 1};
    }
    return members;
}

int32_t fa_count_by_classes(fa_run *run, const fa_cells *cells, fa_class_results results) {
    fa_pool pool = {run, NULL};
    request r = {run,
                 cells,
                 results,
                 cells->ways > 1 || results.to_target || results.is_source ? 2 : 1,
                 FA_MAX(FA_MIN(cells->n / FA_CLASS_TASK_SOURCES, FA_MOST_CLASS_TASKS), 1),
                 results.mass ? weigh_sources(&pool, cells, results.mass) : NULL};
    /* Sources of different tasks cannot share a class. Counts are the same however they are cut. */
    if (results.histogram)
        r.tasks = FA_MIN(r.tasks, run->has.threads > 1 ? 3 * run->has.threads : 1);
    run->total = (int64_t)r.walks * cells->n;
    if (fa_ok(run))
        fa_run_job(run, &(fa_job){.tasks = r.tasks,
                                  .work_ns = cells->work_ns,
                                  .scratch_bytes = fa_classes_bytes(cells),
                                  .state_size = sizeof(fa_walk),
                                  .shared = &r,
                                  .prepare = prepare,
                                  .task = walk_from,
                                  .commit = results.histogram ? NULL : add_sums,
                                  .merge = results.histogram ? add_histogram : NULL});
    fa_release(&pool);
    return r.tasks;
}
