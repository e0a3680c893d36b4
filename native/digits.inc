/* From long integers to spectra, and back to Garner's digits, for long_product.c. */

/* Stores the 64 bits from `position` on of each entry, under the mask, as one piece of one of its digits. */
INLINE void cut_piece(Cut c, Residue *pieces, size_t index, Integers a, size_t position, word mask) {
    size_t j = position / 64, shift = position % 64;
    for (const word *x = a.at; x < a.at + a.length * a.width; x += a.width, index += c.stride) {
        word bits = j + 1 < a.width ? x[j] >> shift | x[j + 1] << 1 << (63 - shift)
                                    : (word)((int64_t)x[a.width - 1] >> (j < a.width ? shift : 63));
        pieces[index / LANES * LANES * c.pieces + index % LANES] = (Residue)(bits & mask);
    }
}

static bool cut(const Cut *layout, Integers a, Watch *watch) {
    enum { TOGETHER = 32 };
    Cut c = *layout;
    const word whole = ((word)1 << PIECE_BITS) - 1, highest = ((word)1 << c.spacing % PIECE_BITS) - 1;
    for (size_t i = 0; i < a.length; i += TOGETHER)
        for (size_t digit = 0; digit < c.digits; digit++) {
            Integers some = {a.at + i * a.width, MIN(TOGETHER, a.length - i), a.width};
            for (size_t j = 0; j < c.pieces; j++) {
                word mask = j + 1 < c.pieces ? whole : digit + 1 < c.digits ? highest : UINT64_MAX;
                size_t position = digit * c.spacing + j * PIECE_BITS;
                cut_piece(c, (Residue *)c.at + j * LANES, i * c.stride + digit, some, position, mask);
            }
            if (watch->interrupted(watch, (double)(some.length * c.pieces)))
                return false;
        }
    return true;
}

static void forward_cut(const Transform *t, void *spectrum, const Cut *c) {
    Factor weights[MOST_PRIMES + 1];
    if (!c->pieces)
        __builtin_unreachable();
    const Modulus *mod = &t->prime->mod;
    word weight = radix(t->prime), step = reduce_word((word)1 << PIECE_BITS, mod);
    for (size_t j = 0; j < c->pieces; j++, weight = mul_mod(weight, step, mod))
        weights[j] = factor_of(broadcast(weight));
    forward_from(t, spectrum, (Row){c->at, c->length}, 0, c->pieces, weights);
}

/* Leaves the digits of the coefficients, as many to a word as fit. The last is raised by half its range. */
INLINE void find_words(const Garner *g, const Transform *transforms, int count, const Vector *residues, size_t stride,
                       size_t vectors, word words[][LONGEST_RUN]) {
    Lanes digits[RUN][MOST_PRIMES];
    for (int j = 0; j < count; j++) {
        Field f = g->fields[j];
        Factor one = factor_of(broadcast(radix(transforms[j].prime)));
        for (size_t i = 0; i < vectors; i++) {
            Vector digit = weighted_sum(&digits[i]->vector, j, residues[j * stride + i * LANES], g->weights[j], one, f);
            digits[i][j].vector = j + 1 < count ? canonical(digit, f) : plus(canonical(digit, f), g->lift, f);
        }
    }
    for (int j = 0, each = 64 / PIECE_BITS; j < count; j += each) {
        Residue p = each > 1 && j + 1 < count ? (Residue)transforms[j].prime->mod.m : 0;
        for (size_t i = 0; i < vectors; i++)
            for (size_t lane = 0; lane < LANES; lane++)
                words[j / each][i * LANES + lane] = digits[i][j].lane[lane] + (word)p * digits[i][j + !!p].lane[lane];
    }
}

static bool assemble(const Transform *transforms, int count, const void *spectra, const Assembly *to) {
    Garner g;
    set_weights(&g, transforms, count, true);
    size_t length = transforms->block * blocks_of(transforms);
    word words[MOST_WORDS][LONGEST_RUN];
    for (size_t run = 0; run < length; run += RUN * LANES)
        for (size_t part = 0; part < LANES; part++) {
            size_t origin = part * length + run, end = origin + MIN(RUN * LANES, length - run);
            size_t start = MAX(origin, to->start), stop = MIN(end, to->stop);
            if (start >= stop)
                continue;
            const Vector *residues = (const Vector *)spectra + run + part;
            find_words(&g, transforms, count, residues, length, (end - origin) / LANES, words);
            if (!place(to, (const word *)words + (start - origin), start, stop))
                return false;
        }
    return true;
}
