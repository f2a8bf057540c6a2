/* Stands in front of the scalar tier, to count the words that its loops load. See ../../rows.c. */
#include_next "simd/scalar.h"

extern int64_t words_loaded;

static inline vec counted_load(const uint64_t *words) {
    words_loaded++;
    return vec_load(words);
}

#define vec_load counted_load
