#include "measures/level_mass.h"

#include <string.h>

/* The upper half of a table is the values that have its top bit. */
static void empty_table(double *table, double *sums) {
    for (int bit = 7; bit >= 0; bit--)
        for (int value = 0; value < 1 << bit; value++) {
            sums[bit] += table[value + (1 << bit)];
            table[value] += table[value + (1 << bit)];
        }
    memset(table, 0, 256 * sizeof *table);
}

void fa_mass_of_level(const fa_sweep *sweep, const double *mass, fa_mass_tables *tables,
                      double *sums) {
    const int32_t words = (int32_t)fa_batches(sweep->block.count, 64),
                  *node_of = sweep->prepared->node_of;
    const bool by_tables = sweep->changed_count >= FA_TABLED_ROWS;
    const fa_range rows = fa_block_rows(sweep);
    memset(sums, 0, (size_t)words * 64 * sizeof *sums);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice)
            FA_EACH_ROW (row, w, sweep->changed.words[w]) {
                const uint64_t *now = fa_bitset_at(sweep, sweep->now, row),
                               *before = fa_bitset_at(sweep, sweep->before, row);
                const double own = mass[node_of ? node_of[row] : row];
                for (int32_t word = 0; word < words; word++) {
                    uint64_t gained = now[word] & ~before[word];
                    if (by_tables && gained)
                        for (int byte = 0; byte < 8; byte++)
                            tables->of_byte[8 * word + byte][gained >> 8 * byte & 255] += own;
                    for (; !by_tables && gained; gained &= gained - 1)
                        sums[64 * word + fa_lowest_bit(gained)] += own;
                }
            }
    for (int32_t byte = 0; by_tables && byte < 8 * words; byte++)
        empty_table(tables->of_byte[byte], sums + 8 * byte);
}
