/* Choosing how to multiply: by schoolbook sums, or by which transform over which primes. */

#ifndef PLAN_H
#define PLAN_H

#include "engine.h"

/* Z/m, with the roots of unity that it has. */
typedef struct {
    Prime own;
    bool vectorised;
} Ring;

/*
 * The coefficients start:stop of a product of rows of these lengths, of which it must have that many. Those from n on
 * are then folded by x^n = r; that needs start = 0 and stop <= 2n.
 */
typedef struct {
    size_t left, right, start, stop, n;
    word r;
} Shape;

typedef enum { SCHOOLBOOK, WRAPPING, TRANSFORM } Method;

typedef struct {
    const Ring *ring;  /* NULL for long integers */
    Shape shape;
    Method method;
    double nanoseconds;
    const Engine *engine;
    const Prime *primes;
    int count, depth;
    size_t block;
    bool wraps;     /* the transform works modulo x^n - r itself, and nothing is left to fold */
    bool repeated;  /* so it does over Z/m itself, and a power need never leave its spectrum */
    word twist[2];  /* over Z/m itself, the transform's root of r */
} Plan;

/* The portable engine, and then the vectorised ones if there are any; and their primes. */
extern const Engine *const engines[];
extern Prime shared_primes[][MOST_PRIMES];

/* The least size of a cyclic product for a shape. What wraps around may land on the coefficients before the start. */
INLINE size_t cyclic_size(Shape s) { return MAX(MAX(s.stop, MAX(s.left, s.right)), s.left + s.right - 1 - s.start); }

/* Call once, before anything else. Tells whether the processor has AVX2. */
bool set_up_engines(void);

/* The shape of a product modulo x^n - r of non-empty rows no longer than n. */
Shape ring_shape(size_t left, size_t right, size_t n, word r);

/* The quickest plan for one product, or for each of the many in a power. */
Plan plan_for(const Ring *ring, Shape shape, bool for_power);

#endif
