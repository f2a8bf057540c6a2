/* Fails the Nth allocation of every case, for every N, and then makes threads fail to start.
 * Link with --wrap for malloc, calloc, free and pthread_create. */
#include "cases.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>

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

static long passed, failed;

static void expect(bool condition, const test_case *c, const char *what, long n) {
    passed += condition;
    if (!condition && ++failed)
        printf("%s, N = %ld: %s\n", c->name, n, what);
}

static fa_status run_case(const test_case *c, int threads) {
    fa_run run;
    fa_run_begin(&run, resources(threads, fa_tier_available(FA_AVX2) ? FA_AVX2 : FA_SCALAR), NULL,
                 NULL);
    return c->run(&run);
}

/* `growth` 1 tries every N. Larger graphs, which start threads, try every N up to 80 and then a
 * thinning series, since their later allocations repeat the earlier ones for each block or row. */
static void fail_each_allocation(const test_case *c, int threads, double growth) {
    for (long n = 1;; n = n < 80 || growth == 1 ? n + 1 : (long)((double)n * growth)) {
        countdown = n;
        fa_status status = run_case(c, threads);
        bool struck = countdown <= 0;
        countdown = -1;
        expect(status == (struck ? FA_NO_MEMORY : FA_OK) || (status == FA_OK && c->may_recover), c,
               "wrong status", n);
        expect(live == 0, c, "leak", n);
        live = 0;
        if (!struck)
            return; /* and so the call after a failure worked */
    }
}

int main(void) {
    faults_are_planted = true;
    for (int i = 0; i < 4; i++) {
        bool large = i >= 2;
        set_graph(large ? 1200 : 90, large ? 3000 : 150, i % 2);
        for (const test_case *c = cases; c < cases + case_count; c++)
            EACH_PLAN (plan, c) {
                fail_each_allocation(c, large ? 3 : 1, large ? 1.5 : 1);
                for (long allowed = 0; allowed < 2; allowed++) {
                    threads_allowed = allowed;
                    expect(run_case(c, 3) == FA_OK && live == 0, c, "failed without threads",
                           allowed);
                }
                threads_allowed = 1 << 30;
            }
    }
    printf("%ld passed, %ld failed\n", passed, failed);
    return failed != 0;
}
