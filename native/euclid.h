/* Euclid's algorithm on short polynomials, in quadratic time. */

#ifndef EUCLID_H
#define EUCLID_H

#include "words.h"

typedef struct {
    word *at;
    size_t length;
} Polynomial;

/* A remainder, and then its multipliers of the second and of the first input. */
typedef Polynomial Remainder[3];

/*
 * Replaces the pair by later remainders until the second has at most `stop` coefficients, and carries along the first
 * `multipliers` of theirs. No input is longer than the first, and every polynomial has that room, filled with zeros.
 * With stop = 0, `resultant` becomes that of the inputs.
 */
Status euclid(Remainder pair[2], int multipliers, size_t stop, Modulus mod, word *resultant, Watch *watch);

#endif
