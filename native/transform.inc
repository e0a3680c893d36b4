/*
 * The number-theoretic transform, in terms of the operations on lanes that the including file has defined.
 *
 * A level splits each factor x^2h - w^2 into x^h - w and x^h + w. After the first LANE_BITS levels there is one factor
 * for each lane. The row is transposed there, and from then on the lanes never meet. Factor number `node` splits into
 * 2 node and 2 node + 1, and a table holds its w, times Montgomery's radix, at that index.
 */

typedef union {
    Vector vector;
    Residue lane[LANES];
} Lanes;

INLINE size_t blocks_of(const Transform *t) { return (size_t)1 << (t->depth - LANE_BITS); }
INLINE Vector *table_of(const Transform *t, int side) { return (Vector *)t->tables + side * blocks_of(t); }

static void tabulate(Transform *t) {
    const Modulus *mod = &t->prime->mod;
    Field f = field_of(t->prime);
    word one = radix(t->prime);
    for (int side = 0; side < 2; side++) {
        const word *roots = t->prime->roots[side];
        Vector *table = table_of(t, side);
        Lanes first = {.lane = {(Residue)mul_mod(t->twist[side], one, mod)}};
        for (int bit = 0, order = t->depth - LANE_BITS + 1; bit < LANE_BITS; bit++, order++)
            for (int i = 0; i < 1 << bit; i++)
                first.lane[(1 << bit) + i] = (Residue)mul_mod(first.lane[i], roots[order], mod);
        /* The first root of a level is the square of the first root of the next. */
        for (int level = t->depth - 1; level >= 0; level--) {
            if (level >= LANE_BITS)
                table[(size_t)1 << (level - LANE_BITS)] = first.vector;
            else
                for (int i = 0; i < 1 << level; i++)
                    t->top[side][(1 << level) + i] = first.lane[i << (LANE_BITS - level)];
            first.vector = canonical(product(first.vector, first.vector, f), f);
        }
        for (size_t known = 1, order = 2; 2 * known < blocks_of(t); known *= 2, order++) {
            Twiddle step = twiddle_of(broadcast(mul_mod(roots[order], one, mod)), f);
            for (size_t level = 2 * known; level < blocks_of(t); level *= 2)
                for (size_t i = level; i < level + known; i++)
                    table[i + known] = canonical(times(table[i], step, f), f);
        }
    }
}

/* Two levels at once, which halves the loads and stores. */
INLINE void two_levels(Vector *x, size_t quarter, const Vector *table, size_t node, bool back, Field f) {
    Twiddle w = twiddle_of(table[node], f);
    Twiddle left = twiddle_of(table[2 * node], f), right = twiddle_of(table[2 * node + 1], f);
    for (Vector *end = x + quarter; x < end; x++) {
        Vector a = x[0], b = x[quarter], c = x[2 * quarter], d = x[3 * quarter];
        if (back)
            join(&a, &b, left, f), join(&c, &d, right, f), join(&a, &c, w, f), join(&b, &d, w, f);
        else
            split(&a, &c, w, f), split(&b, &d, w, f), split(&a, &b, left, f), split(&c, &d, right, f);
        x[0] = a, x[quarter] = b, x[2 * quarter] = c, x[3 * quarter] = d;
    }
}

/* Going depth first keeps the work in the smallest cache that it fits. */
static void descend(const Transform *t, Vector *x, size_t node, int levels) {
    Field f = field_of(t->prime);
    int step = 2 - levels % 2;
    size_t part = t->block << (levels - step);
    if (step == 1) {
        Twiddle w = twiddle_of(table_of(t, 0)[node], f);
        for (size_t i = 0; i < part; i++)
            split(&x[i], &x[part + i], w, f);
    } else
        two_levels(x, part, table_of(t, 0), node, false, f);
    for (size_t i = 0; levels > step && i < (size_t)1 << step; i++)
        descend(t, x + i * part, (node << step) + i, levels - step);
}

static void ascend(const Transform *t, Vector *x, size_t node, int levels) {
    int step = 2 - levels % 2;
    size_t part = t->block << (levels - step);
    for (size_t i = 0; levels > step && i < (size_t)1 << step; i++)
        ascend(t, x + i * part, (node << step) + i, levels - step);
    Field f = field_of(t->prime);
    if (step == 1) {
        Twiddle w = twiddle_of(table_of(t, 1)[node], f);
        for (size_t i = 0; i < part; i++)
            join(&x[i], &x[part + i], w, f);
    } else
        two_levels(x, part, table_of(t, 1), node, true, f);
}

INLINE void top_twiddles(const Transform *t, int side, Twiddle *w, Field f) {
    for (int node = 1; node < LANES; node++)
        w[node] = twiddle_of(broadcast(t->top[side][node]), f);
}

/*
 * Returns (the sum of x[i] w[i] for i < count, plus last w[count]) / radix, where `one` is the radix. `last` may be
 * up to twice as large as a piece. A sum is reduced before it has more terms than a lane has room for.
 */
INLINE Vector weighted_sum(const Vector *x, size_t count, Vector last, const Factor *w, Factor one, Field f) {
    Sum sum = first_term(factor_of(last), w[count]);
    for (size_t i = 0; i < count;) {
        if (i)
            sum = first_term(factor_of(total(sum, f)), one);
        for (size_t end = MIN(count, i + LARGEST_BLOCK - 2); i < end; i++)
            sum = add_term(sum, factor_of(x[i]), w[i], f);
    }
    return total(sum, f);
}

/* The row holds residues modulo m; or, if there are pieces, digits as a Cut describes them, with these weights. */
INLINE void forward_from(const Transform *t, void *spectrum, Row a, word m, size_t pieces, const Factor *weights) {
    const Modulus *mod = &t->prime->mod;
    Field f = field_of(t->prime);
    Twiddle w[LANES];
    top_twiddles(t, 0, w, f);
    /* A spectrum that is multiplied again and again must carry the radix, which each product divides out. */
    word one = radix(t->prime), scale = t->repeated ? mul_mod(one, one, mod) : one;
    Factor low = factor_of(broadcast(scale)), high = factor_of(broadcast(mul_mod(scale, one, mod)));
    bool small = !t->repeated && m <= SLACK * mod->m;
    size_t length = t->block * blocks_of(t);
    for (size_t i = 0; i < length; i += LANES) {
        Vector tile[LANES];
        UNROLLED for (size_t part = 0; part < LANES; part++) {
            size_t from = part * length + i;
            word padded[LANES];
            const word *at = padded;
            if (from >= a.length) {
                tile[part] = broadcast(0);
                continue;
            }
            if (pieces) {
                const Vector *x = (const Vector *)a.at + from / LANES * pieces;
                tile[part] = weighted_sum(x, pieces - 1, unsigned_piece(x[pieces - 1], f), weights, low, f);
                continue;
            }
            if (from + LANES <= a.length)
                at = a.at + from;
            else
                for (size_t lane = 0; lane < LANES; lane++)
                    padded[lane] = from + lane < a.length ? a.at[from + lane] : 0;
            tile[part] = small ? load_small(at) : load_scaled(at, low, high, f);
        }
        UNROLLED for (int half = LANES / 2; half > 0; half /= 2)
            UNROLLED for (int pair = 0; pair < LANES / 2; pair++) {
                int j = pair + pair / half * half;
                if (half == LANES / 2 && a.length <= half * length)
                    tile[j + half] = tile[j];
                else
                    split(&tile[j], &tile[j + half], w[(LANES + j) / (2 * half)], f);
            }
        transpose(tile);
        UNROLLED for (int j = 0; j < LANES; j++)
            ((Vector *)spectrum)[i + j] = tile[j];
    }
    descend(t, spectrum, 1, t->depth - LANE_BITS);
}

static void forward(const Transform *t, void *spectrum, Row a, word m) { forward_from(t, spectrum, a, m, 0, NULL); }

/* Leaves the coefficients from part * length + i on in vector i + part, for each multiple i of LANES. */
static void inverse(const Transform *t, void *spectrum) {
    ascend(t, spectrum, 1, t->depth - LANE_BITS);
    Field f = field_of(t->prime);
    Twiddle w[LANES];
    top_twiddles(t, 1, w, f);
    for (Vector *x = spectrum, *end = x + t->block * blocks_of(t); x < end; x += LANES) {
        Vector tile[LANES];
        UNROLLED for (int j = 0; j < LANES; j++)
            tile[j] = x[j];
        transpose(tile);
        UNROLLED for (int half = 1; half < LANES; half *= 2)
            UNROLLED for (int pair = 0; pair < LANES / 2; pair++) {
                int j = pair + pair / half * half;
                join(&tile[j], &tile[j + half], w[(LANES + j) / (2 * half)], f);
            }
        UNROLLED for (int j = 0; j < LANES; j++)
            x[j] = tile[j];
    }
}

/* Schoolbook products modulo x^block - c. The constants c are the roots of the last level, with either sign. */
INLINE void multiply_blocks(const Transform *t, Vector *out, const Vector *a, const Vector *b, size_t first,
                            size_t count, size_t block, bool square) {
    Field f = field_of(t->prime);
    const Vector *roots = table_of(t, 0) + blocks_of(t) / 2;
    for (size_t index = first; index < first + count; index++, out += block, a += block, b += block) {
        Twiddle c = twiddle_of(index % 2 ? negated(roots[index / 2], f) : roots[index / 2], f);
        Factor left[LARGEST_BLOCK], doubled[LARGEST_BLOCK], band[2 * LARGEST_BLOCK];
        UNROLLED for (size_t i = 0; i < block; i++) {
            Vector x = canonical(a[i], f);
            left[i] = factor_of(x), doubled[i] = factor_of(plus(x, x, f));
            band[block + i] = square ? left[i] : factor_of(canonical(b[i], f));
            if (i)
                band[i] = factor_of(canonical(times(b[i], c, f), f));
        }
        /* In a square, the terms i and j - i are equal. */
        UNROLLED for (size_t j = 0; j < block; j++) {
            Sum sum = first_term(square && j ? doubled[0] : left[0], band[block + j]);
            UNROLLED for (size_t i = 1; i < block; i++) {
                size_t partner = (block + j - i) % block;
                if (!square || i <= partner)
                    sum = add_term(sum, square && i < partner ? doubled[i] : left[i], band[block + j - i], f);
            }
            out[j] = total(sum, f);
        }
    }
}

static void multiply(const Transform *t, void *out, const void *a, const void *b, size_t first, size_t count) {
    Field f = field_of(t->prime);
    /* A constant length lets the compiler unroll the sums. */
#define BLOCK(length) \
    case length: \
        if (a == b) \
            multiply_blocks(t, out, a, a, first, count, length, true); \
        else \
            multiply_blocks(t, out, a, b, first, count, length, false); \
        break;
    switch (t->block) {
        BLOCK(2) BLOCK(3) BLOCK(4) BLOCK(5) BLOCK(6) BLOCK(7) BLOCK(8) BLOCK(9) BLOCK(10) BLOCK(11) BLOCK(12)
    default:
        for (size_t i = 0; i < count; i++)
            ((Vector *)out)[i] = product(((const Vector *)a)[i], ((const Vector *)b)[i], f);
    }
}

#include "recombine.inc"
