/* Writes the levels of a search into a matrix.
 *
 * Writing each level's bits one by one would visit every part of the matrix at every level. So a
 * block first records its depths in binary: each digit has a plane, which is a bitset per target.
 * When the block ends, the planes are turned into a byte per pair, a tile of targets at a time, and
 * the entries are written in order. A byte holds a window of only 255 depths, so a deeper search
 * writes out after each window.
 */
#include "measures/entries.h"
#include "measures/measures.h"
#include "measures/tile.h"

#include <stdlib.h>

enum { DIGITS = 8, WINDOW = UINT8_MAX, LINES_AHEAD = 4 };

/* Here the sources and targets are those of the search, which may be reversed. */
typedef struct {
    fa_run *run;
    const fa_prepared *prepared;
    const fa_measure_loops *loops;
    fa_matrix out;
    double unit;
    /* A node's places among the targets, as a linked list, since a target may be repeated. */
    int32_t *first_place, *next_place;
    int32_t *slot_of; /* per row: its node's first place, where the planes keep its bits */
} request;

typedef struct {
    fa_pool *pool;
    uint64_t *planes[DIGITS]; /* each made when it is first needed */
    uint8_t *is_recorded;     /* per slot */
    uint64_t *tile;
    int32_t base, span; /* the planes hold depth - base, for depths base + 1 to base + span */
} recorder;

static bool encode(const request *r, int32_t depth, uint64_t *entry) {
    return fa_encode(r->out, depth * r->unit, r->unit == 1, entry);
}

/* ---- From the queue ---- */

static inline void write_nodes(const request *r, int32_t position, fa_nodes nodes, int32_t depth,
                               size_t size) {
    uint64_t entry;
    const bool fits = encode(r, depth, &entry);
    char *line = r->out.entries + position * r->out.row_stride;
    for (int32_t i = 0; i < nodes.count && !fa_stopped_at(r->run, i); i++)
        for (int32_t place = r->first_place[nodes.nodes[i]]; place >= 0;
             place = r->next_place[place])
            if (fits)
                memcpy(line + place * r->out.column_stride, &entry, size);
            else
                fa_fail(r->run, FA_OVERFLOW);
}

static void write_queue_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)state;
    const request *r = shared;
    const fa_nodes frontier = {queue->order + queue->head, queue->tail - queue->head};
    WITH_ENTRY_SIZE(r->out, write_nodes, r, position, frontier, queue->depth);
}

/* ---- From the sweep ---- */

static int32_t slot_at(const request *r, int32_t place) {
    return r->first_place[fa_node_at(r->prepared->query.targets, place)];
}

static void fill_tile(const request *r, const recorder *self, fa_range places) {
    const int32_t lanes = r->prepared->plan.lanes;
    for (int32_t first = places.from; first < places.to; first += 8)
        for (int digit = 0; self->span >> digit; digit++) {
            const uint64_t *bitsets[8] = {NULL};
            for (int32_t i = 0; i < FA_MIN(8, places.to - first); i++)
                bitsets[i] =
                    self->planes[digit] + (size_t)slot_at(r, first + i) * (size_t)lanes / 64;
            fa_add_digit(self->tile, lanes, first - places.from, digit, bitsets);
        }
}

/* Writes the entries whose depth is not 0, and keeps the others. It has no branch, so that
 * compilers turn it into vector code, and uses memcpy because an entry may be unaligned. */
#define WRITE_AS(type, unit)                                                                       \
    for (int32_t i = 0; i < count; i++) {                                                          \
        const type found = (type)((base + depths[i]) * (unit));                                    \
        type entry;                                                                                \
        memcpy(&entry, line + i * (int64_t)sizeof entry, sizeof entry);                            \
        entry = depths[i] ? found : entry;                                                         \
        memcpy(line + i * (int64_t)sizeof entry, &entry, sizeof entry);                            \
    }

static void write_side_by_side(fa_matrix out, char *restrict line, const uint8_t *restrict depths,
                               int32_t count, int32_t base, double unit) {
    if (out.floating && out.entry_size == 8) {
        WRITE_AS(double, unit)
    } else if (out.floating && unit != 1) {
        WRITE_AS(float, unit)
    } else if (out.floating) {
        WRITE_AS(float, 1)
    } else if (out.entry_size == 1) {
        WRITE_AS(int8_t, 1)
    } else if (out.entry_size == 2) {
        WRITE_AS(int16_t, 1)
    } else if (out.entry_size == 4) {
        WRITE_AS(int32_t, 1)
    } else {
        WRITE_AS(int64_t, 1)
    }
}

/* The inner loop runs along whichever side of the tile lies closer together in the matrix. */
static inline void write_tile(const request *r, const recorder *self, fa_block block,
                              fa_range places, const uint64_t *entries, size_t size) {
    const int32_t *positions = r->prepared->positions + block.first;
    const int32_t count = places.to - places.from, lanes = r->prepared->plan.lanes;
    const int64_t source_stride = r->out.row_stride, target_stride = r->out.column_stride;
    char *corner = r->out.entries + places.from * target_stride;
    if (llabs(target_stride) <= llabs(source_stride))
        for (int32_t lane = 0; lane < block.count; lane++) {
            uint8_t depths[FA_TILE_TARGETS];
            char *line = corner + positions[lane] * source_stride;
            if (lane + LINES_AHEAD < block.count)
                for (int32_t byte = 0;
                     byte < count * (int32_t)size && target_stride == (int64_t)size; byte += 64)
                    fa_prefetch(corner + positions[lane + LINES_AHEAD] * source_stride + byte);
            for (int32_t i = 0; i < count; i += 8)
                memcpy(depths + i, fa_tile_word(self->tile, lanes, i, lane), 8);
            if (target_stride == (int64_t)size)
                write_side_by_side(r->out, line, depths, count, self->base, r->unit);
            else
                for (int32_t i = 0; i < count; i++)
                    if (depths[i])
                        memcpy(line + i * target_stride, &entries[depths[i]], size);
        }
    else
        for (int32_t i = 0; i < count; i++)
            for (int32_t lane = 0; lane < block.count; lane++) {
                const uint8_t depth =
                    (uint8_t)(*fa_tile_word(self->tile, lanes, i, lane) >> i % 8 * 8);
                if (depth)
                    memcpy(corner + i * target_stride + positions[lane] * source_stride,
                           &entries[depth], size);
            }
}

static void write_window(void *shared, void *state, fa_block block) {
    const request *r = shared;
    recorder *self = state;
    const int32_t targets = r->prepared->query.targets.count;
    const size_t bytes = (size_t)r->prepared->plan.lanes / 8;
    uint64_t entries[WINDOW + 1];
    for (int32_t i = 1; i <= self->span; i++)
        encode(r, self->base + i, &entries[i]);
    for (fa_range places = {0, 0}; places.to < targets && !fa_stopped(r->run);) {
        /* A tile starts and ends at a target that has something to write. */
        for (places.from = places.to;
             places.from < targets && !self->is_recorded[slot_at(r, places.from)];)
            places.from++;
        if (places.from == targets)
            break;
        for (places.to = FA_MIN(places.from + FA_TILE_TARGETS, targets);
             !self->is_recorded[slot_at(r, places.to - 1)];)
            places.to--;
        fill_tile(r, self, places);
        WITH_ENTRY_SIZE(r->out, write_tile, r, self, block, places, entries);
    }
    for (int32_t slot = 0; slot < targets && !fa_stopped_at(r->run, slot); slot++) {
        for (int digit = 0; self->span >> digit && self->is_recorded[slot]; digit++)
            memset((char *)self->planes[digit] + (size_t)slot * bytes, 0, bytes);
        self->is_recorded[slot] = 0;
    }
    self->span = 0;
}

static void record_sweep_level(void *shared, void *state, const fa_sweep *sweep) {
    const request *r = shared;
    recorder *self = state;
    if (self->span == WINDOW)
        write_window(shared, state, sweep->block);
    self->base = sweep->depth - ++self->span;
    uint64_t entry;
    for (int digit = 0; self->span >> digit; digit++) {
        if (!self->planes[digit])
            self->planes[digit] = FA_ZEROS(self->pool, uint64_t,
                                           (size_t)r->prepared->query.targets.count *
                                               (size_t)r->prepared->plan.lanes / 64);
        if (self->planes[digit] && self->span >> digit & 1 &&
            r->loops->record(sweep, r->slot_of, self->planes[digit], self->is_recorded) &&
            !encode(r, sweep->depth, &entry))
            fa_fail(r->run, FA_OVERFLOW);
    }
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const int32_t targets = r->prepared->query.targets.count;
    *(recorder *)state = (recorder){.pool = pool,
                                    .is_recorded = FA_ZEROS(pool, uint8_t, targets),
                                    .tile = fa_take_tile(pool, r->prepared->plan.lanes, targets)};
}

/* ---- The kernel ---- */

static void place_targets(fa_pool *pool, request *r) {
    const fa_prepared *prepared = r->prepared;
    const fa_nodes targets = prepared->query.targets;
    const int32_t n = prepared->graph.n;
    r->first_place = FA_TAKE(pool, int32_t, n);
    r->next_place = FA_TAKE(pool, int32_t, targets.count);
    r->slot_of = FA_TAKE(pool, int32_t, prepared->rows.n);
    if (!fa_ok(r->run))
        return;
    memset(r->first_place, -1, (size_t)n * sizeof(int32_t));
    for (int32_t place = 0; place < targets.count; place++) {
        r->next_place[place] = r->first_place[fa_node_at(targets, place)];
        r->first_place[fa_node_at(targets, place)] = place;
    }
    for (int32_t row = 0; row < prepared->rows.n && !fa_stopped_at(r->run, row); row++)
        r->slot_of[row] = r->first_place[prepared->node_of[row]];
}

/* The inner loop runs along whichever side lies closer together. */
static inline void mark_no_paths(const request *r, size_t size) {
    int64_t counts[2] = {r->prepared->query.sources.count, r->prepared->query.targets.count},
            strides[2] = {r->out.row_stride, r->out.column_stride}, steps = 0;
    const int inner = llabs(strides[1]) <= llabs(strides[0]);
    const int64_t count = counts[inner], stride = strides[inner];
    uint64_t entry;
    fa_encode(r->out, INFINITY, false, &entry);
    for (int64_t i = 0; i < counts[!inner] && !fa_stopped_after(r->run, &steps, count / 16); i++) {
        char *line = r->out.entries + i * strides[!inner];
        if (stride == (int64_t)size)
            for (int64_t j = 0; j < count; j++)
                memcpy(line + j * (int64_t)size, &entry, size);
        else
            for (int64_t j = 0; j < count; j++)
                memcpy(line + j * stride, &entry, size);
    }
}

void fa_write_levels(fa_pool *pool, const fa_planned *planned, fa_matrix out) {
    fa_run *run = pool->run;
    const fa_plan plan = planned->plan;
    const fa_prepared prepared = fa_prepare(pool, &planned->graph, planned->query, plan);
    request r = {.run = run,
                 .prepared = &prepared,
                 .loops = fa_measure_loops_for(run->has.tier, plan.lanes),
                 .out = out,
                 .unit = planned->unit};
    WITH_ENTRY_SIZE(out, mark_no_paths, &r);
    place_targets(pool, &r);
    for (int32_t position = 0; position < prepared.query.sources.count && fa_going(run, position);
         position++) {
        const int32_t source = fa_node_at(prepared.query.sources, position);
        WITH_ENTRY_SIZE(out, write_nodes, &r, position, (fa_nodes){&source, 1}, 0);
    }
    const bool sweeps = plan.engine == FA_SWEEP;
    const fa_consumer consumer = {.shared = &r,
                                  .state_size = sizeof(recorder),
                                  .prepare = sweeps ? prepare : NULL,
                                  .sweep_level = record_sweep_level,
                                  .queue_level = write_queue_level,
                                  .end_block = sweeps ? write_window : NULL};
    fa_search(run, &prepared, &consumer);
}
