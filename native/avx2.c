/*
 * The engine of eight lanes, for primes below 2^30.
 *
 * Reductions are put off, as in Harvey's butterflies: residues are below 4p on the way to a spectrum, and below 2p on
 * the way back.
 */

#include "engine.h"

#ifdef __x86_64__

#include "avx2.inc"

enum { PRIME_COUNT = 20, SLACK = 4, PIECE_BITS = 30 };

typedef Factor Sum;

typedef struct {
    Vector p, twice, minus_inverse;
} Field;

INLINE Vector below(Vector x, Vector bound) { return _mm256_min_epu32(x, sub(x, bound)); }

INLINE Field field_of(const Prime *prime) {
    return (Field){broadcast(prime->mod.m), broadcast(2 * prime->mod.m), broadcast(-prime->inverse)};
}

INLINE Vector canonical(Vector x, Field f) { return below(below(x, f.twice), f.p); }
INLINE Vector plus(Vector x, Vector y, Field f) { return below(add(x, y), f.p); }
INLINE Vector negated(Vector x, Field f) { return sub(f.p, x); }
INLINE Vector unsigned_piece(Vector x, Field f) { return add(x, f.p); }
INLINE Sum first_term(Factor x, Factor y) { return products(x, y); }

INLINE Sum add_term(Sum sum, Factor x, Factor y, Field f) {
    Sum term = first_term(x, y);
    return (void)f, (Sum){_mm256_add_epi64(sum.even, term.even), _mm256_add_epi64(sum.odd, term.odd)};
}

INLINE Factor quotient_of(Sum sum, Field f) { return first_term(sum, (Factor){f.minus_inverse, f.minus_inverse}); }

/* Montgomery's division by 2^32. The result is below sum / 2^32 + p. */
INLINE Vector divided(Sum sum, Factor quotient, Field f) {
    return upper_halves(add_term(sum, quotient, (Factor){f.p, f.p}, f));
}

INLINE Twiddle twiddle_of(Vector root, Field f) { return (Twiddle){factor_of(root), quotient_of(factor_of(root), f)}; }

INLINE Vector times(Vector x, Twiddle w, Field f) {
    return divided(first_term(factor_of(x), w.root), first_term(factor_of(x), w.quotient), f);
}

/* For a sum below 12 * 2^30 p. */
INLINE Vector total(Sum sum, Field f) { return below(divided(sum, quotient_of(sum, f), f), f.twice); }

INLINE Vector product(Vector x, Vector y, Field f) {
    Sum sum = first_term(factor_of(below(x, f.twice)), factor_of(below(y, f.twice)));
    return divided(sum, quotient_of(sum, f), f);
}

INLINE void split(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector kept = below(*x, f.twice), turned = times(*y, w, f);
    *x = add(kept, turned);
    *y = sub(add(kept, f.twice), turned);
}

INLINE void join(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector difference = sub(add(*x, f.twice), *y);
    *x = below(add(*x, *y), f.twice);
    *y = times(difference, w, f);
}

INLINE Vector load_scaled(const word *at, Factor low, Factor high, Field f) {
    Sum sum = add_term(first_term(factor_of(HALVES(at, 0x88)), low), factor_of(HALVES(at, 0xdd)), high, f);
    return divided(sum, quotient_of(sum, f), f);
}

#include "transform.inc"
#include "wrapping.inc"
#include "digits.inc"

#ifdef __clang__
#pragma clang attribute pop
#endif

const Engine avx2_engine = {
    .largest_prime = (1 << 30) - 1,
    .level_cost = 0.33,
    .block_cost = 0.07,
    .fixed_cost = 1.3,
    /* They are above 2^29, the size of a signed piece. Their roots of unity have order 2^23, then 2^22, then 2^21. */
    .prime_values = {998244353, 897581057, 880803841, 754974721, 645922817, 595591169, 985661441, 943718401, 935329793,
                     918552577, 683671553, 666894337, 1012924417, 1004535809, 975175681, 962592769, 950009857,
                     924844033, 899678209, 824180737},
    FROM_TRANSFORM_INC,
    FROM_OTHER_TEMPLATES,
};

#endif
