/* Runs every case on every tier that this CPU has, on three threads. Arguments name the tiers that
 * must be among them, so that a missing one cannot pass unseen. */
#include "cases.h"

#include <stdio.h>
#include <string.h>

static const char *const names[] = {"scalar", "neon", "avx2", "avx512"};

int main(int argc, char **argv) {
    const int32_t sizes[][2] = {{40, 50}, {513, 900}, {1200, 1500}, {1200, 6000}};
    int passed = 0, failed = 0;
    for (fa_tier tier = FA_SCALAR; tier <= FA_AVX512; tier++)
        for (int i = 1; i < argc; i++)
            failed += !strcmp(argv[i], names[tier]) && !fa_tier_available(tier);
    for (int i = 0; i < 8; i++) {
        set_graph(sizes[i / 2][0], sizes[i / 2][1], i % 2);
        for (fa_tier tier = FA_SCALAR; tier <= FA_AVX512; tier++)
            for (int c = 0; c < case_count && fa_tier_available(tier); c++) {
                fa_run run;
                fa_run_begin(&run, 3, tier, SIZE_MAX, NULL, NULL);
                if (cases[c].run(&run) == FA_OK)
                    passed++;
                else
                    failed += printf("%s failed on %s\n", cases[c].name, names[tier]) > 0;
            }
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed != 0;
}
