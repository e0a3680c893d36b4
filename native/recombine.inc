/*
 * The Chinese remainder theorem, by Garner's digits: x = d_0 + d_1 p_0 + d_2 p_0 p_1 + ...
 *
 * Where x can be negative, the last digit is moved up by half its range, and the sum is moved back.
 */

typedef struct {
    Field fields[MOST_PRIMES];
    Factor weights[MOST_PRIMES][MOST_PRIMES];
    Vector lift;
    word places[WORD_PRIMES], drop;
    uint32_t ratios[WORD_PRIMES];  /* 2^32 place / m, for a narrow modulus */
} Garner;

static void set_weights(Garner *g, const Transform *transforms, int count, bool is_signed) {
    for (int j = 0; j < count; j++) {
        const Transform *t = &transforms[j];
        const Prime *prime = t->prime;
        word one = radix(prime);
        /* Each level has doubled the residues. A product has divided them by the radix, and a power carries it. */
        word scale = prime->halves[t->depth];
        if (!t->repeated)
            scale = mul_mod(mul_mod(scale, one, &prime->mod), one, &prime->mod);
        g->fields[j] = field_of(prime);
        for (int i = 0; i <= j; i++)
            g->weights[j][i] = factor_of(broadcast(mul_mod(prime->garner[i], i < j ? one : scale, &prime->mod)));
    }
    g->lift = broadcast(is_signed ? transforms[count - 1].prime->mod.m / 2 : 0);
}

/* The sum is multiplied by the weight. */
static void set_garner(Garner *g, const Transform *transforms, int count, bool is_signed, const Modulus *mod,
                       word weight) {
    set_weights(g, transforms, count, is_signed);
    for (int j = 0; j < count; j++) {
        g->places[j] = j ? mul_mod(transforms[j - 1].prime->mod.m, g->places[j - 1], mod) : weight;
        g->ratios[j] = (uint32_t)((g->places[j] << 32) / mod->m);
    }
    word half = is_signed ? transforms[count - 1].prime->mod.m / 2 : 0;
    g->drop = mod->m - mul_mod(half, g->places[count - 1], mod);
}

enum { RUN = 8 };

/* One digit of each of a run of coefficients. */
typedef union {
    Vector vectors[RUN];
    Residue residues[RUN * LANES];
} Digits;

INLINE void find_digits(const Garner *g, int count, const Vector *residues, size_t stride, Digits *digits, size_t at) {
    Factor earlier[WORD_PRIMES];
    UNROLLED for (int j = 0; j < count; j++) {
        Field f = g->fields[j];
        Sum sum = first_term(factor_of(residues[j * stride]), g->weights[j][j]);
        UNROLLED for (int i = 0; i < j; i++)
            sum = add_term(sum, earlier[i], g->weights[j][i], f);
        Vector digit = canonical(total(sum, f), f);
        earlier[j] = factor_of(digit);
        digits[j].vectors[at] = j == count - 1 ? plus(digit, g->lift, f) : digit;
    }
}

/*
 * Up to three digits and a modulus up to 2^30, or a power of 2, need only 32 bits, and the compiler vectorises that.
 * The quotient, as in Shoup's product, is short by less than 1 + 3/4. With the other two terms the rest is below 4m.
 */
INLINE void sum_narrow_digits(const Garner *g, int count, const Digits *digits, size_t start, size_t stop, word m,
                              word *restrict out, bool added) {
    bool wraps = !(m & (m - 1));
    for (size_t i = start; i < stop; i++, out++) {
        uint32_t rest = (uint32_t)(g->drop + (added ? *out : 0)), narrow = (uint32_t)m;
        word quotient = 0;
        UNROLLED for (int j = 0; j < count; j++) {
            rest += (uint32_t)digits[j].residues[i] * (uint32_t)g->places[j];
            quotient += (word)digits[j].residues[i] * g->ratios[j];
        }
        if (!wraps) {
            rest -= (uint32_t)(quotient >> 32) * narrow;
            rest = MIN(rest, rest - 2 * narrow);
        }
        *out = wraps ? rest & (narrow - 1) : MIN(rest, rest - narrow);
    }
}

/* Unless the sum is added to what is there, the first place is 1. */
INLINE void sum_digits(const Garner *g, int count, const Digits *digits, size_t start, size_t stop, Modulus mod,
                       word *restrict out, bool added) {
    if (sizeof(Residue) == 4 && count <= 3 && mod.m <= (word)1 << (mod.m & (mod.m - 1) ? 30 : 32)) {
        sum_narrow_digits(g, count, digits, start, stop, mod.m, out, added);
        return;
    }
    for (size_t i = start; i < stop; i++, out++) {
        double_word sum = (double_word)g->drop + (added ? *out : digits[0].residues[i]);
        UNROLLED for (int j = !added; j < count; j++)
            sum += (double_word)digits[j].residues[i] * g->places[j];
        *out = reduce(sum, &mod);
    }
}

INLINE void recombine_runs(const Garner *g, int count, const Transform *t, const Vector *spectra, Modulus mod,
                           Window window) {
    size_t length = t->block * blocks_of(t);
    for (size_t run = 0; run < length; run += RUN * LANES)
        for (size_t part = 0; part < LANES; part++) {
            size_t origin = part * length + run, end = origin + MIN(RUN * LANES, length - run);
            size_t start = MAX(origin, window.start), stop = MIN(end, window.stop);
            if (start >= stop)
                continue;
            Digits digits[WORD_PRIMES];
            for (size_t i = 0; origin + i * LANES < stop; i++)
                find_digits(g, count, spectra + run + i * LANES + part, length, digits, i);
            word *out = window.out + (start - window.start);
            if (window.fold)
                sum_digits(g, count, digits, start - origin, stop - origin, mod, out, true);
            else if (count == 1 && t->prime->mod.m == mod.m)
                for (size_t i = start - origin; i < stop - origin; i++)
                    *out++ = digits[0].residues[i];
            else
                sum_digits(g, count, digits, start - origin, stop - origin, mod, out, false);
        }
}

static void recombine(const Transform *transforms, int count, const void *spectra, bool is_signed, const Modulus *mod,
                      Window window) {
    Garner g;
    set_garner(&g, transforms, count, is_signed, mod, window.fold ? window.fold : 1);
#define PRIMES(number) case number: recombine_runs(&g, number, transforms, spectra, *mod, window); break;
    switch (PRIME_COUNT > 0 ? count : 1) { PRIMES(1) PRIMES(2) PRIMES(3) PRIMES(4) PRIMES(5) PRIMES(6) }
}
