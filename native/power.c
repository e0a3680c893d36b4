/* The loop of squarings, by sliding windows from the left. */

#include <stdlib.h>
#include <string.h>

#include "product.h"

/* The table of odd powers may take this much, or one factor if that is more. */
static const size_t TABLE_BYTES = (size_t)1 << 25;

/* So many vectors of blocks go through a whole power together: enough to hide latency, and few enough for the cache. */
enum { TILE = 16, WIDEST = 5, SQUARE = 0xff, UNWATCHED_STEPS = 1024 };

/* The first step is the j of the odd power a^(2j+1) to start from. Each other is SQUARE, or one to multiply by. */
typedef struct {
    uint8_t *steps;
    size_t length, odd_powers;
} Chain;

INLINE unsigned bit_of(const uint8_t *k, size_t i) { return k[i / 8] >> i % 8 & 1; }

/* An interrupted chain is empty. */
static Chain chain_for(const uint8_t *k, size_t bytes, size_t factor_bytes, Watch *watch) {
    size_t bits = 8 * bytes, width = 1;
    while (!bit_of(k, bits - 1))
        bits--;
    /* One more bit doubles the table, and saves bits / (width + 1) - bits / (width + 2) products. */
    while (width < WIDEST && bits > (width + 1) * (width + 2) * MAX(2, (size_t)1 << (width - 1)) &&
           factor_bytes << width <= TABLE_BYTES)
        width++;
    Chain chain = {malloc(2 * bits), 0, 1};
    while (chain.steps && bits) {
        size_t taken = bit_of(k, bits - 1) ? MIN(width, bits) : 1, odd = 0;
        while (taken > 1 && !bit_of(k, bits - taken))
            taken--;
        for (bool started = chain.length; taken; taken--) {
            odd = 2 * odd + bit_of(k, --bits);
            if (started)
                chain.steps[chain.length++] = SQUARE;
        }
        if (odd)
            chain.steps[chain.length++] = (uint8_t)(odd / 2);
        chain.odd_powers = MAX(chain.odd_powers, odd / 2 + 1);
        if (watch->interrupted(watch, 10))
            return (Chain){chain.steps, 0, 0};
    }
    return chain;
}

static size_t tile_bytes(const Plan *plan) {
    return TILE * plan->block * plan->engine->lanes * plan->engine->residue_bytes;
}

/* One transform, a power of each block, and one transform back. */
static Status in_spectrum(const Workspace *space, Chain chain, word *out, Row a, Watch *watch) {
    const Plan *plan = &space->plan;
    const Engine *engine = plan->engine;
    const Transform *t = space->transforms;
    size_t blocks = ((size_t)1 << t->depth) / engine->lanes, count = MIN(blocks, TILE);
    size_t bytes = tile_bytes(plan) / TILE * count;
    char *table = space->spare, *x = space->spectra;
    engine->forward(t, x, a, t->prime->mod.m);
    for (size_t first = 0; first < blocks; first += count, x += bytes) {
        memcpy(table, x, bytes);
        if (chain.odd_powers > 1)
            engine->multiply(t, x, x, x, first, count);
        for (size_t j = 1; j < chain.odd_powers; j++)
            engine->multiply(t, table + j * bytes, table + (j - 1) * bytes, x, first, count);
        memcpy(x, table + chain.steps[0] * bytes, bytes);
        for (size_t i = 1; i < chain.length;) {
            size_t end = MIN(chain.length, i + UNWATCHED_STEPS), steps = end - i;
            for (; i < end; i++)
                engine->multiply(t, x, x, chain.steps[i] == SQUARE ? x : table + chain.steps[i] * bytes, first, count);
            if (watch->interrupted(watch, plan->nanoseconds * steps * count / blocks))
                return INTERRUPTED;
        }
    }
    engine->inverse(t, space->spectra);
    engine->recombine(t, 1, space->spectra, false, &t->prime->mod, (Window){out, 0, plan->shape.n, 0});
    return DONE;
}

/* The odd powers are transformed once. The spare room holds them, and then one row. */
static Status by_products(const Workspace *space, Chain chain, word *out, Row a, Watch *watch) {
    size_t n = space->plan.shape.n, bytes = transformed_bytes(&space->plan);
    char *table = space->spare, *square = table + (chain.odd_powers - 1) * bytes;
    word *odd = (word *)(table + chain.odd_powers * bytes);
    Row result = {out, n}, current = {odd, n};
    Status status = DONE;
    memcpy(odd, a.at, a.length * sizeof(word));
    memset(odd + a.length, 0, (n - a.length) * sizeof(word));
    /* The square waits in the place of the last odd power. */
    if (chain.odd_powers > 1 && (status = multiply_kept(space, out, current, NULL, watch)) == DONE)
        keep(space, square, result);
    for (size_t j = 0; j < chain.odd_powers && status == DONE; j++) {
        if (j)
            status = multiply_kept(space, odd, current, square, watch);
        if (j == chain.steps[0])
            memcpy(out, odd, n * sizeof(word));
        if (memchr(chain.steps + 1, (int)j, chain.length - 1))
            keep(space, table + j * bytes, current);
    }
    for (size_t i = 1; i < chain.length && status == DONE; i++) {
        const char *factor = chain.steps[i] == SQUARE ? NULL : table + chain.steps[i] * bytes;
        status = multiply_kept(space, out, result, factor, watch);
    }
    return status;
}

Status power_of_row(const Ring *ring, size_t n, word r, word *out, Row a, const uint8_t *k, size_t bytes,
                    Watch *watch) {
    Plan plan = plan_for(ring, ring_shape(n, n, n, r), true);
    size_t factor_bytes = plan.repeated ? tile_bytes(&plan) : transformed_bytes(&plan);
    Chain chain = chain_for(k, bytes, factor_bytes, watch);
    Workspace space;
    Status status = chain.steps && !chain.length ? INTERRUPTED : NO_MEMORY;
    size_t spare = chain.odd_powers * factor_bytes + (plan.repeated ? 0 : n * sizeof(word));
    if (chain.length && open_workspace(&space, &plan, spare) == DONE) {
        status = (plan.repeated ? in_spectrum : by_products)(&space, chain, out, a, watch);
        free(space.allocation);
    }
    free(chain.steps);
    return status;
}
