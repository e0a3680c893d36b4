/* Rows of long signed integers: exact products by the transforms, and single passes. */

#ifndef INTEGERS_H
#define INTEGERS_H

#include "plan.h"

/* Returns the least B for which every entry is in [-2^B, 2^B). */
size_t bits_of(Integers a);

/* Drops the zeros at the end of a row, and moves its entries together into the least width. */
Integers compacted(word *at, size_t length, size_t width);

/* out += a, entry by entry. Here and below, `out` has entries of `width` words, and each result must fit. */
void add_integers(word *out, size_t width, Integers a, bool subtracted);

/* out += a b, entry by entry, in quadratic time. If b has one entry, it multiplies all those of a. */
Status add_products(word *out, size_t width, Integers a, Integers b, Watch *watch);

/* Writes the residues in [0, m), in the width of m, which is one positive entry. */
Status reduce_integers(word *out, Integers a, Integers m, Watch *watch);

/* The width in which `multiply_integers` writes a product of rows with entries of so many bits. */
size_t product_width(Shape shape, const size_t bits[2]);

/*
 * Writes the coefficients start:stop of a product, or all n of one modulo x^n - r, where r is 1 or, as UINT64_MAX, -1.
 * `out` has room for the unfolded coefficients in either case.
 */
Status multiply_integers(bool vectorised, Shape shape, word *out, const Integers rows[2], const size_t bits[2],
                         Watch *watch);

#endif
