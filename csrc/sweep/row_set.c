#include "sweep/row_set.h"

fa_row_set fa_row_set_of(fa_pool *pool, int32_t n) {
    return (fa_row_set){FA_ZEROS(pool, uint64_t, n / 64 + 1),
                        FA_ZEROS(pool, uint8_t, n / FA_SLICE_ROWS + 1)};
}

fa_range fa_next_slice(fa_run *run, fa_row_set set, fa_range range) {
    for (int64_t from = range.from, to; from < range.to; from = to) {
        const int64_t slice = from / FA_SLICE_ROWS;
        to = FA_MIN((slice + 1) * FA_SLICE_ROWS, range.to);
        if (!set.in_use[slice])
            continue;
        if (slice % FA_POLL_SLICES == FA_POLL_SLICES - 1 ? fa_stopped(run) : !fa_ok(run))
            break;
        return (fa_range){(int32_t)from, (int32_t)to};
    }
    return (fa_range){0, 0};
}

void fa_add_rows(fa_row_set set, fa_range range) {
    if (range.from < range.to)
        FA_EACH_WORD (w, range) {
            set.words[w] |= fa_word_within(w, range);
            set.in_use[w / FA_SLICE_WORDS] = 1;
        }
}

void fa_empty_rows(fa_run *run, fa_row_set set, fa_range range) {
    FA_EACH_SLICE (slice, run, set, range) {
        FA_EACH_WORD (w, slice)
            set.words[w] = 0;
        set.in_use[slice.from / FA_SLICE_ROWS] = 0;
    }
}

int32_t fa_count_rows(fa_run *run, fa_row_set set, fa_range range) {
    int32_t total = 0;
    FA_EACH_SLICE (slice, run, set, range) {
        int32_t count = 0;
        FA_EACH_WORD (w, slice)
            count += fa_popcount(set.words[w]);
        set.in_use[slice.from / FA_SLICE_ROWS] = count > 0;
        total += count;
    }
    return total;
}
