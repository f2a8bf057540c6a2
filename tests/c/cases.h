/* A call of every kernel on small seeded graphs, each checked against plain loops. They run
 * without Python, so they can be cross-compiled, and run under any sanitizer. */
#ifndef CASES_H
#define CASES_H

#include "fastasp.h"

/* Makes the graph that the cases use, and its true distances. */
void set_graph(int32_t n, int32_t m, bool directed);

/* A case gives its kernel's status. With FA_OK it has checked the answer, and exits if wrong. */
typedef struct {
    const char *name;
    fa_status (*run)(fa_run *run);
} test_case;

extern const test_case cases[];
extern const int case_count;

#endif
