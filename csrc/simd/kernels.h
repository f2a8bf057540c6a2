/* Included last by each tier's file, to compile the row loops with that tier's primitives. */
#include "search/lanes.h"
#include "search/step.h"
#include "knockout/losses.h"

const fa_kernels TIER_KERNELS = {pull,        push,         settle,        count_lanes,
                                 weigh_lanes, find_parents, spread_losses, confirm_losses};
