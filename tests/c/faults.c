/* Fails the Nth allocation of every case, for every N, and then makes threads fail to start.
 * It also cancels each case at its Nth poll. Link with --wrap for malloc, calloc, free,
 * pthread_create and clock_gettime. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>

/* The allocation that takes `countdown` to 0 fails. `live` counts the blocks not yet freed. */
static _Atomic long countdown, live, threads_allowed = 1 << 30;

void *__real_malloc(size_t);
void *__real_calloc(size_t, size_t);
void __real_free(void *);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

static bool is_granted(void) {
    bool granted = --countdown != 0;
    live += granted;
    return granted;
}

void *__wrap_malloc(size_t size) { return is_granted() ? __real_malloc(size) : NULL; }

void *__wrap_calloc(size_t count, size_t size) {
    return is_granted() ? __real_calloc(count, size) : NULL;
}

void __wrap_free(void *block) {
    live -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*body)(void *), void *argument) {
    return threads_allowed-- > 0 ? __real_pthread_create(thread, attributes, body, argument)
                                 : EAGAIN;
}

/* While `clock_races` is set, each reading of the clock gains a second, so a poll is always due. */
static _Atomic long raced_seconds;
static bool clock_races;

int __real_clock_gettime(clockid_t, struct timespec *);

int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
    const int result = __real_clock_gettime(clock, now);
    now->tv_sec += raced_seconds += clock_races;
    return result;
}

static bool cancels(void *polls_left, int64_t done, int64_t total) {
    (void)done;
    (void)total;
    return --*(long *)polls_left <= 0;
}

static long passed, failed;

static void expect(bool condition, const test_case *c, const char *what, long n) {
    passed += condition;
    if (!condition && ++failed)
        printf("%s, N = %ld: %s\n", c->name, n, what);
}

/* `polls_left` may be NULL, for a run that is never cancelled. */
static fa_status run_case(const test_case *c, int threads, long *polls_left) {
    fa_run run;
    fa_run_begin(&run, resources(threads, fa_tier_available(FA_AVX2) ? FA_AVX2 : FA_SCALAR),
                 polls_left ? cancels : NULL, polls_left);
    return c->run(&run);
}

/* `growth` 1 tries every N. Larger graphs, which start threads, try every N up to 80 and then a
 * thinning series, since their later allocations repeat the earlier ones for each block or row. */
static void fail_each_allocation(const test_case *c, int threads, double growth) {
    for (long n = 1;; n = n < 80 || growth == 1 ? n + 1 : (long)((double)n * growth)) {
        countdown = n;
        fa_status status = run_case(c, threads, NULL);
        bool struck = countdown <= 0;
        countdown = -1;
        expect(status == (struck ? FA_NO_MEMORY : FA_OK) || (status == FA_OK && c->may_recover), c,
               "wrong status", n);
        expect(live == 0, c, "leak", n);
        live = 0;
        if (!struck)
            return; /* the case has no Nth allocation, and has worked after all its failures */
    }
}

/* Tries every N up to `dense`, which on a small graph covers the steps that prepare a search, and
 * then a thinning series. */
static void cancel_at_each_poll(const test_case *c, long dense) {
    clock_races = true;
    for (long n = 1, left = 0; left <= 0; n += n < dense ? 1 : (n + 1) / 2) {
        left = n;
        const fa_status status = run_case(c, 1, &left);
        expect(status == (left > 0 ? FA_OK : FA_CANCELLED), c, "wrong status when cancelled", n);
        expect(live == 0, c, "leak when cancelled", n);
        live = 0;
    }
    clock_races = false;
}

int main(void) {
    faults_are_planted = true;
    for (int i = 0; i < 4; i++) {
        bool large = i >= 2;
        set_graph(large ? 1200 : 90, large ? 3000 : 150, i % 2);
        for (const test_case *c = cases; c < cases + case_count; c++)
            EACH_PLAN (plan, c) {
                fail_each_allocation(c, large ? 3 : 1, large ? 1.5 : 1);
                if (!large || !plan)
                    cancel_at_each_poll(c, large ? 0 : 400);
                for (long allowed = 0; allowed < 2; allowed++) {
                    threads_allowed = allowed;
                    expect(run_case(c, 3, NULL) == FA_OK && live == 0, c, "failed without threads",
                           allowed);
                }
                threads_allowed = 1 << 30;
            }
    }
    printf("%ld passed, %ld failed\n", passed, failed);
    return failed != 0;
}
