#include "carryless.h"

#ifdef __x86_64__

#include <immintrin.h>

bool has_carryless(void) { return __builtin_cpu_supports("pclmul"); }

__attribute__((target("pclmul"))) Status multiply_carryless(word *out, Row a, Row b, Watch *watch) {
    __m128i sum = _mm_setzero_si128();
    for (size_t j = 0; j < a.length + b.length; j++) {
        size_t i = j < b.length ? 0 : j - b.length + 1, end = MIN(a.length, j + 1);
        for (; i + 1 < end; i += 2) {
            __m128i x = _mm_loadu_si128((const void *)(a.at + i));
            __m128i y = _mm_loadu_si128((const void *)(b.at + (j - i - 1)));
            sum ^= _mm_clmulepi64_si128(x, y, 0x10) ^ _mm_clmulepi64_si128(x, y, 0x01);
        }
        if (i < end)
            sum ^= _mm_clmulepi64_si128(_mm_loadl_epi64((const void *)(a.at + i)),
                                        _mm_loadl_epi64((const void *)(b.at + (j - i))), 0);
        out[j] = (word)_mm_cvtsi128_si64(sum);
        sum = _mm_srli_si128(sum, 8);
        if (j % 64 == 63 && watch->interrupted(watch, 32.0 * MIN(a.length, b.length)))
            return INTERRUPTED;
    }
    return DONE;
}

#else

bool has_carryless(void) { return false; }

Status multiply_carryless(word *out, Row a, Row b, Watch *watch) {
    return (void)out, (void)a, (void)b, (void)watch, DONE;
}

#endif
