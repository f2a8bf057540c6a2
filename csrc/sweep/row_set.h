/* A set of rows, as a bitmap. A flag for each slice of it lets a loop skip the empty stretches. */
#ifndef FA_ROW_SET_H
#define FA_ROW_SET_H

#include "runtime/bits.h"
#include "runtime/runtime.h"

enum { FA_SLICE_WORDS = FA_SLICE_ROWS / 64 };

typedef struct {
    uint64_t *words;
    uint8_t *in_use; /* per slice: 0 only if it is empty */
} fa_row_set;

/* An empty set with room for n rows. */
fa_row_set fa_row_set_of(fa_pool *pool, int32_t n);

static inline void fa_add_row(fa_row_set set, int32_t row) {
    fa_set_bit(set.words, row);
    set.in_use[(uint32_t)row / FA_SLICE_ROWS] = 1;
}

/* The bits of word w whose rows lie in the range. The word must hold at least one such row. */
static inline uint64_t fa_word_within(int32_t w, fa_range range) {
    const int32_t below = FA_MAX(range.from - 64 * w, 0), above = FA_MAX(64 * w + 64 - range.to, 0);
    return (UINT64_MAX << below) & (UINT64_MAX >> above);
}

/* Runs the next statement for each word w that holds rows of a range, which must not be empty. */
#define FA_EACH_WORD(w, range)                                                                     \
    for (int32_t w = (range).from / 64, w##_last = ((range).to - 1) / 64; w <= w##_last; w++)

/* Runs the next statement for each row of word w whose bit is set in `bits`. Within it,
 * FA_BIT_OF(row) is that bit alone. */
#define FA_EACH_ROW(row, w, bits)                                                                  \
    for (uint64_t row##_left = (bits); row##_left; row##_left &= row##_left - 1)                   \
        for (int32_t row = 64 * (w) + fa_lowest_bit(row##_left), row##_once = 1; row##_once;       \
             row##_once = 0)
#define FA_BIT_OF(row) (row##_left & (0 - row##_left))

/* The first part of the range that lies within one slice in use. Empty if there is none, or if
 * the run has stopped: on a huge graph a level takes a second, so this is also where it polls. */
fa_range fa_next_slice(fa_run *run, fa_row_set set, fa_range range);

/* Runs the next statement for each such part in turn. */
#define FA_EACH_SLICE(slice, run, set, range)                                                      \
    for (fa_range slice = fa_next_slice(run, set, range); slice.from < slice.to;                   \
         slice = fa_next_slice(run, set, (fa_range){slice.to, (range).to}))

void fa_add_rows(fa_row_set set, fa_range range);

/* fa_empty_rows and fa_count_rows need a set with no row outside the range. Counting also records
 * which slices have become empty. */
void fa_empty_rows(fa_run *run, fa_row_set set, fa_range range);
int32_t fa_count_rows(fa_run *run, fa_row_set set, fa_range range);

#endif
