#include "hierarchy/cells.h"
#include "hierarchy/kept.h"

#include <math.h>

enum { FAN = 3 }; /* a cell has at most this fraction of its parent's targets */

/* In a cell's unit, lengths lie between these two powers of two, or are 0. Then no product of eight
 * distances, and no sixteenth power of one, leaves the range of a double. */
enum { LEAST_EXPONENT = -40, GREATEST_EXPONENT = 52 };

typedef struct {
    fa_pool *pool, *scratch;
    fa_cells *made;
    fa_cell *cells;
    const fa_links *up[2]; /* by way and rank */
    const int32_t *place;  /* per rank */
    fa_range *span;        /* per rank: the places of it, and of all that have arcs up to it */
    int32_t *crossing;     /* per place: how many spans hold both it and the one before */
    int32_t *leaf_at;      /* per place */
    int32_t *row, *rank_of_list;
} layout;

/* ---- Lengths ---- */

/* Sources share a class only if differences of their distances are equal in every bit. That needs
 * sums without rounding, so lengths become multiples of a quantum: the last bit of a long distance.
 * The longest path of some searches by hops stands for that. A poor guess costs only time. */
static double quantum_of(fa_pool *scratch, const fa_graph *graph) {
    double *depth = FA_TAKE(scratch, double, graph->n), deepest = 0;
    int32_t *queue = FA_TAKE(scratch, int32_t, graph->n), end = 0;
    fa_fill_doubles(scratch->run, depth, -1, graph->n);
    int64_t steps = 0;
    for (int32_t i = 0, root = 0; i < graph->n && fa_ok(scratch->run); i++) {
        if (i == end) {
            while (depth[root] >= 0)
                root++;
            depth[queue[end++] = root] = 0;
        }
        const int32_t v = queue[i];
        deepest = FA_MAX(deepest, depth[v]);
        FA_EACH_ARC (arc, graph->out, v)
            if (depth[graph->out.items[arc]] < 0)
                depth[queue[end++] = graph->out.items[arc]] = depth[v] + graph->lengths.out[arc];
        fa_stopped_after(scratch->run, &steps, fa_degree(graph->out, v));
    }
    return deepest ? ldexp(1, ilogb(deepest) + 3 - DBL_MANT_DIG) : 0;
}

/* Sets the unit and the type of distances. False if no unit suits all the lengths. */
static bool choose_unit(const layout *l, bool in_hops) {
    fa_run *run = l->pool->run;
    fa_cells *made = l->made;
    double *climb = FA_TAKE(l->scratch, double, made->n), shortest = INFINITY, longest = 0;
    for (int way = 0; way < made->ways; way++) {
        double highest = 0;
        for (int32_t rank = made->n - 1; rank >= 0 && fa_going(run, rank); rank--) {
            double own = 0;
            FA_EACH_LINK (x, l->up[way][rank]) {
                own = FA_MAX(own, x->length + climb[x->node]);
                shortest = x->length ? FA_MIN(shortest, x->length) : shortest;
            }
            highest = FA_MAX(highest, own);
            climb[rank] = own;
        }
        longest += highest * 2 / made->ways;
    }
    made->is_short = in_hops && longest <= FA_LONGEST_SHORT;
    made->unit = in_hops || !longest ? 1 : ldexp(1, ilogb(longest) + 1 - GREATEST_EXPONENT);
    made->longest = longest / made->unit;
    return made->unit >= DBL_MIN && shortest / made->unit >= ldexp(1, LEAST_EXPONENT) && fa_ok(run);
}

/* ---- The tree ---- */

static void find_spans(layout *l) {
    fa_run *run = l->pool->run;
    const int32_t n = l->made->n;
    fa_range *span = l->span;
    for (int32_t rank = 0; rank < n && fa_going(run, rank); rank++)
        span[rank] = (fa_range){l->place[rank], l->place[rank] + 1};
    for (int32_t rank = 0; rank < n && fa_going(run, rank); rank++) {
        const fa_range own = span[rank];
        l->crossing[own.from + 1]++;
        l->crossing[own.to]--;
        for (int way = 0; way < l->made->ways; way++)
            FA_EACH_LINK (x, l->up[way][rank])
                span[x->node] = (fa_range){FA_MIN(span[x->node].from, own.from),
                                           FA_MAX(span[x->node].to, own.to)};
    }
    for (int32_t place = 0; place < n && fa_going(run, place); place++)
        l->crossing[place + 1] += l->crossing[place];
}

/* Where the fewest spans cross, within the middle half. Of equals, the one nearest the middle. */
static int32_t best_cut(const layout *l, fa_range places) {
    const int32_t size = places.to - places.from, middle = places.from + size / 2;
    int32_t cut = middle;
    for (int32_t at = places.from + size / 4; at <= places.to - size / 4; at++)
        if (l->crossing[at] < l->crossing[cut] + (at <= middle))
            cut = at;
    return cut;
}

/* Cuts some places into children of `parent`, and so on down. */
static void divide(layout *l, int32_t parent, fa_range places) {
    fa_cell *above = &l->cells[parent];
    const int32_t size = places.to - places.from;
    const bool is_leaf = size <= FA_MOST_TARGETS >> l->made->is_short;
    if (!is_leaf && fa_stopped(l->pool->run))
        return;
    if (!is_leaf && size > (above->places.to - above->places.from) / FAN) {
        const int32_t cut = best_cut(l, places);
        divide(l, parent, (fa_range){places.from, cut});
        divide(l, parent, (fa_range){cut, places.to});
        return;
    }
    const int32_t cell = l->made->count++;
    l->cells[cell] = (fa_cell){.parent = parent,
                               .sibling = {0, above->child[1]},
                               .level = above->level + 1,
                               .places = places};
    FA_ASSERT(above->level + 1 < FA_CELL_LEVELS);
    *(above->child[0] ? &l->cells[above->child[1]].sibling[0] : &above->child[0]) = cell;
    above->child[1] = cell;
    if (!is_leaf)
        divide(l, cell, places);
    for (int32_t place = places.from; is_leaf && place < places.to; place++)
        l->leaf_at[place] = cell;
}

/* ---- Rows and arcs ---- */

/* Within a cell the highest rank comes first, so a row's arcs lead only to rows before it. */
static void number_rows(layout *l, const int32_t *node_of) {
    fa_run *run = l->pool->run;
    fa_cells *made = l->made;
    const int32_t n = made->n;
    int32_t *home = FA_TAKE(l->scratch, int32_t, n), *target_node = FA_TAKE(l->pool, int32_t, n),
            *target_row = FA_ZEROS(l->pool, int32_t, n + FA_STRIP);
    for (int32_t rank = n - 1; rank >= 0 && fa_going(run, rank); rank--) {
        int32_t cell = l->leaf_at[l->span[rank].from];
        while (l->cells[cell].places.to < l->span[rank].to)
            cell = l->cells[cell].parent;
        l->row[rank] = l->cells[home[rank] = cell].rows++;
    }
    for (int32_t i = 1; i < made->count && fa_going(run, i); i++) {
        fa_cell *cell = &l->cells[i];
        cell->first_row = l->cells[cell->parent].first_row + l->cells[cell->parent].rows;
        cell->first_list = cell[-1].first_list + cell[-1].rows;
        made->tallest = FA_MAX(made->tallest, cell->first_row + cell->rows);
    }
    for (int32_t rank = 0; rank < n && fa_going(run, rank); rank++) {
        l->rank_of_list[l->cells[home[rank]].first_list + l->row[rank]] = rank;
        target_row[l->place[rank]] = l->row[rank] += l->cells[home[rank]].first_row;
        target_node[l->place[rank]] = node_of[rank];
    }
    made->target_row = target_row;
    made->target_node = target_node;
}

static fa_cell_arcs list_arcs(const layout *l, const fa_links *up) {
    fa_run *run = l->pool->run;
    const fa_cells *made = l->made;
    int64_t count = 0;
    for (int32_t rank = 0; rank < made->n && fa_going(run, rank); rank++)
        count += up[rank].count;
    if (count > UINT32_MAX)
        fa_fail(run, FA_NO_MEMORY);
    uint32_t *offsets = FA_ZEROS(l->pool, uint32_t, made->n + 1), arc = 0;
    int32_t *rows = FA_TAKE(l->pool, int32_t, count);
    void *lengths =
        fa_take(l->pool, (size_t)count, made->is_short ? sizeof(uint32_t) : sizeof(double), false);
    const double scale = 1 / made->unit;
    for (int32_t list = 0; list < made->n && fa_going(run, list); list++) {
        FA_EACH_LINK (x, up[l->rank_of_list[list]]) {
            if (made->is_short)
                ((uint32_t *)lengths)[arc] = (uint32_t)x->length * 0x10001u;
            else
                ((double *)lengths)[arc] = x->length * scale;
            rows[arc++] = l->row[x->node];
        }
        offsets[list + 1] = arc;
    }
    return (fa_cell_arcs){offsets, rows, lengths};
}

/* ---- Boundaries ---- */

/* How far a row lies below the boundary, at the least and at the most. If it cannot be reached from
 * there, those are infinity and minus infinity. */
typedef struct {
    double least, most;
} drop;

typedef struct {
    int32_t *noted_by, *found; /* per row */
    drop *drops;
} survey;

/* Adds a row to the cell's boundary if it lies above, and gives its drop. */
static drop note_row(survey *s, fa_cell *cell, int32_t number, int32_t row) {
    if (row >= cell->first_row)
        return s->drops[row];
    s->found[cell->bounds] = row;
    cell->bounds += s->noted_by[row] != number;
    s->noted_by[row] = number;
    return (drop){0, 0};
}

static void note_own_rows(survey *s, const fa_cells *made, fa_cell *cell, int32_t number) {
    for (int32_t i = 0; i < cell->rows; i++)
        for (int way = 0; way < made->ways; way++) { /* the drop that stays is the inward one */
            const fa_cell_arcs arcs = made->arcs[way];
            drop own = {INFINITY, -INFINITY};
            FA_EACH_ARC (arc, arcs, cell->first_list + i) {
                const drop above = note_row(s, cell, number, arcs.rows[arc]);
                const double length = made->is_short ? ((const uint32_t *)arcs.lengths)[arc] >> 16
                                                     : ((const double *)arcs.lengths)[arc];
                own = (drop){FA_MIN(own.least, above.least + length),
                             FA_MAX(own.most, above.most + length)};
            }
            s->drops[cell->first_row + i] = own;
        }
}

/* Notes some rows, beyond which targets lie by up to `below`. */
static void note_rows(survey *s, fa_cell *cell, int32_t number, fa_nodes rows, drop below) {
    drop worst = {-INFINITY, -INFINITY};
    for (int32_t i = 0; i < rows.count; i++) {
        const drop own = note_row(s, cell, number, rows.nodes[i]);
        if (own.least == INFINITY)
            below.least = below.most; /* a target's nearest row may be this one, which is no use */
        else
            worst = (drop){FA_MAX(worst.least, own.least), FA_MAX(worst.most, own.most)};
    }
    cell->depth = FA_MAX(cell->depth, worst.least + below.least);
    cell->longest = FA_MAX(cell->longest, worst.most + below.most);
}

static void find_boundaries(const layout *l) {
    fa_cells *made = l->made;
    survey s = {FA_ZEROS(l->scratch, int32_t, made->tallest),
                FA_TAKE(l->scratch, int32_t, made->tallest + 1),
                FA_TAKE(l->scratch, drop, made->tallest)};
    for (int32_t number = made->count - 1; number > 0 && !fa_stopped(l->pool->run); number--) {
        fa_cell *cell = &l->cells[number];
        note_own_rows(&s, made, cell, number);
        const fa_nodes targets = {made->target_row + cell->places.from,
                                  cell->child[0] ? 0 : cell->places.to - cell->places.from};
        note_rows(&s, cell, number, targets, (drop){0, 0});
        for (int32_t at = cell->child[0]; at; at = l->cells[at].sibling[0]) {
            const fa_cell *child = &l->cells[at];
            note_rows(&s, cell, number, (fa_nodes){child->boundary, child->bounds},
                      (drop){child->depth, child->longest});
        }
        const int32_t padded = (int32_t)fa_batches(cell->bounds, FA_STRIP) * FA_STRIP;
        int32_t *boundary = FA_TAKE(l->pool, int32_t, padded);
        for (int32_t i = 0; i < padded && boundary; i++)
            boundary[i] = s.found[i < cell->bounds ? i : 0];
        cell->boundary = boundary;
        made->widest = FA_MAX(made->widest, padded);
    }
}

static void lay_out(layout *l, const fa_graph *graph, fa_elimination_order order) {
    fa_run *run = l->pool->run;
    const int32_t n = graph->n;
    l->place = fa_line_up(l->scratch, graph, order);
    l->span = FA_TAKE(l->scratch, fa_range, n);
    l->crossing = FA_ZEROS(l->scratch, int32_t, n + 1);
    l->leaf_at = FA_TAKE(l->scratch, int32_t, n);
    l->row = FA_TAKE(l->scratch, int32_t, n);
    l->rank_of_list = FA_TAKE(l->scratch, int32_t, n);
    /* A leaf has at least an eighth of the most targets, and any other cell has two children. */
    l->made->cells = l->cells = FA_ZEROS(l->pool, fa_cell, n / (FA_MOST_TARGETS / 16) + 2);
    find_spans(l);
    if (!fa_ok(run))
        return;
    l->cells[0].places = (fa_range){0, n};
    divide(l, 0, l->cells[0].places);
    number_rows(l, order.node_of);
    for (int way = 0; way < l->made->ways; way++)
        l->made->arcs[way] = list_arcs(l, l->up[way]);
    find_boundaries(l);
}

static const fa_cells *build(fa_pool *pool, fa_pool *scratch, const fa_graph *graph,
                             double budget_ns, fa_trace *trace) {
    int64_t now = fa_start_phase(trace);
    const fa_elimination_order order = fa_order_by_fill(scratch, graph, budget_ns);
    now = fa_end_phase(trace, FA_ORDERING, now);
    fa_cells *made = order.node_of ? FA_TAKE(pool, fa_cells, 1) : NULL;
    if (!made)
        return NULL;
    *made = (fa_cells){.n = graph->n,
                       .count = 1,
                       .widest = FA_MOST_TARGETS,
                       .ways = 1 + graph->directed,
                       .work_ns = order.work_ns};
    const fa_contraction up = fa_contract_in_order(
        scratch, graph, order.rank_of, graph->lengths.out ? quantum_of(scratch, graph) : 0);
    now = fa_end_phase(trace, FA_ELIMINATING, now);
    layout l = {.pool = pool, .scratch = scratch, .made = made, .up = {up.out, up.in}};
    if (!choose_unit(&l, !graph->lengths.out))
        return NULL;
    lay_out(&l, graph, order);
    fa_end_phase(trace, FA_LISTING, now);
    return made;
}

const fa_cells *fa_cells_of(fa_pool *pool, const fa_graph *graph, double budget_ns,
                            fa_trace *trace) {
    const fa_cells *cells = fa_find_kept(graph, FA_KEPT_CELLS);
    if (cells)
        return cells->work_ns <= budget_ns ? cells : NULL;
    fa_pool own = {pool->run, NULL}, scratch = own;
    cells = build(&own, &scratch, graph, budget_ns, trace);
    fa_release(&scratch);
    return fa_keep(pool, graph, FA_KEPT_CELLS, &own, cells);
}
