/* Dijkstra's search from both ends. It stops once the least distances in the two heaps add up to at
 * least the length of the best path found. */
#ifndef FA_LENGTH_MEETING_H
#define FA_LENGTH_MEETING_H

#include "single/dijkstra.h"

typedef struct {
    fa_dijkstra halves[2]; /* from the source, and back from the target */
    /* If this share is not 0, the search goes on until each path that is longer than the best by at
     * most that much has all its nodes settled, in one half or the other. */
    double slack;
    /* The best path so far: its length, the node where the halves meet, and that node's parents. */
    double best;
    int32_t middle, parents[2];
    double work_ns; /* of the searches so far */
} fa_length_meeting;

/* On FA_LENGTH_PAIR_SCRATCH(n) bytes. */
fa_length_meeting fa_length_meeting_in(fa_run *run, const fa_graph *graph, void *scratch);

/* Gives the distance, or infinity. One of the next two must follow. */
double fa_meet_by_lengths(fa_length_meeting *m, const fa_length_pair_query *query, int32_t source,
                          int32_t target);

void fa_end_meeting(fa_length_meeting *m);

/* Ends the meeting, and gives its path, which lasts until the next. */
fa_nodes fa_path_of_meeting(fa_length_meeting *m, int32_t n);

#endif
