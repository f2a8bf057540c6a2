/* Checks of the job runner's ordered commits. */
#ifndef JOBS_H
#define JOBS_H

#include "fastasp.h"

/* A case: a sum of floats on the run's threads must equal the plain loop's, bit for bit. */
fa_status ordered_sum(fa_run *run);

/* A thread that waits for its turn must give up when the run is cancelled or fails. It needs
 * threads that can start, and it hangs or exits if that is not so. */
void check_waiting_threads_stop(void);

#endif
