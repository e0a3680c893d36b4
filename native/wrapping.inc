/* Schoolbook products modulo a power of 2, in lanes that wrap around and so need no reduction. */

#include <string.h>

/* Several vectors of sums stay in registers while b slides past them, with zeros on either side. */
#define WRAPPING(name, Lane) \
    static void name(Row a, Row b, word m, Window window) { \
        typedef Lane Sums __attribute__((vector_size(VECTOR_BYTES))); \
        enum { VECTORS = 4, EACH = sizeof(Sums) / sizeof(Lane), WIDTH = VECTORS * EACH }; \
        Lane left[LONGEST_WRAPPING], right[LONGEST_WRAPPING + 2 * WIDTH]; \
        for (size_t i = 0; i < a.length; i++) \
            left[i] = (Lane)a.at[i]; \
        memset(right, 0, WIDTH * sizeof(Lane)); \
        for (size_t i = 0; i < b.length; i++) \
            right[WIDTH + i] = (Lane)b.at[i]; \
        memset(right + WIDTH + b.length, 0, WIDTH * sizeof(Lane)); \
        for (size_t j = window.start; j < window.stop; j += WIDTH) { \
            Sums sums[VECTORS] = {{0}}, slice; \
            for (size_t i = j < b.length ? 0 : j - b.length + 1; i < MIN(a.length, j + WIDTH); i++) \
                for (int v = 0; v < VECTORS; v++) { \
                    memcpy(&slice, right + (WIDTH + j - i) + v * EACH, sizeof slice); \
                    sums[v] += slice * left[i]; \
                } \
            Lane found[WIDTH]; \
            memcpy(found, sums, sizeof found); \
            for (size_t i = 0; i < MIN(WIDTH, window.stop - j); i++) \
                window.out[j - window.start + i] = found[i] & (m - 1); \
        } \
    }

WRAPPING(wrapping_16, uint16_t)
WRAPPING(wrapping_32, uint32_t)
