#include "primes.h"

/* Half of all numbers are non-residues. A prime that has none below this only loses its own transform. */
enum { LAST_CANDIDATE = 200 };

void set_prime(Prime *prime, word p) {
    *prime = (Prime){.mod = modulus_of(p), .inverse = p, .halves = {1}, .garner = {1}};
    const Modulus *mod = &prime->mod;
    if (p % 2 == 0)
        return;
    word candidate = 1, symbol = 1;
    while (symbol == 1 && ++candidate < MIN(p, LAST_CANDIDATE))
        symbol = pow_mod(candidate, p / 2, mod);
    if (symbol != p - 1)
        return;
    for (int bits = 3; bits < 64; bits *= 2)
        prime->inverse *= 2 - p * prime->inverse;
    int depth = prime->depth = __builtin_ctzll(p - 1);
    prime->roots[0][depth] = pow_mod(candidate, p >> depth, mod);
    prime->roots[1][depth] = inverse_mod(prime->roots[0][depth], p);
    for (int j = depth; j > 0; j--)
        for (int side = 0; side < 2; side++)
            prime->roots[side][j - 1] = mul_mod(prime->roots[side][j], prime->roots[side][j], mod);
    for (int j = 0; j < depth; j++)
        prime->halves[j + 1] = mul_mod(prime->halves[j], p / 2 + 1, mod);
}

/* With P_j the product of the primes before the j-th, x = sum d_j P_j has d_j = (x - sum_{i<j} d_i P_i) / P_j. */
void set_primes(Prime *primes, const word *values, int count) {
    /* The margin below a half is far above the rounding, and covers the odd split of a signed range. */
    double range = 0.499;
    for (int j = 0, bits = 0; j < count; j++) {
        Prime *prime = &primes[j];
        set_prime(prime, values[j]);
        for (range *= (double)values[j]; range >= 2; range /= 2)
            bits++;
        prime->capacity = (size_t)bits;
        word place = 1;
        for (int i = 0; i < j; i++) {
            prime->garner[i] = values[j] - place;
            place = mul_mod(values[i], place, &prime->mod);
        }
        prime->garner[j] = 1;
        word inverse = inverse_mod(place, values[j]);
        for (int i = 0; i <= j; i++)
            prime->garner[i] = mul_mod(prime->garner[i], inverse, &prime->mod);
    }
}

/* Returns j if x has order 2^j, and otherwise more than the prime's depth. */
static int order_bits(const Prime *prime, word x) {
    int j = 0;
    for (; x != 1 && j <= prime->depth; j++)
        x = mul_mod(x, x, &prime->mod);
    return j;
}

int splitting_depth(const Prime *prime, word r) {
    word p = prime->mod.m;
    if (!prime->depth)
        return 0;
    return prime->depth - order_bits(prime, r == 1 || r == p - 1 ? r : pow_mod(r, p >> prime->depth, &prime->mod));
}

bool find_twist(const Prime *prime, word r, int depth, word twist[2]) {
    const Modulus *mod = &prime->mod;
    if (r == 1 || r == mod->m - 1) {
        for (int side = 0; side < 2; side++)
            twist[side] = r == 1 ? 1 : prime->roots[side][depth + 1];
        return true;
    }
    /* As in Tonelli's square root: a first guess is off by a root of unity, whose order each step lowers. */
    word odd = mod->m >> prime->depth, power = (word)1 << depth;
    word root = pow_mod(r, inverse_mod(power % odd, odd), mod);
    word error = mul_mod(pow_mod(root, power, mod), inverse_mod(r, mod->m), mod);
    for (int limit = prime->depth - depth; error != 1; limit--) {
        int j = order_bits(prime, error);
        if (j > limit)
            return false;
        root = mul_mod(root, prime->roots[0][j + depth], mod);
        error = mul_mod(error, prime->roots[0][j], mod);
    }
    twist[0] = root, twist[1] = inverse_mod(root, mod->m);
    return true;
}
