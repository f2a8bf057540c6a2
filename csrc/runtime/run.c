/* A run's life: its first failure, and the polls that report progress and may cancel it. */
#include "runtime/platform.h"
#include "runtime/runtime.h"

void fa_run_begin(fa_run *run, int threads, fa_tier tier, size_t memory, fa_poll poll,
                  void *context) {
    run->threads = threads;
    run->tier = tier;
    run->memory = memory;
    run->part = 0;
    run->parts = 1;
    run->poll = poll;
    run->context = context;
    run->owner = fa_thread_id();
    run->next_poll_ns = fa_now_ns() + FA_POLL_NS;
    run->total = 0;
    atomic_init(&run->done, 0);
    atomic_init(&run->status, FA_OK);
}

void fa_fail(fa_run *run, fa_status status) {
    int expected = FA_OK;
    atomic_compare_exchange_strong(&run->status, &expected, (int)status);
}

bool fa_stopped(fa_run *run) {
    if (!fa_ok(run))
        return true;
    if (!run->poll || fa_thread_id() != run->owner || fa_now_ns() < run->next_poll_ns)
        return false;
    if (run->poll(run->context, atomic_load(&run->done), run->total))
        fa_fail(run, FA_CANCELLED);
    run->next_poll_ns = fa_now_ns() + FA_POLL_NS;
    return !fa_ok(run);
}

static bool outer_stopped(void *outer, int64_t done, int64_t total) {
    (void)done;
    (void)total;
    return fa_stopped(outer);
}

void fa_run_within(fa_run *inner, fa_run *outer) {
    fa_run_begin(inner, 1, outer->tier, outer->memory, outer_stopped, outer);
}
