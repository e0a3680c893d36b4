/* Single passes over the coefficients. */

#ifndef ROWS_H
#define ROWS_H

#include "words.h"

/* out = a + c b, entry by entry. A NULL a stands for zeros, and out may be a. */
void add_multiple(word *out, const word *a, const word *b, size_t length, word c, Modulus mod);

void multiply_entries(word *out, const word *a, const word *b, size_t length, Modulus mod);

/* Multiplies entry i by c^i q^(i(i-1)/2). */
void dilate(word *out, Row a, word c, word q, Modulus mod);

/* Writes a.length - 1 coefficients. */
void differentiate(word *out, Row a, Modulus mod);

/* Writes a.length + 1 coefficients. */
Status integrate(word *out, Row a, Modulus mod);

/* Writes the n coefficients of a(c x^step) modulo x^n - r, for a step below n that is prime to it. */
void permute(word *out, Row a, size_t n, word r, size_t step, word c, Modulus mod);

#endif
