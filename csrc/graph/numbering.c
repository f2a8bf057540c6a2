#include "graph/numbering.h"
#include "runtime/bits.h"

typedef struct {
    uint64_t hash;
    int32_t code_plus_one; /* 0 in an empty slot */
} slot;

typedef struct {
    fa_pool pool;
    slot *slots;
    size_t mask;
} table;

static void grow(table *old) {
    fa_run *run = old->pool.run;
    table new = {{run, NULL}, NULL, old->slots ? 4 * old->mask + 3 : 255};
    /* Unlike FA_ZEROS, this gets huge pages, which are quicker to fill at random and to free. */
    new.slots = FA_TAKE(&new.pool, slot, new.mask + 1);
    fa_fill(run, new.slots, 0, (new.mask + 1) * sizeof(slot));
    if (fa_ok(run) && old->slots)
        for (size_t i = 0; i <= old->mask && !fa_stopped_at(run, (int64_t)i); i++) {
            if (!old->slots[i].code_plus_one)
                continue;
            size_t at = old->slots[i].hash & new.mask;
            while (new.slots[at].code_plus_one)
                at = (at + 1) & new.mask;
            new.slots[at] = old->slots[i];
        }
    fa_release(&old->pool);
    *old = new;
}

fa_status fa_number(fa_run *run, fa_values values, int32_t *codes, int64_t *firsts,
                    int32_t *distinct) {
    table table = {{run, NULL}, NULL, 0};
    int32_t found = 0;
    for (int64_t first = 0; first < values.count; first += FA_HASH_AHEAD) {
        if (found > FA_MAX_NODES - FA_HASH_AHEAD)
            fa_fail(run, FA_OVERFLOW);
        if (2 * ((size_t)found + FA_HASH_AHEAD) > table.mask)
            grow(&table);
        if (!fa_ok(run) || fa_stopped_at(run, first + FA_HASH_AHEAD - 1))
            break;

        uint64_t hashes[FA_HASH_AHEAD];
        int count = (int)FA_MIN(values.count - first, FA_HASH_AHEAD);
        values.hash(values.context, first, count, hashes);
        for (int i = 0; i < count; i++)
            fa_prefetch(&table.slots[hashes[i] & table.mask]);
        for (int i = 0; i < count; i++)
            for (size_t at = hashes[i];; at++) {
                slot *slot = &table.slots[at & table.mask];
                if (!slot->code_plus_one) {
                    firsts[found] = first + i;
                    slot->hash = hashes[i];
                    slot->code_plus_one = ++found;
                } else if (slot->hash != hashes[i] ||
                           (values.same && !values.same(values.context, first + i,
                                                        firsts[slot->code_plus_one - 1]))) {
                    continue;
                }
                codes[first + i] = slot->code_plus_one - 1;
                break;
            }
    }
    *distinct = found;
    return fa_finish(&table.pool);
}

static void hash_integers(const void *context, int64_t first, int count, uint64_t *hashes) {
    const int64_t *values = context;
    for (int i = 0; i < count; i++)
        hashes[i] = fa_mix((uint64_t)values[first + i]);
}

fa_status fa_number_integers(fa_run *run, const int64_t *values, int64_t count, int32_t *codes,
                             int64_t *firsts, int32_t *distinct) {
    return fa_number(run, (fa_values){count, values, hash_integers, NULL}, codes, firsts, distinct);
}
