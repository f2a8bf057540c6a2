/* A bitset of LANES bits, held in registers. Define LANES and include a tier's header first.
 *
 * In memory, bitsets lie side by side in an array of words, and are addressed by their place in it.
 */
enum { WORDS = LANES / 64, VECS = WORDS / VEC_WORDS };
_Static_assert(VECS >= 1 && VECS <= 31, "a bitset is whole vectors, whose counts can be added");

typedef struct {
    vec part[VECS];
} bitset;

#define EACH_VEC(i) UNROLLED for (int i = 0; i < VECS; i++)

TIER_INLINE bitset load(const uint64_t *bitsets, int32_t place) {
    const uint64_t *words = bitsets + (size_t)(uint32_t)place * WORDS;
    bitset a;
    EACH_VEC (i)
        a.part[i] = vec_load(words + i * VEC_WORDS);
    return a;
}

TIER_INLINE void store(uint64_t *bitsets, int32_t place, bitset a) {
    uint64_t *words = bitsets + (size_t)(uint32_t)place * WORDS;
    EACH_VEC (i)
        vec_store(words + i * VEC_WORDS, a.part[i]);
}

TIER_INLINE bitset no_bits(void) {
    bitset a;
    EACH_VEC (i)
        a.part[i] = vec_of(0);
    return a;
}

TIER_INLINE bitset all_bits(void) {
    bitset a;
    EACH_VEC (i)
        a.part[i] = vec_of(UINT64_MAX);
    return a;
}

TIER_INLINE bitset either(bitset a, bitset b) {
    EACH_VEC (i)
        a.part[i] = vec_or(a.part[i], b.part[i]);
    return a;
}

TIER_INLINE bitset both(bitset a, bitset b) {
    EACH_VEC (i)
        a.part[i] = vec_and(a.part[i], b.part[i]);
    return a;
}

TIER_INLINE bitset without(bitset a, bitset b) {
    EACH_VEC (i)
        a.part[i] = vec_without(a.part[i], b.part[i]);
    return a;
}

TIER_INLINE bitset differing(bitset a, bitset b) {
    EACH_VEC (i)
        a.part[i] = vec_xor(a.part[i], b.part[i]);
    return a;
}

TIER_INLINE bool is_empty(bitset a) {
    vec any = vec_of(0);
    EACH_VEC (i)
        any = vec_or(any, a.part[i]);
    return vec_is_zero(any);
}

/* Counts whose vec_sum is the popcount. A loop adds these up, and takes that sum once. */
TIER_INLINE vec word_counts(bitset a) {
    vec partial = vec_of(0);
    EACH_VEC (i)
        partial = vec_add(partial, vec_partial_counts(a.part[i]));
    return vec_word_counts(partial);
}

TIER_INLINE int64_t popcount(bitset a) { return vec_sum(word_counts(a)); }
