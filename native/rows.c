#include "rows.h"

#include <string.h>

void add_multiple(word *out, const word *a, const word *b, size_t length, word c, Modulus mod) {
    word m = mod.m;
    if (a && c == 1)
        for (size_t i = 0; i < length; i++)
            out[i] = add_mod(a[i], b[i], m);
    else if (a && c == m - 1)
        for (size_t i = 0; i < length; i++)
            out[i] = sub_mod(a[i], b[i], m);
    else if (m >> 63 || length < 8)
        for (size_t i = 0; i < length; i++)
            out[i] = reduce((double_word)b[i] * c + (a ? a[i] : 0), &mod);
    else {
        /* Shoup's quotient is short by at most 1, and twice the modulus fits in a word. */
        word ratio = (word)(((double_word)c << 64) / m);
        for (size_t i = 0; i < length; i++) {
            word term = b[i] * c - high_word((double_word)b[i] * ratio) * m;
            term = MIN(term, term - m) + (a ? a[i] : 0);
            out[i] = MIN(term, term - m);
        }
    }
}

void multiply_entries(word *out, const word *a, const word *b, size_t length, Modulus mod) {
    for (size_t i = 0; i < length; i++)
        out[i] = mul_mod(a[i], b[i], &mod);
}

void dilate(word *out, Row a, word c, word q, Modulus mod) {
    word weight = 1;
    for (size_t i = 0; i < a.length; i++) {
        out[i] = mul_mod(a.at[i], weight, &mod);
        weight = mul_mod(weight, c, &mod);
        c = mul_mod(c, q, &mod);
    }
}

void differentiate(word *out, Row a, Modulus mod) {
    for (size_t i = 1; i < a.length; i++)
        out[i - 1] = mul_mod(a.at[i], i, &mod);
}

/* All the divisions share one inversion of a product. Several products are interleaved, so that none is waited for. */
Status integrate(word *out, Row a, Modulus mod) {
    enum { CHAINS = 4 };
    word running[CHAINS] = {1, 1, 1, 1};
    size_t first = 0;
    while (first < a.length && !a.at[first])
        first++;
    memset(out, 0, (first + 1) * sizeof(word));
    for (size_t i = first; i < a.length; i++) {
        out[i + 1] = mul_mod(a.at[i], running[i % CHAINS], &mod);
        running[i % CHAINS] = mul_mod(running[i % CHAINS], i + 1, &mod);
    }
    for (int chain = 0; chain < CHAINS; chain++)
        if (!(running[chain] = inverse_mod(running[chain], mod.m)))
            return NOT_A_UNIT;
    for (size_t i = a.length; i-- > first;) {
        out[i + 1] = mul_mod(out[i + 1], running[i % CHAINS], &mod);
        running[i % CHAINS] = mul_mod(running[i % CHAINS], i + 1, &mod);
    }
    return DONE;
}

void permute(word *out, Row a, size_t n, word r, size_t step, word c, Modulus mod) {
    word weight = 1, wrapped = mul_mod(c, r, &mod);
    bool plain = c == 1 && r == 1;
    memset(out, 0, n * sizeof(word));
    for (size_t i = 0, position = 0; i < a.length; i++) {
        out[position] = plain ? a.at[i] : mul_mod(a.at[i], weight, &mod);
        position += step;
        if (!plain)
            weight = mul_mod(weight, position >= n ? wrapped : c, &mod);
        position -= position >= n ? n : 0;
    }
}
