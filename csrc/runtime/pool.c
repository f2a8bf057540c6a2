/* The only allocator. A pool is a chain of malloc blocks, so no exit path can leak one. */
#include "runtime/platform.h"
#include "runtime/runtime.h"

#include <stdlib.h>

enum { ALIGNMENT = 64 };

struct fa_allocation {
    struct fa_allocation *previous;
};

void *fa_take(fa_pool *pool, size_t count, size_t size, bool zeroed) {
    const size_t overhead = sizeof(struct fa_allocation) + ALIGNMENT;
    struct fa_allocation *block = NULL;
    if (size == 0 || count <= (PTRDIFF_MAX - overhead) / size) {
        size_t bytes = count * size + overhead;
        block = zeroed ? calloc(1, bytes) : malloc(bytes);
    }
    if (!block) {
        fa_fail(pool->run, FA_NO_MEMORY);
        return NULL;
    }
    if (!zeroed && count * size >= FA_HUGE_PAGE_BYTES)
        fa_ask_for_huge_pages(block, count * size);
    block->previous = pool->last;
    pool->last = block;
    char *start = (char *)(block + 1);
    return start + (ALIGNMENT - (uintptr_t)start % ALIGNMENT);
}

void fa_release(fa_pool *pool) {
    while (pool->last) {
        struct fa_allocation *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
}
