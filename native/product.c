#define _DEFAULT_SOURCE

#include "product.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "rows.h"

enum { CACHE_LINE = 64, HUGE_PAGE = 1 << 21 };

void *in_huge_pages(void *room, size_t bytes) {
    char *start = room;
#ifdef MADV_HUGEPAGE
    if (start && bytes >= 2 * HUGE_PAGE)
        madvise(start + -(uintptr_t)start % HUGE_PAGE, (bytes / HUGE_PAGE - 1) * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return (void)bytes, start;
}

static size_t whole_lines(size_t bytes) { return (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE; }

static size_t spectrum_bytes(const Plan *plan) {
    return plan->method == TRANSFORM ? (plan->block << plan->depth) * plan->engine->residue_bytes : 0;
}

size_t transformed_bytes(const Plan *plan) {
    return plan->method == TRANSFORM ? plan->count * spectrum_bytes(plan) : plan->shape.right * sizeof(word);
}

Status open_workspace(Workspace *space, const Plan *plan, size_t spare_bytes) {
    size_t table = whole_lines((plan->engine->residue_bytes * 2) << plan->depth);
    size_t spectra = whole_lines(plan->count * spectrum_bytes(plan));
    size_t window = plan->shape.stop - plan->shape.start;
    size_t unfolded = plan->method == TRANSFORM ? 0 : whole_lines(window * sizeof(word));
    size_t bytes = plan->count * table + spectra + unfolded + spare_bytes + CACHE_LINE;
    char *at = space->allocation = in_huge_pages(malloc(bytes), bytes);
    if (!at)
        return NO_MEMORY;
    at += -(uintptr_t)at % CACHE_LINE;
    space->plan = *plan;
    space->spectrum_bytes = spectrum_bytes(plan);
    space->spectra = at;
    space->unfolded = (word *)(at + spectra);
    space->spare = at + spectra + unfolded + plan->count * table;
    for (int i = 0; i < plan->count; i++) {
        Transform *t = &space->transforms[i];
        *t = (Transform){.prime = &plan->primes[i], .block = plan->block, .depth = plan->depth,
                         .twist = {plan->twist[0], plan->twist[1]}, .repeated = plan->repeated,
                         .tables = at + spectra + unfolded + i * table};
        if (!plan->ring || t->prime != &plan->ring->own)
            find_twist(t->prime, plan->wraps && plan->shape.r != 1 ? t->prime->mod.m - 1 : 1, t->depth, t->twist);
        plan->engine->tabulate(t);
    }
    return DONE;
}

/* The sum of a[i] * b[-i] has up to three words. */
INLINE double_word sum_of_terms(const word *a, const word *b, size_t count, word *carries) {
    double_word sum = 0;
    if (carries)
        for (size_t i = 0; i < count; i++)
            *carries += __builtin_add_overflow(sum, (double_word)a[i] * *(b - i), &sum);
    else
        for (size_t i = 0; i < count; i++)
            sum += (double_word)a[i] * *(b - i);
    return sum;
}

static void schoolbook(Row a, Row b, Modulus mod, Window window) {
    bool square = same_row(a, b), narrow = MIN(a.length, b.length) <= mod.reciprocal;
    for (size_t j = window.start; j < window.stop; j++) {
        /* In a square, the terms below the middle stand twice. */
        size_t first = j < b.length ? 0 : j - b.length + 1, end = square ? (j + 1) / 2 : MIN(a.length, j + 1);
        word carries = 0, middle = square && j % 2 == 0 ? a.at[j / 2] : 0;
        double_word sum = sum_of_terms(a.at + first, b.at + (j - first), end - first, narrow ? NULL : &carries);
        if (!narrow)
            sum = (double_word)reduce((double_word)carries << 64 | high_word(sum), &mod) << 64 | (word)sum;
        if (square)
            sum = (narrow ? 2 * sum : 2 * (double_word)reduce(sum, &mod)) + (double_word)middle * middle;
        window.out[j - window.start] = reduce(sum, &mod);
    }
}

void keep(const Workspace *space, void *kept, Row b) {
    const Plan *plan = &space->plan;
    word m = plan->ring->own.mod.m;
    if (plan->method != TRANSFORM)
        memcpy(kept, b.at, b.length * sizeof(word));
    for (int i = 0; i < plan->count; i++)
        plan->engine->forward(&space->transforms[i], (char *)kept + i * space->spectrum_bytes, b, m);
}

/* The second factor is `kept` if there is one; if not it is b, which is transformed into the spare room. */
static Status by_transforms(const Workspace *space, word *out, Row a, Row b, const char *kept, Watch *watch) {
    const Plan *plan = &space->plan;
    const Engine *engine = plan->engine;
    const Modulus *mod = &plan->ring->own.mod;
    for (int i = 0; i < plan->count; i++) {
        const Transform *t = &space->transforms[i];
        char *spectrum = space->spectra + i * space->spectrum_bytes;
        const char *other = kept ? kept + i * space->spectrum_bytes : same_row(a, b) ? spectrum : space->spare;
        engine->forward(t, spectrum, a, mod->m);
        if (!kept && !same_row(a, b))
            engine->forward(t, space->spare, b, mod->m);
        engine->multiply(t, spectrum, spectrum, other, 0, ((size_t)1 << t->depth) / engine->lanes);
        engine->inverse(t, spectrum);
        if (watch->interrupted(watch, plan->nanoseconds / plan->count))
            return INTERRUPTED;
    }
    bool is_signed = plan->wraps && plan->shape.r != 1 && plan->primes != &plan->ring->own;
    Shape s = plan->shape;
    Window parts[] = {{out, s.start, MIN(s.stop, s.n), 0}, {out, s.n, s.stop, s.r}};
    for (int i = 0; i < (s.stop > s.n && !plan->wraps ? 2 : 1); i++)
        engine->recombine(space->transforms, plan->count, space->spectra, is_signed, mod, parts[i]);
    return DONE;
}

static Status multiply_by(const Workspace *space, word *out, Row a, Row b, const void *kept, Watch *watch) {
    const Plan *plan = &space->plan;
    if (plan->method == TRANSFORM)
        return by_transforms(space, out, a, b, kept, watch);
    Modulus mod = plan->ring->own.mod;
    Shape s = plan->shape;
    Window window = {space->unfolded, s.start, s.stop, 0};
    if (plan->method == WRAPPING)
        plan->engine->wrapping[mod.m > 1 << 16](a, b, mod.m, window);
    else
        schoolbook(a, b, mod, window);
    size_t length = result_length(s), folded = s.stop - s.start - length;
    add_multiple(out, window.out, window.out + length, folded, s.r, mod);
    memcpy(out + folded, window.out + folded, (length - folded) * sizeof(word));
    return watch->interrupted(watch, plan->nanoseconds) ? INTERRUPTED : DONE;
}

Status multiply_kept(const Workspace *space, word *out, Row a, const void *kept, Watch *watch) {
    return multiply_by(space, out, a, kept ? (Row){kept, space->plan.shape.right} : a, kept, watch);
}

Status multiply_rows(const Ring *ring, Shape shape, word *out, Row a, Row b, Watch *watch) {
    Plan plan = plan_for(ring, shape, false);
    Workspace space;
    if (open_workspace(&space, &plan, same_row(a, b) ? 0 : spectrum_bytes(&plan)) != DONE)
        return NO_MEMORY;
    Status status = multiply_by(&space, out, a, b, NULL, watch);
    free(space.allocation);
    return status;
}
