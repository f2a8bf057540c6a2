/* FA_DOUBLE_LANES doubles, held in registers. Include a tier's header first. */
enum { PARTS = FA_DOUBLE_LANES / VEC_WORDS };

typedef struct {
    dvec part[PARTS];
} doubles;

#define EACH_PART(i) UNROLLED for (int i = 0; i < PARTS; i++)

TIER_INLINE dvec part_of(const fa_doubles *from, int i) {
    return dvec_load(from->lane + i * VEC_WORDS);
}

TIER_INLINE doubles load(const fa_doubles *from) {
    doubles a;
    EACH_PART (i)
        a.part[i] = part_of(from, i);
    return a;
}

TIER_INLINE void store(fa_doubles *to, doubles a) {
    EACH_PART (i)
        dvec_store(to->lane + i * VEC_WORDS, a.part[i]);
}

TIER_INLINE doubles all_of(double x) {
    doubles a;
    EACH_PART (i)
        a.part[i] = dvec_of(x);
    return a;
}

/* Of entries that are not negative. */
TIER_INLINE double greatest_of(dvec a) {
    _Alignas(64) double entries[VEC_WORDS];
    dvec_store(entries, a);
    double greatest = 0;
    for (int i = 0; i < VEC_WORDS; i++)
        greatest = FA_MAX(greatest, entries[i]);
    return greatest;
}
