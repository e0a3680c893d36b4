#include "integers.h"

#include <stdlib.h>
#include <string.h>

size_t bits_of(Integers a) {
    for (size_t j = a.width; j--;) {
        word seen = 0;
        for (size_t i = 0; i < a.length * a.width; i += a.width)
            seen |= a.at[i + j] ^ sign_of(a.at + i, a.width);
        if (seen)
            return 64 * j + bit_length(seen);
    }
    return 0;
}

Integers compacted(word *at, size_t length, size_t width) {
    length = (trimmed((Row){at, length * width}).length + width - 1) / width;
    size_t least = bits_of((Integers){at, length, width}) / 64 + 1;
    for (size_t i = 1; least < width && i < length; i++)
        for (size_t j = 0; j < least; j++)
            at[i * least + j] = at[i * width + j];
    return (Integers){at, length, least};
}

/* out += x, or out -= x, modulo 2^(64 width); x continues with words that are all `sign`. */
INLINE void add_long(word *out, size_t width, const word *x, size_t length, word sign, bool subtracted) {
    word flip = -(word)subtracted, carry = subtracted;
    for (size_t j = 0; j < width; j++)
        out[j] = add_with_carry(out[j], (j < length ? x[j] : sign) ^ flip, &carry);
}

void add_integers(word *out, size_t width, Integers a, bool subtracted) {
    for (const word *x = a.at; x < a.at + a.length * a.width; x += a.width, out += width)
        add_long(out, width, x, a.width, sign_of(x, a.width), subtracted);
}

/* out += c x, modulo 2^(64 width), in the same terms. */
INLINE void add_word_multiple(word *out, size_t width, const word *x, size_t length, word sign, word c) {
    word carry = 0;
    size_t j = 0;
    for (; j < MIN(length, width); j++)
        out[j] = multiply_add(x[j], c, out[j], &carry);
    for (; j < width; j++)
        out[j] = multiply_add(sign, c, out[j], &carry);
}

Status add_products(word *out, size_t width, Integers a, Integers b, Watch *watch) {
    enum { REPORTED_WORDS = 1 << 16 };
    size_t unreported = 0;
    for (size_t i = 0; i < a.length; i++, out += width) {
        const word *x = a.at + i * a.width, *y = b.at + (b.length > 1 ? i * b.width : 0);
        word sign = sign_of(x, a.width);
        for (size_t j = 0; j < MIN(b.width, width); j++) {
            add_word_multiple(out + j, width - j, x, a.width, sign, y[j]);
            if ((unreported += width) >= REPORTED_WORDS && watch->interrupted(watch, (double)unreported))
                return INTERRUPTED;
            unreported *= unreported < REPORTED_WORDS;
        }
        /* The words of a negative y stand for y + 2^(64 b.width). */
        if (sign_of(y, b.width) && b.width < width)
            add_long(out + b.width, width - b.width, x, a.width, sign, true);
    }
    return watch->interrupted(watch, (double)unreported) ? INTERRUPTED : DONE;
}

/* Knuth's algorithm D (The Art of Computer Programming, 4.3.1), which leaves the remainder in the low words of x. */
static Status divide(word *x, size_t length, const word *divisor, const word *negative, size_t size, Watch *watch) {
    word first = divisor[size - 1], second = size > 1 ? divisor[size - 2] : 0;
    for (word *top = x + length - 1; top >= x + size; top--) {
        double_word head = (double_word)top[0] << 64 | top[-1];
        word quotient = top[0] < first ? (word)(head / first) : UINT64_MAX;
        double_word rest = head - (double_word)quotient * first;
        for (; size > 1 && !high_word(rest) && (double_word)quotient * second > (rest << 64 | top[-2]); rest += first)
            quotient--;
        add_word_multiple(top - size, size + 1, negative, size + 1, 0, quotient);
        if (top[0])
            add_long(top - size, size + 1, divisor, size, 0, false);
        if ((top - x) % 256 == 255 && watch->interrupted(watch, 256.0 * size))
            return INTERRUPTED;
    }
    return DONE;
}

Status reduce_integers(word *out, Integers a, Integers m, Watch *watch) {
    size_t size = trimmed((Row){m.at, m.width}).length;
    word leading = m.at[size - 1];
    /* Modulo a power of 2, the residue is the entry under the mask m - 1. */
    if (!(leading & (leading - 1)) && !trimmed((Row){m.at, size - 1}).length) {
        for (const word *x = a.at; x < a.at + a.length * a.width; x += a.width)
            for (size_t j = 0; j < m.width; j++)
                *out++ = (j < a.width ? x[j] : sign_of(x, a.width)) & (m.at[j] - (j < size));
        return DONE;
    }
    /* Both sides are shifted until the divisor's top bit is set. That of the dividend stays clear. */
    int shift = __builtin_clzll(leading);
    size_t length = MAX((bits_of(a) + shift) / 64, size) + 1;
    word *x = calloc(length + 2 * size + 1, sizeof(word));
    if (!x)
        return NO_MEMORY;
    word *divisor = x + length, *negative = divisor + size;
    add_word_multiple(divisor, size, m.at, size, 0, (word)1 << shift);
    add_long(negative, size + 1, divisor, size, 0, true);
    Status status = DONE;
    for (size_t i = 0; i < a.length && status == DONE; i++, out += m.width) {
        /* A negative entry is -1 - y for its complement y, and so its residue is m - 1 less that of y. */
        const word *entry = a.at + i * a.width;
        word sign = sign_of(entry, a.width), carry = 0;
        for (size_t j = 0; j < length; j++) {
            word current = j < a.width ? entry[j] ^ sign : 0;
            x[j] = current << shift | carry;
            carry = current >> 1 >> (63 - shift);
        }
        status = divide(x, length, divisor, negative, size, watch);
        carry = 0;
        for (size_t j = 0; j < m.width; j++) {
            word rest = j < size ? x[j] >> shift | x[j + 1] << 1 << (63 - shift) : 0;
            out[j] = add_with_carry(rest ^ sign, m.at[j] & sign, &carry);
        }
        if (status == DONE && i % 16 == 15 && watch->interrupted(watch, 32.0 * size * length))
            status = INTERRUPTED;
    }
    free(x);
    return status;
}
