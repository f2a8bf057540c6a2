#include "hierarchy/lanes.h"

void fa_distance_lanes_init(fa_distance_lanes *lanes, fa_pool *pool, const fa_hierarchy *hierarchy,
                            fa_core_table table) {
    *lanes = (fa_distance_lanes){
        .pool = pool,
        .hierarchy = hierarchy,
        .table = table,
        .loops = fa_lane_loops_for(pool->run->has.tier),
        .rows = FA_TAKE(pool, fa_doubles, hierarchy->n),
        .flags = FA_ZEROS(pool, uint8_t, hierarchy->n),
    };
    if (table.entries) {
        lanes->entrances = FA_TAKE(pool, int32_t, hierarchy->core + 1);
        lanes->lines = FA_TAKE(pool, double, FA_DOUBLE_LANES *table.width);
    }
}

static void make_infinite(fa_doubles *row) {
    for (int lane = 0; lane < FA_DOUBLE_LANES; lane++)
        row->lane[lane] = INFINITY;
}

/* Gives a row infinite lanes, unless it is flagged as set. */
static fa_doubles *open_row(fa_distance_lanes *lanes, int32_t row) {
    if (!lanes->flags[row])
        make_infinite(&lanes->rows[row]);
    lanes->flags[row] = 1;
    return &lanes->rows[row];
}

void fa_climb(fa_distance_lanes *lanes, const int32_t *sources, int32_t count) {
    int32_t last = 0;
    for (int32_t lane = 0; lane < count; lane++) {
        open_row(lanes, sources[lane])->lane[lane] = 0;
        last = FA_MAX(last, sources[lane]);
    }
    for (int32_t row = last; row >= lanes->hierarchy->core; row--)
        if (lanes->flags[row])
            lanes->loops->climb(lanes, row);
}

/* ---- Crossing the core by sweeps ---- */

/* Sets `nearest`. The arcs out of a source in the core are relaxed here, so no sweep needs that
 * source's distance of zero. `nearest` can then be the length of the source's shortest arc, which
 * lets the sweeps stop reading a list sooner. */
static void start_sweeps(fa_distance_lanes *lanes, const int32_t *sources, int32_t count) {
    const fa_hierarchy *h = lanes->hierarchy;
    make_infinite(&lanes->nearest);
    for (int32_t lane = 0; lane < count && fa_ok(lanes->pool->run); lane++) {
        double *nearest = &lanes->nearest.lane[lane];
        if (sources[lane] >= h->core) {
            FA_EACH_ARC (arc, h->out, sources[lane])
                *nearest = FA_MIN(*nearest, h->out.lengths[arc]);
            continue;
        }
        FA_EACH_ARC (arc, h->out, sources[lane]) {
            if (fa_stopped_at(lanes->pool->run, arc))
                return;
            double *distance = &lanes->rows[h->out.items[arc]].lane[lane];
            lanes->flags[h->out.items[arc]] = 1;
            *distance = FA_MIN(*distance, h->out.lengths[arc]);
            *nearest = FA_MIN(*nearest, h->out.lengths[arc]);
        }
    }
}

static void finish_by_dijkstra(fa_distance_lanes *lanes, int32_t count) {
    const fa_hierarchy *h = lanes->hierarchy;
    fa_run *run = lanes->pool->run;
    fa_dijkstra *search = &lanes->finisher;
    if (!search->run)
        *search = fa_dijkstra_of(lanes->pool, h->core, h->out);
    for (int32_t lane = 0; lane < count && !fa_stopped(run); lane++) {
        for (int32_t row = 0; row < h->core; row++)
            if (lanes->rows[row].lane[lane] < INFINITY)
                fa_dijkstra_lower(search, row, lanes->rows[row].lane[lane], -1);
        fa_dijkstra_run(search, DBL_MAX, h->core);
        for (int32_t row = 0; row < h->core; row++)
            lanes->rows[row].lane[lane] = search->distances[row];
        fa_dijkstra_clear(search);
    }
}

void fa_sweep_core(fa_distance_lanes *lanes, const int32_t *sources, int32_t count, int32_t known) {
    const fa_hierarchy *h = lanes->hierarchy;
    fa_run *run = lanes->pool->run;
    const fa_range open = {known, h->core};
    memset(lanes->flags, 1, (size_t)known);
    FA_EACH_STRETCH (rows, run, open)
        for (int32_t row = rows.from; row < rows.to; row++)
            if (!lanes->flags[row])
                make_infinite(&lanes->rows[row]);
    start_sweeps(lanes, sources, count);
    const double budget_ns =
        count * (h->core * FA_DIJKSTRA_NODE_NS + h->in.offsets[h->core] * FA_DIJKSTRA_ARC_NS);
    bool changed = true;
    lanes->work_ns = 0;
    for (bool first = true; changed && lanes->work_ns <= budget_ns && !fa_stopped(run);
         first = false) {
        changed = first;
        FA_EACH_STRETCH (rows, run, open)
            changed |= lanes->loops->sweep(lanes, rows, first);
        memset(lanes->flags, 0, (size_t)known);
    }
    if (changed && fa_ok(run))
        finish_by_dijkstra(lanes, count);
    memset(lanes->flags, 0, (size_t)h->core);
}

/* ---- Crossing the core by the table ---- */

/* One lane's distances to the table's columns. An entrance is a core row that the climb reached.
 * The table's lines for the entrances are merged, nearest first. An entrance is skipped if a path
 * through an earlier one reaches it at no greater distance. */
static const double *line_of(fa_distance_lanes *lanes, int32_t lane, int32_t entrances) {
    const fa_core_table table = lanes->table;
    const size_t width = (size_t)fa_batches(table.columns, FA_DOUBLE_LANES) * FA_DOUBLE_LANES;
    double *line = lanes->lines + (size_t)lane * table.width;
    fa_waiting last = {-1, -1};
    for (;;) {
        fa_waiting next = {INFINITY, -1};
        for (int32_t i = 0; i < entrances; i++) {
            const int32_t row = lanes->entrances[i];
            const double distance = lanes->rows[row].lane[lane];
            if (distance < next.distance &&
                (last.node < 0 ||
                 (row < table.columns ? distance < line[row]
                                      : distance > last.distance ||
                                            (distance == last.distance && row > last.node))))
                next = (fa_waiting){distance, row};
        }
        if (next.node < 0)
            break;
        lanes->loops->enter(line, table.entries + (size_t)next.node * table.width, next.distance,
                            width, last.node >= 0);
        last = next;
    }
    for (size_t row = 0; last.node < 0 && row < width; row++)
        line[row] = INFINITY;
    return line;
}

/* Eight lanes at a time, since a CPU can prefetch only a few streams of reads at once. */
void fa_read_lines(fa_distance_lanes *lanes, const double *const *lines, int32_t end) {
    for (int first = 0; first < FA_DOUBLE_LANES; first += 8)
        for (int32_t row = 0; row < end; row++)
            for (int lane = first; lane < first + 8; lane++)
                lanes->rows[row].lane[lane] = lines[lane][row];
}

static void cross_by_table(fa_distance_lanes *lanes, const int32_t *sources, int32_t count,
                           int32_t end) {
    const int32_t core = lanes->hierarchy->core, columns = lanes->table.columns;
    int32_t entrances = 0;
    for (int32_t row = 0; row < core; row++) {
        lanes->entrances[entrances] = row;
        entrances += lanes->flags[row];
    }
    const double *lines[FA_DOUBLE_LANES];
    for (int32_t lane = 0; lane < FA_DOUBLE_LANES; lane++)
        lines[lane] = lane < count && sources[lane] < core
                          ? lanes->table.entries + (size_t)sources[lane] * lanes->table.width
                          : line_of(lanes, lane, entrances);
    fa_read_lines(lanes, lines, columns < core ? columns : FA_MIN(core, end));
    if (columns < core)
        fa_sweep_core(lanes, sources, count, columns);
    else
        memset(lanes->flags, 0, (size_t)core);
}

void fa_find_distances(fa_distance_lanes *lanes, const int32_t *sources, int32_t count,
                       int32_t end) {
    fa_climb(lanes, sources, count);
    if (lanes->table.entries)
        cross_by_table(lanes, sources, count, end);
    else
        fa_sweep_core(lanes, sources, count, 0);
    const fa_range eliminated = {FA_MIN(lanes->hierarchy->core, end), end};
    FA_EACH_STRETCH (rows, lanes->pool->run, eliminated)
        lanes->loops->descend(lanes, rows);
}
