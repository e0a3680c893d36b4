/* The engine for every processor, and for primes above 2^32: one lane, in which each residue is fully reduced. */

#include "engine.h"

enum { LANE_BITS = 0, LANES = 1, PRIME_COUNT = 10, SLACK = 1, VECTOR_BYTES = 16, PIECE_BITS = 62 };

typedef word Residue, Vector, Factor;
typedef double_word Sum;

typedef struct {
    word p, inverse;
} Field;

typedef struct {
    word root, quotient;
} Twiddle;

INLINE Field field_of(const Prime *prime) { return (Field){prime->mod.m, prime->inverse}; }
INLINE word radix(const Prime *prime) { return reduce_word(-prime->mod.m, &prime->mod); }
INLINE Vector broadcast(word x) { return x; }
INLINE Vector canonical(Vector x, Field f) { return (void)f, x; }
INLINE Vector plus(Vector x, Vector y, Field f) { return add_mod(x, y, f.p); }
INLINE Vector negated(Vector x, Field f) { return f.p - x; }
INLINE Vector unsigned_piece(Vector x, Field f) { return x + f.p; }
INLINE Twiddle twiddle_of(Vector root, Field f) { return (Twiddle){root, root * f.inverse}; }
INLINE Factor factor_of(Vector x) { return x; }
INLINE Sum first_term(Factor x, Factor y) { return (Sum)x * y; }
INLINE void transpose(Vector *tile) { (void)tile; }

INLINE Vector times(Vector x, Twiddle w, Field f) {
    return sub_mod(high_word((Sum)x * w.root), high_word((Sum)(x * w.quotient) * f.p), f.p);
}

/* The sum is kept below 2^64 p. */
INLINE Sum add_term(Sum sum, Factor x, Factor y, Field f) {
    Sum term = (Sum)x * y;
    word low = (word)sum + (word)term;
    return (Sum)add_mod(high_word(sum), high_word(term) + (low < (word)term), f.p) << 64 | low;
}

INLINE Vector total(Sum sum, Field f) {
    return sub_mod(high_word(sum), high_word((Sum)((word)sum * f.inverse) * f.p), f.p);
}

INLINE Vector product(Vector x, Vector y, Field f) { return total(first_term(x, y), f); }

INLINE void split(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector turned = times(*y, w, f);
    *y = sub_mod(*x, turned, f.p);
    *x = add_mod(*x, turned, f.p);
}

INLINE void join(Vector *x, Vector *y, Twiddle w, Field f) {
    Vector difference = sub_mod(*x, *y, f.p);
    *x = add_mod(*x, *y, f.p);
    *y = times(difference, w, f);
}

INLINE Vector load_small(const word *at) { return *at; }
INLINE Vector load_scaled(const word *at, Factor low, Factor high, Field f) { return (void)high, product(*at, low, f); }

#include "transform.inc"
#include "wrapping.inc"
#include "digits.inc"

const Engine portable_engine = {
    .largest_prime = UINT64_MAX,
    .level_cost = 2.2,
    .block_cost = 1.2,
    .fixed_cost = 5,
    .prime_values = {0x3fffbe0000000001, 0x3fffc00000000001, 0x3fff840000000001, 0x3fff810000000001,
                     0x3fff6d0000000001, 0x3fff540000000001, 0x3fff450000000001, 0x3fff3a0000000001,
                     0x3fff390000000001, 0x3fff310000000001},
    FROM_TRANSFORM_INC,
    FROM_OTHER_TEMPLATES,
};
