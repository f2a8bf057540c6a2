/* A call of every kernel on small seeded graphs, each checked against plain loops. They run
 * without Python, so they can be cross-compiled, and run under any sanitizer. */
#ifndef CASES_H
#define CASES_H

#include "fastasp.h"

#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                                           \
    if (!(condition)) {                                                                            \
        printf("%s:%d: %s is false\n", __FILE__, __LINE__, #condition);                            \
        exit(1);                                                                                   \
    }

static inline fa_resources resources(int threads, fa_tier tier) {
    /* With so small a cache, the larger cases prefetch. */
    return (fa_resources){threads, tier, SIZE_MAX, (size_t)1 << 14};
}

/* Whether allocations are being made to fail. */
extern bool faults_are_planted;

/* Makes the graph that the cases use, and its true distances. */
void set_graph(int32_t n, int32_t m, bool directed);

/* Picks the plan that the cases force, from 0 on. False once there are no more. */
bool set_plan(int index);

/* A case gives its kernel's status. With FA_OK it has checked the answer, and exits if wrong. */
typedef struct {
    const char *name;
    fa_status (*run)(fa_run *run);
    bool takes_plan;
    bool may_recover; /* from a failed allocation, by a leaner method */
} test_case;

/* Runs the next statement under each plan that applies to a case. */
#define EACH_PLAN(plan, c) for (int plan = 0; set_plan(plan) && (!plan || (c)->takes_plan); plan++)

extern const test_case cases[];
extern const int case_count;

#endif
