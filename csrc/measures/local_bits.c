#include "measures/local_bits.h"
#include "runtime/bits.h"

const fa_node_bits *fa_bit_matrix(fa_pool *pool, const fa_graph *graph) {
    fa_node_bits *matrix = FA_ZEROS(pool, fa_node_bits, graph->n);
    for (int32_t v = 0; v < graph->n && matrix; v++)
        FA_EACH (p, graph->out, v)
            fa_set_bit(matrix[v].words, *p);
    return matrix;
}

/* Clears the neighbours of the frontier from `unseen`, and stops as soon as that is empty. */
static inline void advance(const fa_node_bits *matrix, const fa_node_bits *frontier,
                           fa_node_bits *unseen, int words) {
    for (int w = 0; w < words; w++)
        for (uint64_t bits = frontier->words[w]; bits; bits &= bits - 1) {
            const uint64_t *row = matrix[64 * w + fa_lowest_bit(bits)].words;
            uint64_t left = 0;
            for (int i = 0; i < words; i++)
                left |= unseen->words[i] &= ~row[i];
            if (!left)
                return;
        }
}

static inline double sum_inverses(const fa_node_bits *matrix, fa_nodes members, int words) {
    fa_node_bits all = {{0}};
    for (int32_t i = 0; i < members.count; i++)
        fa_set_bit(all.words, members.nodes[i]);
    double sum = 0;
    for (int32_t i = 0; i < members.count; i++) {
        fa_node_bits frontier = {{0}}, unseen = all;
        fa_set_bit(frontier.words, members.nodes[i]);
        unseen.words[members.nodes[i] / 64] ^= frontier.words[members.nodes[i] / 64];
        for (int depth = 1, left = members.count - 1, found = 1; left && found;
             depth++, left -= found) {
            const fa_node_bits before = unseen;
            advance(matrix, &frontier, &unseen, words);
            found = 0;
            for (int w = 0; w < words; w++)
                found += fa_popcount(frontier.words[w] = before.words[w] ^ unseen.words[w]);
            sum += (double)found / depth;
        }
    }
    return sum;
}

double fa_inverses_among(const fa_node_bits *matrix, int32_t n, fa_nodes members) {
    /* A constant argument lets the compiler keep a set in registers. */
    return n <= FA_MOST_BIT_NODES / 2 ? sum_inverses(matrix, members, FA_MOST_BIT_NODES / 128)
                                      : sum_inverses(matrix, members, FA_MOST_BIT_NODES / 64);
}
