/* The only allocator. A pool is a chain of malloc blocks, so no exit path can leak one. */
#include "runtime/runtime.h"

#include <stdlib.h>

enum { ALIGNMENT = 64 };

struct fa_block {
    struct fa_block *previous;
};

void *fa_take(fa_pool *pool, size_t count, size_t size, bool zeroed) {
    const size_t overhead = sizeof(struct fa_block) + ALIGNMENT;
    struct fa_block *block = NULL;
    if (size == 0 || count <= (PTRDIFF_MAX - overhead) / size) {
        size_t bytes = count * size + overhead;
        block = zeroed ? calloc(1, bytes) : malloc(bytes);
    }
    if (!block) {
        fa_fail(pool->run, FA_NO_MEMORY);
        return NULL;
    }
    block->previous = pool->last;
    pool->last = block;
    char *start = (char *)(block + 1);
    return start + (ALIGNMENT - (uintptr_t)start % ALIGNMENT);
}

void fa_release(fa_pool *pool) {
    while (pool->last) {
        struct fa_block *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
}
