/* Products of polynomials over GF(2), with 64 coefficients to a word, the lowest first. */

#ifndef CARRYLESS_H
#define CARRYLESS_H

#include "words.h"

/* Tells whether the processor multiplies without carries. If not, `multiply_carryless` must not be called. */
bool has_carryless(void);

/* Writes a.length + b.length words, by the schoolbook method. */
Status multiply_carryless(word *out, Row a, Row b, Watch *watch);

#endif
