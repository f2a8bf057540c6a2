/* Runs every case on three threads, on every tier that this CPU has. An argument names the one tier
 * to run, which must be there. */
#include "cases.h"
#include "jobs.h"
#include "runtime/platform.h"

#include <stdio.h>
#include <string.h>

static const char *const names[] = {"scalar", "neon", "avx2", "avx512"};

static bool is_run(fa_tier tier, const char *named) {
    return fa_tier_available(tier) && (!named || !strcmp(named, names[tier]));
}

/* fa_now_ns must count nanoseconds, in far finer steps than the 16 ms of Windows' usual clock. */
static void check_clock(void) {
    const int64_t start = fa_now_ns();
    int64_t finest = INT64_MAX;
    for (int i = 0; i < 100; i++) {
        fa_nap(); /* of 0.1 ms or more */
        int64_t before = fa_now_ns(), after;
        while ((after = fa_now_ns()) == before)
            continue;
        finest = after - before < finest ? after - before : finest;
    }
    const double seconds = (double)(fa_now_ns() - start) / 1e9;
    CHECK(0 < finest && finest < 100000);
    CHECK(0.01 <= seconds && seconds < 60);
}

int main(int argc, char **argv) {
    const int32_t sizes[][2] = {{40, 50}, {513, 900}, {1200, 1500}, {1200, 6000}};
    const char *named = argc > 1 ? argv[1] : NULL;
    int passed = 0, failed = 0;
    for (int i = 0; i < 8; i++) {
        set_graph(sizes[i / 2][0], sizes[i / 2][1], i % 2);
        for (fa_tier tier = FA_SCALAR; tier <= FA_AVX512; tier++)
            for (int c = 0; c < case_count && is_run(tier, named); c++)
                EACH_PLAN (plan, &cases[c]) {
                    fa_run run;
                    fa_run_begin(&run, resources(3, tier), NULL, NULL);
                    if (cases[c].run(&run) == FA_OK)
                        passed++;
                    else
                        failed += printf("%s failed on %s, plan %d\n", cases[c].name, names[tier],
                                         plan) > 0;
                }
    }
    check_waiting_threads_stop();
    check_clock();
    for (fa_tier tier = FA_SCALAR; tier <= FA_AVX512; tier++)
        if (is_run(tier, named))
            printf("ran %s\n", names[tier]);
    printf("%d passed, %d failed\n", passed, failed);
    return failed || !passed;
}
