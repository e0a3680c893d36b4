/* Products and powers by a plan. */

#ifndef PRODUCT_H
#define PRODUCT_H

#include "plan.h"

/* The tables and the room that any number of products by one plan share. */
typedef struct {
    Plan plan;
    Transform transforms[MOST_PRIMES];
    size_t spectrum_bytes;  /* for one prime */
    char *spectra;          /* one for each prime */
    word *unfolded;         /* for the methods without a transform */
    char *spare;            /* as much as was asked for */
    void *allocation;
} Workspace;

/* Returns new room, after asking for huge pages. Faulting in small ones would take a third of a long product. */
void *in_huge_pages(void *room, size_t bytes);

/* The room that a factor takes while it is kept transformed. */
size_t transformed_bytes(const Plan *plan);

/* After success, the caller frees `allocation`. */
Status open_workspace(Workspace *space, const Plan *plan, size_t spare_bytes);

/* Keeps b in the form in which `multiply_kept` takes it. */
void keep(const Workspace *space, void *kept, Row b);

/* Multiplies a by a kept factor, or by itself if that is NULL. The result may overwrite a. */
Status multiply_kept(const Workspace *space, word *out, Row a, const void *kept, Watch *watch);

/* The number of coefficients that a product of this shape writes. */
INLINE size_t result_length(Shape s) { return MIN(s.stop, s.n) - s.start; }

Status multiply_rows(const Ring *ring, Shape shape, word *out, Row a, Row b, Watch *watch);

/* Writes the n coefficients of a^k modulo x^n - r. The bytes of k > 1 come lowest first, and the last is not 0. */
Status power_of_row(const Ring *ring, size_t n, word r, word *out, Row a, const uint8_t *k, size_t bytes, Watch *watch);

#endif
