/* Numbers values in order of first appearance, through an open-addressed hash table. */
#ifndef FA_NUMBERING_H
#define FA_NUMBERING_H

#include "runtime/runtime.h"

typedef struct {
    int64_t count;
    const void *context;
    /* Writes the hashes of `count` values, from position `first` on. */
    void (*hash)(const void *context, int64_t first, int count, uint64_t *hashes);
    /* Compares two values of equal hash. NULL if equal hashes prove equal values. */
    bool (*same)(const void *context, int64_t a, int64_t b);
} fa_values;

/* As fa_number_integers. FA_OVERFLOW if there are more than FA_MAX_NODES distinct values. */
fa_status fa_number(fa_run *run, fa_values values, int32_t *codes, int64_t *firsts,
                    int32_t *distinct);

#endif
