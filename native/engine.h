/* The code that exists once for each kind of lanes: eight residues of 30 or 32 bits under AVX2, or one of 64. */

#ifndef ENGINE_H
#define ENGINE_H

#include "primes.h"

/* The sum of this many products still fits in a lane's accumulator. */
enum { LARGEST_BLOCK = 12 };

/*
 * A transform splits x^size - r into 2^depth factors x^block - c, where size = block << depth. The remainders by
 * these factors are the spectrum. Blocks above 1 allow sizes between the powers of 2, and primes with few roots.
 */
typedef struct {
    const Prime *prime;
    size_t block;
    int depth;
    word twist[2];   /* a 2^depth-th root of r, and its inverse */
    bool repeated;   /* the spectrum is raised to a power, rather than multiplied once */
    void *tables;    /* room for 2 << depth residues */
    word top[2][8];  /* the roots of the levels that split a row among the lanes */
} Transform;

/* The coefficients start:stop of a product go to out[0], out[1], ...; or their multiples by `fold` are added there. */
typedef struct {
    word *out;
    size_t start, stop;
    word fold;
} Window;

/*
 * A row of long integers as a row of `length` digits. Entry i has its `digits` digits from i * stride on, each worth
 * 2^spacing times the one before. A digit is stored in `pieces` residues of which only the last is signed; the same
 * piece of neighbouring digits fills a vector.
 */
typedef struct {
    void *at;
    size_t length, stride, digits, spacing, pieces;
} Cut;

enum { MOST_WORDS = 10, LONGEST_RUN = 64 };

/* The coefficients start:stop of a product of two cut rows are digits in the same way, of entries of `width` words. */
typedef struct {
    word *out;
    size_t width, start, stop, stride, digits, spacing;
    size_t words;              /* a coefficient comes as so many words, */
    word radices[MOST_WORDS];  /* in this mixed radix */
    Watch *watch;
} Assembly;

/* Adds coefficients into their entries; word j of the i-th is digits[j * LONGEST_RUN + i]. False means interrupted. */
bool place(const Assembly *to, const word *digits, size_t start, size_t stop);

typedef struct {
    size_t lanes, residue_bytes, piece_bits;
    word least_prime, largest_prime;
    /* Nanoseconds for each coefficient of a product: for a level, for each unit of the block, and besides. */
    double level_cost, block_cost, fixed_cost;
    int prime_count;
    word prime_values[MOST_PRIMES];

    void (*tabulate)(Transform *transform);
    void (*forward)(const Transform *transform, void *spectrum, Row a, word m);
    /* Multiplies `count` vectors of blocks. The three pointers are at the `first` of them; `out` may be a factor. */
    void (*multiply)(const Transform *transform, void *out, const void *a, const void *b, size_t first, size_t count);
    void (*inverse)(const Transform *transform, void *spectrum);
    /* Turns what `inverse` left for each prime, one after the other, into residues modulo m. */
    void (*recombine)(const Transform *transforms, int count, const void *spectra, bool is_signed, const Modulus *mod,
                      Window window);
    /* Products modulo a power of 2, up to 2^16 and up to 2^32, of rows no longer than LONGEST_WRAPPING. */
    void (*wrapping[2])(Row a, Row b, word m, Window window);
    /* For long integers. The room of a cut starts as zeros. False means interrupted. */
    bool (*cut)(const Cut *layout, Integers a, Watch *watch);
    void (*forward_cut)(const Transform *transform, void *spectrum, const Cut *cut);
    bool (*assemble)(const Transform *transforms, int count, const void *spectra, const Assembly *to);
} Engine;

/* What an engine gets by including transform.inc; and what one with primes of its own gets from the other two. */
#define FROM_TRANSFORM_INC \
    .lanes = LANES, .residue_bytes = sizeof(Residue), .prime_count = PRIME_COUNT, .tabulate = tabulate, \
    .forward = forward, .multiply = multiply, .inverse = inverse, .recombine = recombine
#define FROM_OTHER_TEMPLATES \
    .wrapping = {wrapping_16, wrapping_32}, .piece_bits = PIECE_BITS, .cut = cut, .forward_cut = forward_cut, \
    .assemble = assemble

enum { LONGEST_WRAPPING = 1536 };

extern const Engine portable_engine;

#ifdef __x86_64__
extern const Engine avx2_engine, wide_avx2_engine;
#endif

#endif
