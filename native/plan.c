#include "plan.h"

const Engine *const engines[] = {
    &portable_engine,
#ifdef __x86_64__
    &avx2_engine,
    &wide_avx2_engine,
#endif
};

enum { ENGINES = sizeof engines / sizeof *engines };

Prime shared_primes[ENGINES][MOST_PRIMES];

/* Measured nanoseconds. Only their ratios to those of the engines matter here. */
static const double TERM_COST = 0.5, REDUCTION_COST = 5, WRAPPING_TERM_COST = 0.018, SETUP_COST = 330;

bool set_up_engines(void) {
    for (int i = 0; i < ENGINES; i++)
        set_primes(shared_primes[i], engines[i]->prime_values, engines[i]->prime_count);
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

Shape ring_shape(size_t left, size_t right, size_t n, word r) {
    size_t whole = left + right - 1;
    return (Shape){left, right, 0, r ? whole : MIN(whole, n), n, r};
}

static void consider_sums(Plan *best, bool for_power) {
    Shape s = best->shape;
    word m = best->ring->own.mod.m;
    double outputs = (double)(s.stop - s.start), terms = MIN(outputs, MAX(s.left, s.right)) * MIN(s.left, s.right);
    if (s.start == 0 && s.stop <= MIN(s.left, s.right))
        terms /= 2;
    best->method = SCHOOLBOOK;
    /* Most products in a power are squares. Above 32 bits, a reduction takes two or three long divisions. */
    best->nanoseconds = terms * TERM_COST * (for_power ? 0.65 : 1) + outputs * REDUCTION_COST * (m >> 32 ? 3 : 1);
    if (m & (m - 1) || m > (word)1 << 32 || MAX(s.left, s.right) > LONGEST_WRAPPING)
        return;
    double width = (m > 1 << 16 ? 3 : 1) * (best->ring->vectorised ? 1 : 2);
    double cost = (terms + 64.0 * s.left) * WRAPPING_TERM_COST * width + outputs;
    if (cost < best->nanoseconds)
        best->method = WRAPPING, best->nanoseconds = cost;
}

/* Returns how many of the shared primes tell apart all the integers that a coefficient can be, or 0 if none do. */
static int primes_needed(const Engine *engine, Shape s, word m, bool is_signed) {
    /* The margin is far above the rounding of these few operations, and covers the odd split of a signed range. */
    double range = 1.001 * (double)MIN(s.left, s.right) * (double)(m - 1) * (double)(m - 1) * (is_signed ? 2 : 1);
    for (int i = 0; i < WORD_PRIMES; i++)
        if ((range /= (double)engine->prime_values[i]) < 1)
            return i + 1;
    return 0;
}

/* Tries each block and depth that give a size of at least `size`, or exactly that if the transform wraps. */
static void consider_sizes(Plan *best, Plan plan, size_t size, int deepest, bool for_power) {
    const Engine *e = plan.engine;
    /* A row is transposed in squares, and at least one level follows. */
    int shallowest = __builtin_ctzll(e->lanes) + 1, enough = 64 - __builtin_clzll(size);
    bool own = plan.primes == &plan.ring->own;
    plan.repeated = for_power && plan.wraps && own;
    for (plan.depth = MAX(shallowest, enough - 4); plan.count && plan.depth <= MIN(deepest, enough); plan.depth++) {
        plan.block = ((size - 1) >> plan.depth) + 1;
        while ((plan.block << plan.depth) % (e->lanes * e->lanes))
            plan.block++;
        size_t length = plan.block << plan.depth;
        if (plan.block > LARGEST_BLOCK || (plan.wraps && length != size))
            continue;
        /* In a power one factor is the other, or is transformed already, and the tables are made once. */
        double levels = plan.repeated ? 0 : for_power ? plan.depth * 2.0 / 3 : plan.depth + 2.0 / plan.block;
        double each = levels * e->level_cost + plan.block * e->block_cost + e->fixed_cost / (plan.repeated ? 5 : 1);
        plan.nanoseconds = plan.count * (length * each + (plan.repeated ? 0 : SETUP_COST / (for_power ? 3 : 1)));
        if (plan.nanoseconds >= best->nanoseconds)
            continue;
        if (!own || find_twist(plan.primes, plan.wraps ? plan.shape.r : 1, plan.depth, plan.twist))
            *best = plan;
    }
}

static void consider_engine(Plan *best, int index, bool wraps, bool for_power) {
    const Prime *own = &best->ring->own;
    Shape s = best->shape;
    Plan plan = {.ring = best->ring, .shape = s, .method = TRANSFORM, .engine = engines[index], .wraps = wraps};
    size_t size = wraps ? s.n : cyclic_size(s);
    if (plan.engine->least_prime <= own->mod.m && own->mod.m <= plan.engine->largest_prime) {
        plan.primes = own, plan.count = 1;
        consider_sizes(best, plan, size, splitting_depth(own, wraps ? s.r : 1), for_power);
    }
    bool is_signed = wraps && s.r != 1;
    if (!plan.engine->prime_count || (is_signed && s.r != own->mod.m - 1))
        return;
    plan.primes = shared_primes[index], plan.count = primes_needed(plan.engine, s, own->mod.m, is_signed);
    /* None of the primes that a word needs has fewer roots than the first. */
    consider_sizes(best, plan, size, plan.primes->depth - is_signed, for_power);
}

Plan plan_for(const Ring *ring, Shape shape, bool for_power) {
    int usable = ring->vectorised ? ENGINES : 1;
    Plan best = {.ring = ring, .shape = shape, .engine = engines[ring->vectorised]};
    consider_sums(&best, for_power);
    for (int i = usable - 1; i >= 0 && (for_power || best.nanoseconds > SETUP_COST); i--) {
        if (shape.stop > shape.n)
            consider_engine(&best, i, true, for_power);
        consider_engine(&best, i, false, for_power);
    }
    return best;
}
