#include "jobs.h"
#include "cases.h"
#include "runtime/bits.h"
#include "runtime/platform.h"
#include "runtime/runtime.h"

#include <string.h>

enum { TASKS = 24, WIDTH = 64, NO_SWAP = TASKS };
/* An estimate of the work, in ns, so large that the runner starts every thread. */
#define WORTH_THREADS 1e12

/* ---- The sum ---- */

typedef struct {
    double total[WIDTH];
    int64_t commits;
} sum;

/* Of either sign and with every bit in use, so that nearly each addition rounds. */
static double term(int64_t task, int i) {
    return (double)(int64_t)fa_mix((uint64_t)(task * WIDTH + i + 1)) / 3;
}

/* The sum in the order of the tasks, but with `swap` and `swap` + 1 in each other's places. */
static sum plain_sum(int swap) {
    sum s = {{0}, TASKS};
    for (int turn = 0; turn < TASKS; turn++)
        for (int i = 0; i < WIDTH; i++)
            s.total[i] += term(turn + (turn == swap) - (turn == swap + 1), i);
    return s;
}

static void take_partial(void *shared, void *state, fa_pool *pool) {
    (void)shared;
    *(double **)state = FA_TAKE(pool, double, WIDTH);
}

static void fill_partial(void *shared, void *state, int64_t task) {
    (void)shared;
    /* So that later tasks often end before earlier ones. */
    for (int64_t naps = 3 - task % 4; naps > 0; naps--)
        fa_nap();
    for (int i = 0; i < WIDTH; i++)
        (*(double **)state)[i] = term(task, i);
}

static void add_partial(void *shared, void *state, int64_t task) {
    (void)task;
    sum *s = shared;
    for (int i = 0; i < WIDTH; i++)
        s->total[i] += (*(double **)state)[i];
    s->commits++;
}

fa_status ordered_sum(fa_run *run) {
    const sum expected = plain_sum(NO_SWAP);
    /* The first two terms commute. Any later swap must show, or this case would prove little. */
    for (int swap = 1; swap + 1 < TASKS; swap++) {
        const sum swapped = plain_sum(swap);
        CHECK(memcmp(&swapped, &expected, sizeof(sum)));
    }
    sum found = {{0}, 0};
    const fa_status status = fa_run_job(run, &(fa_job){.tasks = TASKS,
                                                       .work_ns = WORTH_THREADS,
                                                       .state_size = sizeof(double *),
                                                       .shared = &found,
                                                       .prepare = take_partial,
                                                       .task = fill_partial,
                                                       .commit = add_partial});
    CHECK(status != FA_OK || !memcmp(&found, &expected, sizeof(sum)));
    return status;
}

/* ---- Stopping ---- */

/* One of two threads holds a task until the run stops, so the other is left waiting for its turn.
 */
typedef struct {
    fa_run run;
    bool caller_holds;
    _Atomic int64_t held, passed; /* the task being held, and the other thread's latest; or -1 */
    int64_t commits;
} standoff;

static bool is_behind_held_task(standoff *s) { return s->held >= 0 && s->passed > s->held; }

static void hold_or_pass(void *shared, void *state, int64_t task) {
    (void)state;
    standoff *s = shared;
    if ((fa_thread_id() == s->run.owner) != s->caller_holds) {
        while (s->held < 0)
            fa_nap();
        s->passed = task;
        return;
    }
    for (s->held = task; fa_ok(&s->run); fa_nap())
        if (s->caller_holds && is_behind_held_task(s))
            fa_fail(&s->run, FA_NO_MEMORY);
}

static void count_commit(void *shared, void *state, int64_t task) {
    (void)state;
    CHECK(task == ((standoff *)shared)->commits++);
}

static bool cancel_once_waiting(void *context, int64_t done, int64_t total) {
    (void)done;
    (void)total;
    return is_behind_held_task(context);
}

void check_waiting_threads_stop(void) {
    for (int caller_holds = 0; caller_holds < 2; caller_holds++) {
        standoff s = {.caller_holds = caller_holds, .held = -1, .passed = -1};
        fa_run_begin(&s.run, resources(2, FA_SCALAR), cancel_once_waiting, &s);
        const fa_status status = fa_run_job(&s.run, &(fa_job){.tasks = TASKS,
                                                              .work_ns = WORTH_THREADS,
                                                              .shared = &s,
                                                              .task = hold_or_pass,
                                                              .commit = count_commit});
        CHECK(status == (caller_holds ? FA_NO_MEMORY : FA_CANCELLED));
        CHECK(s.commits <= s.held && s.passed == s.held + 1);
    }
}
