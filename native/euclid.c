#include "euclid.h"

#include "rows.h"

/* a += c x^shift b */
static void add_shifted(Polynomial *a, Polynomial b, size_t shift, word c, Modulus mod) {
    if (!b.length)
        return;
    add_multiple(a->at + shift, a->at + shift, b.at, b.length, c, mod);
    a->length = trimmed((Row){a->at, MAX(a->length, b.length + shift)}).length;
}

Status euclid(Remainder pair[2], int multipliers, size_t stop, Modulus mod, word *resultant, Watch *watch) {
    Polynomial *a = pair[0], *b = pair[1];
    *resultant = 1;
    while (b->length > stop) {
        size_t before = a->length;
        word leading = b->at[b->length - 1], inverse = inverse_mod(leading, mod.m);
        if (!inverse)
            return NOT_A_UNIT;
        while (a->length >= b->length) {
            size_t shift = a->length - b->length;
            word c = mul_mod(a->at[a->length - 1], mod.m - inverse, &mod);
            /* The multipliers grow as the remainders shrink, and can be far the longer. */
            size_t work = 10;
            for (int i = 0; i <= multipliers; work += b[i++].length)
                add_shifted(&a[i], b[i], shift, c, mod);
            if (watch->interrupted(watch, 2.0 * work))
                return INTERRUPTED;
        }
        /* Res(a, b) = (-1)^(deg a deg b) lead(b)^(deg a - deg c) Res(b, c) for the remainder c. */
        word factor = pow_mod(leading, before - MAX(a->length, 1), &mod);
        *resultant = mul_mod(*resultant, (before | b->length) % 2 ? factor : mod.m - factor, &mod);
        for (int i = 0; i <= multipliers; i++) {
            Polynomial held = a[i];
            a[i] = b[i], b[i] = held;
        }
    }
    if (a->length > 1)
        *resultant = 0;
    return DONE;
}
