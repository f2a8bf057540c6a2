/* Ranks values by a radix sort, which unlike a library's sort can stop for Ctrl-C. */
#include "runtime/runtime.h"

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

typedef struct {
    uint64_t *keys;
    int32_t *places;
} column;

/* A stable sort by one digit. */
static void sort_by_digit(fa_run *run, column from, column to, int32_t count, int shift) {
    uint32_t starts[DIGITS + 1] = {0};
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, count}))
        for (int32_t i = stretch.from; i < stretch.to; i++)
            starts[(from.keys[i] >> shift) % DIGITS + 1]++;
    for (int digit = 0; digit < DIGITS; digit++)
        starts[digit + 1] += starts[digit];
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, count}))
        for (int32_t i = stretch.from; i < stretch.to; i++) {
            const uint32_t at = starts[(from.keys[i] >> shift) % DIGITS]++;
            to.keys[at] = from.keys[i];
            to.places[at] = from.places[i];
        }
}

fa_status fa_rank(fa_run *run, const uint64_t *values, int32_t count, int32_t *ranks,
                  uint64_t *distinct, int32_t *distinct_count) {
    fa_pool pool = {run, NULL};
    column now = {FA_TAKE(&pool, uint64_t, count), FA_TAKE(&pool, int32_t, count)};
    /* `distinct` can serve as the sort's spare array: the results go into it only after the sort,
     * and never overwrite a key that is yet to be read. */
    column spare = {distinct, FA_TAKE(&pool, int32_t, count)};
    fa_prefault(run, spare.keys, (size_t)count * sizeof *spare.keys);
    fa_prefault(run, spare.places, (size_t)count * sizeof *spare.places);
    fa_prefault(run, ranks, (size_t)count * sizeof *ranks);
    uint64_t varying = 0;
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, count}))
        for (int32_t i = stretch.from; i < stretch.to; i++) {
            varying |= (now.keys[i] = values[i]) ^ values[0];
            now.places[i] = i;
        }
    for (int shift = 0; shift < 64; shift += DIGIT_BITS)
        if ((varying >> shift) % DIGITS) {
            const column sorted = spare;
            sort_by_digit(run, now, sorted, count, shift);
            spare = now;
            now = sorted;
        }
    int32_t rank = -1;
    uint64_t last = 0;
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, count}))
        for (int32_t i = stretch.from; i < stretch.to; i++) {
            if (now.keys[i] != last)
                last = distinct[++rank] = now.keys[i];
            ranks[now.places[i]] = rank;
        }
    *distinct_count = rank + 1;
    return fa_finish(&pool);
}
