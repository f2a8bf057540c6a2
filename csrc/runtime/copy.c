/* memcpy and memset in pieces, so that Ctrl-C is heard while a huge array is written. */
#include "runtime/runtime.h"

#include <string.h>

/* Whether to write the piece at `done`. The first needs no poll, and most arrays have only one. */
static bool has_more(fa_run *run, size_t done, size_t bytes) {
    return done < bytes && (done ? !fa_stopped(run) : fa_ok(run));
}

void fa_copy(fa_run *run, void *to, const void *from, size_t bytes) {
    for (size_t done = 0; has_more(run, done, bytes); done += FA_POLL_BYTES)
        memcpy((char *)to + done, (const char *)from + done, FA_MIN(FA_POLL_BYTES, bytes - done));
}

void fa_fill(fa_run *run, void *to, int byte, size_t bytes) {
    for (size_t done = 0; has_more(run, done, bytes); done += FA_POLL_BYTES)
        memset((char *)to + done, byte, FA_MIN(FA_POLL_BYTES, bytes - done));
}

void fa_fill_doubles(fa_run *run, double *to, double value, int32_t count) {
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, count}))
        for (int32_t i = stretch.from; i < stretch.to; i++)
            to[i] = value;
}
