/* The engines against plain remainders, without Python, so that it can run under an emulator of another processor. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "integers.h"
#include "product.h"

enum { LONGEST = 768 };

static const word MODULI[] = {2, 3329, 12289, 1 << 16, 998244353, 1000000007, (word)1 << 32, ((word)1 << 61) - 1,
                              (word)1 << 63, 0xffffffff00000001, UINT64_MAX - 58, UINT64_MAX};
static const size_t SIZES[] = {1, 2, 15, 16, 64, 127, 256, 509, LONGEST};

static bool never(Watch *watch, double nanoseconds) { return (void)watch, (void)nanoseconds, false; }

static word next_random(void) {
    static word state = 1;
    state = state * 6364136223846793005 + 1442695040888963407;
    return state ^ state >> 32;
}

/* a *= b modulo x^n - r */
static void plain_product(word *a, const word *b, size_t n, word r, word m) {
    word whole[2 * LONGEST] = {0};
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            whole[i + j] = (word)(((double_word)a[i] * b[j] + whole[i + j]) % m);
    for (size_t i = 0; i < n; i++)
        a[i] = (word)(((double_word)r * whole[n + i] + whole[i]) % m);
}

static bool agrees(const Ring *ring, size_t n, word r, bool worst) {
    word m = ring->own.mod.m, a[LONGEST] = {0}, b[LONGEST] = {0}, found[LONGEST], expected[LONGEST];
    Watch watch = {never};
    for (size_t i = 0; i < n; i++)
        a[i] = worst ? m - 1 : next_random() % m, expected[i] = b[i] = worst ? m - 1 : next_random() % m;
    plain_product(expected, a, n, r, m);
    if (multiply_rows(ring, ring_shape(n, n, n, r), found, (Row){a, n}, (Row){b, n}, &watch) != DONE ||
        memcmp(found, expected, n * sizeof(word)))
        return false;
    memcpy(expected, a, n * sizeof(word));
    plain_product(expected, a, n, r, m);
    plain_product(expected, a, n, r, m);
    return power_of_row(ring, n, r, found, (Row){a, n}, (const uint8_t[]){3}, 1, &watch) == DONE &&
           !memcmp(found, expected, n * sizeof(word));
}

/* A product of long integers modulo x^n + 1, against sums of their schoolbook products. */
static bool integers_agree(bool vectorised, size_t n, size_t width) {
    Watch watch = {never};
    word *factors = malloc(2 * n * width * sizeof(word));
    for (size_t i = 0; i < 2 * n * width; i++)
        factors[i] = next_random();
    Integers rows[] = {{factors, n, width}, {factors + n * width, n, width}};
    size_t bits[] = {bits_of(rows[0]), bits_of(rows[1])};
    Shape shape = ring_shape(n, n, n, UINT64_MAX);
    size_t wide = product_width(shape, bits);
    word *found = calloc(4 * n * wide, sizeof(word)), *expected = found + 2 * n * wide;
    for (size_t i = 0; i < n; i++)
        add_products(expected + i * wide, wide, rows[0], (Integers){rows[1].at + i * width, 1, width}, &watch);
    add_integers(expected, wide, (Integers){expected + n * wide, n, wide}, true);
    bool same = multiply_integers(vectorised, shape, found, rows, bits, &watch) == DONE &&
                !memcmp(found, expected, n * wide * sizeof(word));
    free(factors), free(found);
    return same;
}

int main(void) {
    Ring ring = {.vectorised = set_up_engines()};
    int cases = 0;
    for (size_t i = 0; i < sizeof MODULI / sizeof *MODULI; i++) {
        set_prime(&ring.own, MODULI[i]);
        word twists[] = {0, 1, MODULI[i] - 1, next_random() % MODULI[i]};
        for (size_t j = 0; j < sizeof SIZES / sizeof *SIZES; j++)
            for (int variant = 0; variant < 8; variant++, cases++)
                if (!agrees(&ring, SIZES[j], twists[variant / 2], variant % 2)) {
                    printf("wrong modulo %llu, n = %zu, case %d\n", (unsigned long long)MODULI[i], SIZES[j], variant);
                    return EXIT_FAILURE;
                }
    }
    for (size_t j = 0; SIZES[j] < 256; j++)
        for (size_t width = 1; width < 24; width++, cases++)
            if (!integers_agree(ring.vectorised, SIZES[j], width)) {
                printf("wrong for %zu integers of %zu words\n", SIZES[j], width);
                return EXIT_FAILURE;
            }
    printf("%d products and powers agree\n", cases);
}
