/* The mass that each lane of a sweep has just reached.
 *
 * A row's mass is added once for each byte of its new bits, to a table that has an entry for each
 * value of that byte. The tables are then turned into a sum for each bit. */
#ifndef FA_LEVEL_MASS_H
#define FA_LEVEL_MASS_H

#include "sweep/sweep.h"

/* Scratch, which is zero before and after each level. */
typedef struct {
    double of_byte[FA_MOST_LANES / 8][256];
} fa_mass_tables;

/* `mass` is per node, and `sums` per lane. */
void fa_mass_of_level(const fa_sweep *sweep, const double *mass, fa_mass_tables *tables,
                      double *sums);

#endif
