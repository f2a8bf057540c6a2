/* The only allocator. A pool is a chain of malloc blocks, so no exit path can leak one. */
#include "runtime/platform.h"
#include "runtime/runtime.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

struct fa_allocation {
    struct fa_allocation *previous;
};

static void *start_of(struct fa_allocation *block) {
    char *start = (char *)(block + 1);
    return start + (ALIGNMENT - (uintptr_t)start % ALIGNMENT);
}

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
    return start_of(block);
}

bool fa_regrow(fa_pool *pool, fa_buffer *buffer, size_t bytes, size_t kept) {
    const size_t room = FA_MAX(bytes + ALIGNMENT, 2 * buffer->room);
    void *at = fa_take(pool, room, 1, false);
    if (!at)
        return false;
    if (buffer->at) {
        memcpy(at, buffer->at, kept);
        struct fa_allocation **link = &pool->last;
        while (start_of(*link) != buffer->at)
            link = &(*link)->previous;
        struct fa_allocation *old = *link;
        *link = old->previous;
        free(old);
    }
    *buffer = (fa_buffer){at, room};
    return true;
}

void fa_adopt(fa_pool *pool, fa_pool *own) {
    struct fa_allocation **first = &own->last;
    while (*first)
        first = &(*first)->previous;
    *first = pool->last;
    pool->last = own->last;
    own->last = NULL;
}

void fa_release(fa_pool *pool) {
    while (pool->last) {
        struct fa_allocation *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
}
