/* What every kernel runs on: one allocator, one way to stop, one way to use threads. */
#ifndef FA_RUNTIME_H
#define FA_RUNTIME_H

#include "fastasp.h"
#include "tuning.h"

#define FA_MIN(a, b) ((a) < (b) ? (a) : (b))
#define FA_MAX(a, b) ((a) > (b) ? (a) : (b))

/* States an invariant, which only the sanitized builds check. */
#ifdef FA_CHECKED
#undef NDEBUG
#include <assert.h>
#define FA_ASSERT(condition) assert(condition)
#else
#define FA_ASSERT(condition) ((void)(0 && (condition)))
#endif

/* The numbers `from` up to, but without, `to`. */
typedef struct {
    int32_t from, to;
} fa_range;

/* ---- Stopping and progress ---- */

static inline fa_status fa_status_of(fa_run *run) {
    return (fa_status)atomic_load_explicit(&run->status, memory_order_relaxed);
}

static inline bool fa_ok(fa_run *run) { return fa_status_of(run) == FA_OK; }

void fa_fail(fa_run *run, fa_status status);

/* Whether to give up. On the caller's thread this also polls, when a poll is due. */
bool fa_stopped(fa_run *run);

/* Begins a run for a kernel that another calls. It stops when `outer` does, but its failure and its
 * progress are its own. */
void fa_run_within(fa_run *inner, fa_run *outer, int threads);

/* fa_stopped for the step'th turn of a tight loop. */
static inline bool fa_stopped_at(fa_run *run, int64_t step) {
    return (step & (FA_POLL_STEPS - 1)) == FA_POLL_STEPS - 1 && fa_stopped(run);
}

/* The test of a loop that must not even begin once the run has stopped. */
static inline bool fa_going(fa_run *run, int64_t step) {
    return fa_ok(run) && !fa_stopped_at(run, step);
}

/* fa_stopped for turns that differ in cost, such as one for each list. `steps` starts at zero. */
static inline bool fa_stopped_after(fa_run *run, int64_t *steps, int64_t more) {
    if ((*steps += more + 1) < FA_POLL_STEPS)
        return false;
    *steps = 0;
    return fa_stopped(run);
}

/* Runs the next statement for each stretch of a range of rows, and polls between them. */
#define FA_EACH_STRETCH(stretch, run, range)                                                       \
    for (fa_range stretch = {(range).from, (range).from};                                          \
         stretch.from = stretch.to, stretch.to += FA_MIN((range).to - stretch.to, FA_POLL_ROWS),   \
                  stretch.from < stretch.to &&                                                     \
                      (stretch.from == (range).from ? fa_ok(run) : !fa_stopped(run));)

static inline void fa_advance(fa_run *run, int64_t done) {
    atomic_fetch_add_explicit(&run->done, done, memory_order_relaxed);
}

/* Both give the time now. They read no clock if `trace` is NULL. */
int64_t fa_start_phase(const fa_trace *trace);
int64_t fa_end_phase(fa_trace *trace, fa_phase phase, int64_t started);

/* ---- Memory ---- */

/* Allocations that are freed together. A failure gives NULL and fails the run, so one fa_ok
 * after several allocations checks them all. Blocks are aligned to a cache line. */
typedef struct {
    fa_run *run;
    struct fa_allocation *last;
} fa_pool;

void *fa_take(fa_pool *pool, size_t count, size_t size, bool zeroed);
void fa_release(fa_pool *pool);

#define FA_TAKE(pool, type, count) ((type *)fa_take(pool, (size_t)(count), sizeof(type), false))
#define FA_ZEROS(pool, type, count) ((type *)fa_take(pool, (size_t)(count), sizeof(type), true))

/* Moves all of `own`'s allocations into `pool`. */
void fa_adopt(fa_pool *pool, fa_pool *own);

/* An allocation that can grow. It is zero to begin with. */
typedef struct {
    void *at;
    size_t room;
} fa_buffer;

bool fa_regrow(fa_pool *pool, fa_buffer *buffer, size_t bytes, size_t kept);

/* Makes room for `bytes`, of which the first `kept` stay as they were. False if memory runs out. */
static inline bool fa_reserve(fa_pool *pool, fa_buffer *buffer, size_t bytes, size_t kept) {
    return bytes < buffer->room || fa_regrow(pool, buffer, bytes, kept);
}

/* memcpy and memset in pieces, with a poll between them. They do nothing once the run has stopped,
 * so `to` may be an allocation that failed. */
void fa_copy(fa_run *run, void *to, const void *from, size_t bytes);
void fa_fill(fa_run *run, void *to, int byte, size_t bytes);
void fa_fill_doubles(fa_run *run, double *to, double value, int32_t count);

/* For a large array that is about to be written in no order. Its first few thousand writes would
 * otherwise each wait for a new page, with no poll between them. */
static inline void fa_prefault(fa_run *run, void *array, size_t bytes) {
    if (bytes > FA_POLL_BYTES)
        fa_fill(run, array, 0, bytes);
}

/* Releases the pool and gives the run's status: how a kernel ends. */
static inline fa_status fa_finish(fa_pool *pool) {
    fa_release(pool);
    return fa_status_of(pool->run);
}

/* ---- Threads ---- */

/* Independent tasks. Each thread has a zeroed `state`, which `prepare` fills from a pool that
 * lasts until the job ends. If all went well, `merge` then gets each state in turn on the
 * caller's thread.
 *
 * `commit` follows each task on the same thread, but in the order of the tasks and one at a time.
 * Floats that it adds to a total give the same bits on any number of threads, provided that the
 * work is cut into the same tasks. A thread waits for its turn, so tasks should be alike in cost.
 * Once the run has stopped, no more are committed. All hooks but `task` may be NULL. */
typedef struct {
    int64_t tasks;
    double work_ns;       /* a rough total, to judge how many threads pay */
    size_t scratch_bytes; /* roughly what `prepare` takes, to cap threads by memory */
    size_t state_size;
    void *shared;
    void (*prepare)(void *shared, void *state, fa_pool *pool);
    void (*task)(void *shared, void *state, int64_t index);
    void (*commit)(void *shared, void *state, int64_t index);
    void (*merge)(void *shared, void *state);
} fa_job;

fa_status fa_run_job(fa_run *run, const fa_job *job);

static inline int64_t fa_batches(int64_t count, int64_t size) { return (count + size - 1) / size; }

#endif
