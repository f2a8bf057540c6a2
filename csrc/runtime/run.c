/* A run's life: its first failure, and the polls that report progress and may cancel it. */
#include "runtime/platform.h"
#include "runtime/runtime.h"

void fa_run_begin(fa_run *run, fa_resources resources, fa_poll poll, void *context) {
    run->has = resources;
    run->poll = poll;
    run->context = context;
    run->owner = fa_thread_id();
    run->poll_ns = FA_POLL_NS;
    run->polled_at_ns = fa_now_ns();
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
    if (!run->poll || fa_thread_id() != run->owner ||
        fa_now_ns() - run->polled_at_ns < run->poll_ns)
        return false;
    if (run->poll(run->context, atomic_load(&run->done), run->total))
        fa_fail(run, FA_CANCELLED);
    run->polled_at_ns = fa_now_ns();
    return !fa_ok(run);
}

static bool outer_stopped(void *outer, int64_t done, int64_t total) {
    (void)done;
    (void)total;
    return fa_stopped(outer);
}

void fa_run_within(fa_run *inner, fa_run *outer, int threads) {
    fa_run_begin(inner, outer->has, outer_stopped, outer);
    inner->has.threads = threads;
    inner->poll_ns = outer->poll_ns;
}

int64_t fa_start_phase(const fa_trace *trace) { return trace ? fa_now_ns() : 0; }

int64_t fa_end_phase(fa_trace *trace, fa_phase phase, int64_t started) {
    int64_t now = fa_start_phase(trace);
    if (trace)
        trace->phase_ns[phase] += now - started;
    return now;
}
