/* What the two engines of eight lanes share. From here on, the including file is compiled for AVX2. */

#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC target("avx2")
#endif

enum { LANE_BITS = 3, LANES = 8, VECTOR_BYTES = 32 };

typedef uint32_t Residue;
typedef __m256i Vector;

/* The processor multiplies the even lanes, into 64 bits each. */
typedef struct {
    Vector even, odd;
} Factor;

typedef struct {
    Factor root, quotient;
} Twiddle;

INLINE Vector broadcast(word x) { return _mm256_set1_epi32((int)x); }
INLINE Vector add(Vector x, Vector y) { return _mm256_add_epi32(x, y); }
INLINE Vector sub(Vector x, Vector y) { return _mm256_sub_epi32(x, y); }
INLINE Vector odd_lanes(Vector x) { return _mm256_shuffle_epi32(x, 0xf5); }
INLINE word radix(const Prime *prime) { return reduce_word((word)1 << 32, &prime->mod); }
INLINE Factor factor_of(Vector x) { return (Factor){x, odd_lanes(x)}; }

INLINE Factor products(Factor x, Factor y) {
    return (Factor){_mm256_mul_epu32(x.even, y.even), _mm256_mul_epu32(x.odd, y.odd)};
}

INLINE Vector upper_halves(Factor x) { return _mm256_blend_epi32(odd_lanes(x.even), x.odd, 0xaa); }

INLINE void transpose(Vector *tile) {
    Vector pairs[8], fours[8];
    for (int i = 0; i < 8; i += 2) {
        pairs[i] = _mm256_unpacklo_epi32(tile[i], tile[i + 1]);
        pairs[i + 1] = _mm256_unpackhi_epi32(tile[i], tile[i + 1]);
    }
    for (int i = 0; i < 4; i++) {
        int from = i / 2 * 4 + i % 2;
        fours[2 * i] = _mm256_unpacklo_epi64(pairs[from], pairs[from + 2]);
        fours[2 * i + 1] = _mm256_unpackhi_epi64(pairs[from], pairs[from + 2]);
    }
    for (int i = 0; i < 4; i++) {
        tile[i] = _mm256_permute2x128_si256(fours[i], fours[i + 4], 0x20);
        tile[i + 4] = _mm256_permute2x128_si256(fours[i], fours[i + 4], 0x31);
    }
}

/* The lower or the upper halves of eight words. */
#define HALVES(at, which) \
    _mm256_permute4x64_epi64( \
        _mm256_castps_si256(_mm256_shuffle_ps(_mm256_loadu_ps((const float *)(at)), \
                                              _mm256_loadu_ps((const float *)((at) + 4)), which)), 0xd8)

INLINE Vector load_small(const word *at) { return HALVES(at, 0x88); }
