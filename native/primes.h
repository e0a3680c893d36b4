/* Primes with roots of unity of order 2^j, and the constants that a transform over one needs. */

#ifndef PRIMES_H
#define PRIMES_H

#include "words.h"

/* Products modulo a word need six primes of 30 bits at most; those of long integers can use more. */
enum { MOST_PRIMES = 20, WORD_PRIMES = 6 };

typedef struct {
    Modulus mod;
    word inverse;              /* 1/p modulo 2^64 */
    int depth;                 /* the largest j with a root of order 2^j; 0 if there is no transform */
    word roots[2][64];         /* roots[0][j] has order 2^j, and roots[1][j] is its inverse */
    word halves[64];           /* 2^-j */
    word garner[MOST_PRIMES];  /* the weights of the earlier digits in this prime's digit, then that of its residue */
    size_t capacity;           /* with the earlier primes, it tells apart the integers of size at most 2^capacity */
} Prime;

/* Sets up p on its own. It need not be prime: a root of -1 modulo an odd number is all that a transform asks for. */
void set_prime(Prime *prime, word p);

/* Sets up primes that are used together. */
void set_primes(Prime *primes, const word *values, int count);

/* Returns the largest j for which r can have a 2^j-th root beside a root of unity of order 2^j. */
int splitting_depth(const Prime *prime, word r);

/* Finds a 2^depth-th root of r, and its inverse. */
bool find_twist(const Prime *prime, word r, int depth, word twist[2]);

#endif
