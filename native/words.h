/* Arithmetic on single residues modulo m < 2^64, and the types that every file shares. */

#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 12")
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

typedef uint64_t word;
__extension__ typedef unsigned __int128 double_word;

/* The coefficients of a polynomial, each in [0, m). */
typedef struct {
    const word *at;
    size_t length;
} Row;

/* Signed integers of `width` words each, in two's complement with the lowest word first. */
typedef struct {
    const word *at;
    size_t length, width;
} Integers;

typedef enum { DONE, NO_MEMORY, INTERRUPTED, NOT_A_UNIT } Status;

/* Long loops report the nanoseconds that they think they have spent, and stop when the answer is true. */
typedef struct Watch {
    bool (*interrupted)(struct Watch *watch, double nanoseconds);
} Watch;

typedef struct {
    word m;
    word reciprocal;      /* (2^64 - 1) / m */
    word long_reciprocal; /* (2^128 - 1) / (m << shift) - 2^64 */
    int shift;
} Modulus;

INLINE Modulus modulus_of(word m) {
    int shift = __builtin_clzll(m);
    return (Modulus){m, UINT64_MAX / m, (word)(~(double_word)0 / (m << shift)), shift};
}

INLINE word high_word(double_word x) { return (word)(x >> 64); }

INLINE size_t bit_length(word x) { return x ? 64 - __builtin_clzll(x) : 0; }

/* All ones for a negative integer, and otherwise 0. */
INLINE word sign_of(const word *x, size_t width) { return -(x[width - 1] >> 63); }

INLINE word add_with_carry(word a, word b, word *carry) {
    word first = __builtin_add_overflow(a, b, &a);
    *carry = first + __builtin_add_overflow(a, *carry, &a);
    return a;
}

/* Returns the low word of a b + c + carry, and leaves the high one as the carry. */
INLINE word multiply_add(word a, word b, word c, word *carry) {
    double_word product = (double_word)a * b;
    word low = (word)product, high = high_word(product);
    high += __builtin_add_overflow(low, c, &low);
    *carry = high + __builtin_add_overflow(low, *carry, &low);
    return low;
}

INLINE word sub_mod(word a, word b, word m) {
    word difference = a - b;
    return difference + (a < b ? m : 0);
}

INLINE word add_mod(word a, word b, word m) { return sub_mod(a, m - b, m); }

/* Barrett's quotient is short by at most 1. */
INLINE word reduce_word(word x, const Modulus *mod) {
    word rest = x - high_word((double_word)x * mod->reciprocal) * mod->m;
    return MIN(rest, rest - mod->m);
}

/* For x < 2^64 m, by Moeller and Granlund's division with a reciprocal. */
INLINE word reduce(double_word x, const Modulus *mod) {
    word high = high_word(x), low = (word)x, divisor = mod->m << mod->shift;
    if (!high)
        return reduce_word(low, mod);
    high = high << mod->shift | low >> 1 >> (63 - mod->shift);
    low <<= mod->shift;
    double_word quotient = (double_word)high * mod->long_reciprocal + ((double_word)high << 64 | low);
    word rest = low - (high_word(quotient) + 1) * divisor;
    rest += divisor & -(word)(rest > (word)quotient);
    return MIN(rest, rest - divisor) >> mod->shift;
}

INLINE word mul_mod(word a, word b, const Modulus *mod) { return reduce((double_word)a * b, mod); }

INLINE word pow_mod(word base, word exponent, const Modulus *mod) {
    word result = 1;
    for (; exponent; exponent >>= 1, base = mul_mod(base, base, mod))
        if (exponent & 1)
            result = mul_mod(result, base, mod);
    return result;
}

/* Returns 0 if a is not a unit. The multipliers alternate in sign, so only their sizes are kept. */
INLINE word inverse_mod(word a, word m) {
    word previous = m, before = 0, multiplier = 1;
    bool negative = false;
    while (a > 1) {
        word rest = previous % a, next = before + previous / a * multiplier;
        previous = a, a = rest, before = multiplier, multiplier = next, negative = !negative;
    }
    return !a ? 0 : negative ? m - multiplier : multiplier;
}

INLINE Row trimmed(Row a) {
    while (a.length && !a.at[a.length - 1])
        a.length--;
    return a;
}

INLINE bool same_row(Row a, Row b) { return a.at == b.at && a.length == b.length; }

INLINE bool same_integers(Integers a, Integers b) { return a.at == b.at && a.length == b.length && a.width == b.width; }

#endif
