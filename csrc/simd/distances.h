/* A register of distances: of 16 bits if SHORT_DISTANCES is defined, and otherwise doubles. FAR is
 * no path. Include a tier's header first. */
#include <math.h>

#ifdef SHORT_DISTANCES

typedef uint16_t distance;
typedef uint32_t stored_length; /* the same distance in both halves */
typedef svec distances;
enum { PER_VECTOR = VEC_SHORTS };
#define FAR UINT16_MAX

TIER_INLINE distances spread(stored_length length) { return svec_of_pair(length); }
TIER_INLINE distances all_at(distance x) { return svec_of_pair(x * 0x10001u); }
TIER_INLINE distances load(const distance *at) { return svec_load(at); }
TIER_INLINE void store(distance *at, distances a) { svec_store(at, a); }
TIER_INLINE distances plus(distances a, distances b) { return svec_add(a, b); }
TIER_INLINE distances least(distances a, distances b) { return svec_min(a, b); }
TIER_INLINE void transpose(distances *square) { svec_transpose(square); }
TIER_INLINE dvec as_doubles(const distance *at) { return dvec_from_shorts(at); }

/* FAR stays FAR, unless `low` is FAR too. */
TIER_INLINE distances minus(distances a, distances low) {
    return svec_max(svec_subtract(a, low), svec_equal(a, all_at(FAR)));
}

/* The greater of the two, if `a` is not FAR. */
TIER_INLINE distances greatest_finite(distances high, distances a) {
    return svec_max(high, svec_subtract(a, svec_equal(a, all_at(FAR))));
}

/* Adds 1 to `count` where a equals b. */
TIER_INLINE distances count_equal(distances count, distances a, distances b) {
    return svec_subtract(count, svec_equal(a, b));
}

#else

typedef double distance, stored_length;
typedef dvec distances;
enum { PER_VECTOR = VEC_WORDS };
#define FAR INFINITY

TIER_INLINE distances spread(stored_length length) { return dvec_of(length); }
TIER_INLINE distances all_at(distance x) { return dvec_of(x); }
TIER_INLINE distances load(const distance *at) { return dvec_load(at); }
TIER_INLINE void store(distance *at, distances a) { dvec_store(at, a); }
TIER_INLINE distances plus(distances a, distances b) { return dvec_add(a, b); }
TIER_INLINE distances least(distances a, distances b) { return dvec_min(a, b); }
TIER_INLINE void transpose(distances *square) { dvec_transpose(square); }
TIER_INLINE dvec as_doubles(const distance *at) { return dvec_load(at); }
TIER_INLINE distances minus(distances a, distances low) { return dvec_subtract(a, low); }

TIER_INLINE distances greatest_finite(distances high, distances a) {
    return dvec_max(high, dvec_unless(dvec_below(dvec_of(DBL_MAX), a), a));
}

TIER_INLINE distances count_equal(distances count, distances a, distances b) {
    return dvec_add(count, dvec_unless(vec_or(dvec_below(a, b), dvec_below(b, a)), dvec_of(1)));
}

#endif
