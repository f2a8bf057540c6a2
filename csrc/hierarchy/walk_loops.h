/* The loops that walk.h declares. tiers/ compiles them for each tier and type of distance. */
#include "hierarchy/walk.h"
#include "runtime/bits.h"

#include <string.h>

enum {
    LANES = FA_ROW_BYTES / sizeof(distance),
    VECTORS = LANES / PER_VECTOR,
    PER_PIECE = FA_PIECE_BYTES / sizeof(distance)
};

#define EACH_VECTOR(k) for (int k = 0; k < VECTORS; k++)

TIER_INLINE int32_t padded(int32_t count) {
    return (count + PER_PIECE - 1) / PER_PIECE * PER_PIECE;
}

TIER_INLINE distance *row_at(void *rows, int32_t row) {
    return (distance *)rows + (size_t)(uint32_t)row * LANES;
}

/* Turns a vector of lanes of some rows, less `low`, into a list for each lane. */
TIER_INLINE void read_across(void *rows, const int32_t *listed, int32_t width, int lane,
                             const distances *low, distance *lists) {
    for (int32_t j = 0; j < width; j += PER_VECTOR) {
        distances square[PER_VECTOR];
        for (int i = 0; i < PER_VECTOR; i++) {
            square[i] = load(row_at(rows, listed[j + i]) + lane);
            if (low)
                square[i] = minus(square[i], *low);
        }
        transpose(square);
        for (int i = 0; i < PER_VECTOR; i++)
            store(lists + i * width + j, square[i]);
    }
}

/* The reverse, for the rows 0, 1, 2 and so on if none are listed. */
TIER_INLINE void write_across(void *rows, const int32_t *listed, int32_t width, int lane,
                              const distance *const *lists) {
    for (int32_t j = 0; j < width; j += PER_VECTOR) {
        distances square[PER_VECTOR];
        for (int i = 0; i < PER_VECTOR; i++)
            square[i] = load(lists[i] + j);
        transpose(square);
        for (int i = 0; i < PER_VECTOR; i++)
            store(row_at(rows, listed ? listed[j + i] : j + i) + lane, square[i]);
    }
}

/* Sets some lanes to the least, over a list's arcs, of the length plus that row of `from`. */
TIER_INLINE void relax(distance *to, const distance *from, size_t pitch, fa_cell_arcs arcs,
                       int32_t list) {
    distances best[VECTORS];
    EACH_VECTOR (k)
        best[k] = all_at(FAR);
    FA_EACH_ARC (arc, arcs, list) {
        const distances length = spread(((const stored_length *)arcs.lengths)[arc]);
        const distance *above = from + (size_t)(uint32_t)arcs.rows[arc] * pitch;
        EACH_VECTOR (k)
            best[k] = least(best[k], plus(load(above + k * PER_VECTOR), length));
    }
    EACH_VECTOR (k)
        store(to + k * PER_VECTOR, best[k]);
}

TIER static void descend(fa_walk *w, const fa_cell *cell, const fa_class_table *table,
                         fa_range classes) {
    const int32_t width = padded(cell->bounds), end = cell->rows;
    void *rows = w->rows;
    for (int lane = 0; classes.from + lane < classes.to; lane += PER_VECTOR) {
        const distance *lists[PER_VECTOR];
        for (int i = 0; i < PER_VECTOR; i++)
            lists[i] = (const distance *)table->patterns.at +
                       (int64_t)FA_MIN(classes.from + lane + i, classes.to - 1) * width;
        write_across(rows, cell->boundary, width, lane, lists);
    }
    const fa_cell_arcs in = w->cells->arcs[w->cells->ways - 1];
    for (int32_t i = 0, row = cell->first_row, list = cell->first_list; i < end; i++)
        relax(row_at(rows, row + i), rows, LANES, in, list + i);
}

/* No earlier row climbs to a row, so its paths to those all begin with its own arcs. */
TIER static void label(fa_walk *w, const fa_cell *cell) {
    const size_t pitch = w->pitch;
    const int ways = w->cells->ways;
    for (int32_t i = 0; i < cell->rows; i++) {
        const size_t row = (size_t)(cell->first_row + i);
        for (int way = 0; way < ways; way++) {
            distance *labels = w->labels[way];
            for (size_t column = 0; column < row; column += LANES)
                relax(labels + row * pitch + column, labels + column, pitch, w->cells->arcs[way],
                      cell->first_list + i);
            labels[row * pitch + row] = 0;
        }
        /* Its column is needed only in the rows that this cell reads. */
        for (int way = 0; way < ways; way++) {
            distance *column = (distance *)w->labels[way] + row;
            const distance *own = (distance *)w->labels[ways - 1 - way] + row * pitch;
            for (int32_t j = 0; j < cell->bounds; j++)
                column[(size_t)cell->boundary[j] * pitch] = own[cell->boundary[j]];
            for (size_t above = (size_t)cell->first_row; above < row; above++)
                column[above * pitch] = own[above];
        }
        if (fa_stopped_after(w->pool->run, &w->steps, (int64_t)row / 8))
            return;
    }
}

/* The hash NH of Black, Halevi, Krawczyk, Krovetz and Rogaway (1999). */
TIER_INLINE uint32_t hash_of(const distance *pattern, int32_t width, const uint64_t *keys) {
    vec sum = vec_of(0);
    for (size_t word = 0; word < (size_t)width * sizeof(distance) / 8; word += VEC_WORDS)
        sum = vec_add(sum,
                      vec_multiply_halves(vec_add(vec_load_bytes((const char *)pattern + 8 * word),
                                                  vec_load(keys + word))));
    return (uint32_t)((uint64_t)vec_sum(sum) * FA_GOLDEN_STEP >> 32);
}

TIER_INLINE bool are_equal(const distance *a, const distance *b, int32_t width) {
    vec apart = vec_of(0);
    for (size_t byte = 0; byte < (size_t)width * sizeof(distance); byte += sizeof(vec))
        apart = vec_or(apart, vec_xor(vec_load_bytes((const char *)a + byte),
                                      vec_load_bytes((const char *)b + byte)));
    return vec_is_zero(apart);
}

TIER static void admit(fa_walk *w, const fa_cell *cell, fa_class_table *table,
                       const fa_members *from, int step, int lanes) {
    const int32_t width = padded(cell->bounds), *boundary = cell->boundary;
    distance *across = w->across, *patterns = table->patterns.at;
    _Alignas(64) distance offsets[LANES];
    for (int lane = 0; lane < lanes; lane += PER_VECTOR) {
        distances low = all_at(FAR), other = low;
        for (int32_t j = 0; j < cell->bounds; j += 2) {
            low = least(low, load(row_at(w->rows, boundary[j]) + lane));
            other = least(other, load(row_at(w->rows, boundary[j + 1]) + lane));
        }
        store(offsets + lane, low = least(low, other));
        read_across(w->rows, boundary, width, lane, &low, across + lane * width);
    }
    uint32_t own[LANES], *slots = table->slots.at, *hashes = table->hashes.at;
    for (int lane = 0; lane < lanes; lane++)
        own[lane] = hash_of(across + lane * width, width, w->keys);
    const uint32_t mask = table->slot_count - 1;
    fa_arrival *arrival = (fa_arrival *)table->arrivals.at + table->arrived;
    int32_t classes = table->classes;
    for (int lane = 0; lane < lanes; lane++) {
        if (offsets[lane] == FAR)
            continue;
        const distance *pattern = across + lane * width;
        uint32_t slot = own[lane] & mask, found;
        while ((found = slots[slot]) &&
               !(hashes[found - 1] == own[lane] &&
                 are_equal(pattern, patterns + (int64_t)(found - 1) * width, width)))
            slot = (slot + 1) & mask;
        if (!found) {
            for (int32_t j = 0; j < width; j += PER_VECTOR)
                store(patterns + (int64_t)classes * width + j, load(pattern + j));
            hashes[classes] = own[lane];
            slots[slot] = found = (uint32_t)++classes;
        }
        *arrival++ = (fa_arrival){from + lane * step, offsets[lane], (int32_t)found - 1};
    }
    table->classes = classes;
    table->arrived = (size_t)(arrival - (fa_arrival *)table->arrivals.at);
}

#include "hierarchy/count_loops.h"
#include "hierarchy/sum_loops.h"

TIER static void load_sources(fa_walk *w, const fa_cell *leaf, fa_range places) {
    const int32_t *target_row = w->cells->target_row, lanes = places.to - places.from;
    for (int lane = 0; lane < lanes; lane += PER_VECTOR) {
        const distance *lists[PER_VECTOR];
        for (int i = 0; i < PER_VECTOR; i++) {
            const int32_t at = places.from + FA_MIN(lane + i, lanes - 1);
            lists[i] = !w->is_source || w->is_source[w->cells->target_node[at]]
                           ? (const distance *)w->labels[0] + (size_t)target_row[at] * w->pitch
                           : w->unreached;
        }
        write_across(w->rows, NULL, leaf->first_row + leaf->rows, lane, lists);
    }
    for (int32_t at = leaf->places.from; at < leaf->places.to; at++) {
        const distance *row = row_at(w->rows, target_row[at]);
        const fa_range before = {0, FA_MIN(at - places.from, lanes)},
                       after = {FA_MAX(at + 1 - places.from, 0), lanes};
        if (w->histogram)
            count_sources(w, row, w->backwards ? after : before);
        else
            sum_sources(&w->sums[at], row, w->weighed ? w->weighed + places.from : NULL,
                        w->backwards ? after : before);
    }
}

TIER static void merge(fa_walk *w, const fa_cell *cell, fa_class_table *table) {
    if (w->histogram)
        merge_counts(w, table);
    else
        merge_sums(w, cell, table);
}

TIER static void enter_leaf(fa_walk *w, const fa_cell *leaf, const fa_members *members, int lanes) {
    (w->histogram ? count_leaf : sum_leaf)(w, leaf, members, lanes);
}

const fa_walk_loops LOOPS = {label, load_sources, admit, merge, descend, enter_leaf};
