/* All that the core needs from the operating system. */
#ifndef FA_PLATFORM_H
#define FA_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
typedef void *fa_thread_handle;
#else
#include <pthread.h>
typedef pthread_t fa_thread_handle;
#endif

typedef struct {
    fa_thread_handle handle;
    void (*body)(void *);
    void *argument;
    bool is_pinned; /* at birth; `cores` are then those that it may use afterwards */
    uint64_t cores[16];
} fa_thread;

bool fa_thread_start(fa_thread *thread);
void fa_thread_join(fa_thread *thread);
uintptr_t fa_thread_id(void);
void fa_yield(void);
void fa_nap(void);
int64_t fa_now_ns(void);

/* Random reads of a large array miss the TLB less on huge pages. The system may say no. */
void fa_ask_for_huge_pages(void *start, size_t bytes);

#endif
