/*
 * The engine of eight lanes for a modulus from 2^30 to 2^32 that has roots of unity of its own. A lane has no bit to
 * spare, so each residue is fully reduced.
 */

#include "engine.h"

#ifdef __x86_64__

#include "avx2.inc"

enum { PRIME_COUNT = 0, SLACK = 1 };

typedef struct {
    Vector p, inverse;
} Field;

/* A sum of products would overflow, so all but the first are divided by the radix at once. */
typedef struct {
    Factor first;
    Vector others;
} Sum;

INLINE Field field_of(const Prime *prime) { return (Field){broadcast(prime->mod.m), broadcast(prime->inverse)}; }

INLINE Vector minus(Vector x, Vector y, Field f) {
    return add(sub(x, y), _mm256_andnot_si256(_mm256_cmpeq_epi32(_mm256_max_epu32(x, y), x), f.p));
}

INLINE Vector canonical(Vector x, Field f) { return (void)f, x; }
INLINE Vector negated(Vector x, Field f) { return sub(f.p, x); }
INLINE Vector plus(Vector x, Vector y, Field f) { return minus(x, negated(y, f), f); }
INLINE Vector unsigned_piece(Vector x, Field f) { return (void)f, x; }
INLINE Factor quotient_of(Factor x, Field f) { return products(x, (Factor){f.inverse, f.inverse}); }

/* Montgomery's division by 2^32, of x < 2^32 p. */
INLINE Vector divided(Factor x, Factor quotient, Field f) {
    return minus(upper_halves(x), upper_halves(products(quotient, (Factor){f.p, f.p})), f);
}

INLINE Vector reduced(Factor x, Field f) { return divided(x, quotient_of(x, f), f); }
INLINE Vector product(Vector x, Vector y, Field f) { return reduced(products(factor_of(x), factor_of(y)), f); }
INLINE Twiddle twiddle_of(Vector root, Field f) { return (Twiddle){factor_of(root), quotient_of(factor_of(root), f)}; }
INLINE Sum first_term(Factor x, Factor y) { return (Sum){products(x, y), broadcast(0)}; }
INLINE Vector total(Sum sum, Field f) { return plus(sum.others, reduced(sum.first, f), f); }

INLINE Sum add_term(Sum sum, Factor x, Factor y, Field f) {
    return (Sum){sum.first, plus(sum.others, reduced(products(x, y), f), f)};
}

INLINE Vector times(Vector x, Twiddle w, Field f) {
    return divided(products(factor_of(x), w.root), products(factor_of(x), w.quotient), f);
}

INLINE void split(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector turned = times(*y, w, f);
    *y = minus(*x, turned, f);
    *x = plus(*x, turned, f);
}

INLINE void join(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector difference = minus(*x, *y, f);
    *x = plus(*x, *y, f);
    *y = times(difference, w, f);
}

INLINE Vector load_scaled(const word *at, Factor low, Factor high, Field f) {
    return (void)high, reduced(products(factor_of(load_small(at)), low), f);
}

#include "transform.inc"

#ifdef __clang__
#pragma clang attribute pop
#endif

const Engine wide_avx2_engine = {
    .least_prime = 1 << 30,
    .largest_prime = UINT32_MAX,
    .level_cost = 0.5,
    .block_cost = 0.3,
    .fixed_cost = 1.5,
    FROM_TRANSFORM_INC,
};

#endif
