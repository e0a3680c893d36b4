/*
 * The exact product of two rows of long integers.
 *
 * Each entry is cut into digits of b bits, of which the highest carries the sign. The digits of successive entries are
 * laid `stride` apart, so that the products of different entries do not meet (Kronecker's substitution). That row is
 * multiplied modulo several primes, and each of its coefficients is then recombined and added into its entry.
 *
 * Why the primes suffice. A digit of a factor with entries in [-2^B, 2^B) is at most 2^min(b, B) in size. A coefficient
 * is a sum of products of two digits, in which no digit of either factor stands twice, even if the product wraps
 * around. So it has at most (the lesser length) * (the lesser number of digits) terms. `cut_for` accepts a plan only if
 * the logarithms of these four numbers, rounded up, add up to at most the capacity of the primes.
 */

#include <stdlib.h>
#include <string.h>

#include "integers.h"
#include "product.h"

/* Measured nanoseconds for a product of two words in a sum, and to prepare a transform. */
static const double WORD_COST = 1, SETUP_COST = 400;

typedef struct {
    Plan plan;
    Cut cuts[2];
} LongPlan;

INLINE size_t ceiling_log(size_t x) { return bit_length(x - 1); }
INLINE size_t parts_of(size_t whole, size_t part) { return (whole + part - 1) / part; }

/* The bound is that of a coefficient above, for a single digit; the size 2^e itself needs e + 2 bits with its sign. */
size_t product_width(Shape s, const size_t bits[2]) {
    return parts_of(bits[0] + bits[1] + ceiling_log(MIN(s.left, s.right)) + 2, 64);
}

/* `room` is the capacity less the logarithm of the lesser length. */
static bool cut_for(LongPlan *p, const size_t bits[2], size_t room, bool square) {
    size_t small = bits[1] < bits[0], least = bits[small];
    size_t spacing = (room - MIN(room - 2, ceiling_log(3 * least / room + 1))) / 2;
    /* Against an uncut factor, the other's digits take all the room that is left. A square has only one cut. */
    bool uncut = 2 * least <= room || (!square && least + spacing / 2 < room);
    spacing = uncut ? room - least : spacing;
    for (size_t i = 0; i < 2; i++) {
        p->cuts[i].spacing = spacing;
        p->cuts[i].digits = uncut && i == small ? 1 : parts_of(MAX(bits[i], 1), spacing);
    }
    size_t needed = ceiling_log(p->cuts[small].digits);
    for (int i = 0; i < 2; i++) {
        size_t digit_bits = p->cuts[i].digits == 1 ? bits[i] : spacing;
        p->cuts[i].pieces = digit_bits / p->plan.engine->piece_bits + 1;
        p->cuts[i].stride = p->cuts[0].digits + p->cuts[1].digits - 1;
        needed += digit_bits;
    }
    return needed <= room;
}

static void consider_sizes(LongPlan *best, LongPlan *p, int deepest) {
    Plan *plan = &p->plan;
    const Engine *e = plan->engine;
    Shape s = plan->shape;
    size_t stride = p->cuts[0].stride, entries = plan->wraps ? s.n : cyclic_size(s);
    double pieces = (double)(p->cuts[0].pieces + p->cuts[1].pieces) / 2, outputs = MIN(entries, s.stop - s.start);
    for (plan->block = 4; plan->block <= LARGEST_BLOCK; plan->block++) {
        plan->depth = (int)MAX(6, ceiling_log(parts_of(entries * stride, plan->block)));
        size_t length = plan->block << plan->depth;
        double each = plan->depth * e->level_cost + (plan->block + pieces) * e->block_cost + e->fixed_cost;
        double nanoseconds = plan->count * (length * each + outputs * stride * (4 + plan->count) * e->block_cost);
        nanoseconds += plan->count * SETUP_COST;
        if (plan->depth > deepest || (plan->wraps && length % s.n) || nanoseconds >= best->plan.nanoseconds)
            continue;
        *best = *p;
        best->plan.nanoseconds = nanoseconds;
        /* To wrap around, the entries must fill the transform. */
        if (plan->wraps)
            best->cuts[0].stride = best->cuts[1].stride = length / s.n;
    }
}

static void consider_engine(LongPlan *best, int index, const size_t bits[2], bool square) {
    Shape s = best->plan.shape;
    LongPlan p = {.plan = {.shape = s, .method = TRANSFORM, .engine = engines[index], .primes = shared_primes[index]}};
    size_t terms = ceiling_log(MIN(s.left, s.right));
    for (p.plan.count = 1; p.plan.count <= p.plan.engine->prime_count; p.plan.count++) {
        const Prime *last = &p.plan.primes[p.plan.count - 1];
        if (last->capacity < terms + 2 || !cut_for(&p, bits, last->capacity - terms, square))
            continue;
        int deepest = MIN(last->depth, p.plan.primes->depth);
        for (int wraps = 0; wraps <= (s.stop > s.n); wraps++)
            p.plan.wraps = wraps, consider_sizes(best, &p, deepest - (wraps && s.r != 1));
        if (p.cuts[0].stride == 1)
            break;
    }
}

/* Adds x 2^position to an entry, modulo 2^(64 width). A carry runs only over words that earlier sums left full. */
INLINE void add_at(word *entry, size_t width, const word *x, size_t words, size_t position) {
    word carry = 0, below = 0;
    size_t j = position / 64, shift = position % 64;
    UNROLLED for (size_t i = 0; i <= words; i++, j++) {
        word current = i < words ? x[i] : 0;
        if (j < width)
            entry[j] = add_with_carry(entry[j], current << shift | below >> 1 >> (63 - shift), &carry);
        below = current;
    }
    for (; carry && j < width; j++)
        carry = !++entry[j];
}

/* Horner's rule, on Garner's digits taken a word at a time. */
INLINE void evaluate(word *x, const word *digits, size_t step, const word *radices, size_t words) {
    UNROLLED for (size_t known = 0; known < words; known++) {
        word carry = digits[(words - 1 - known) * step];
        UNROLLED for (size_t j = 0; j < known; j++)
            x[j] = multiply_add(x[j], radices[words - 1 - known], 0, &carry);
        x[known] = carry;
    }
}

INLINE void place_words(Assembly to, const word *digits, size_t start, size_t stop, size_t words) {
    word *entry = to.out + (start - to.start) / to.stride * to.width, x[MOST_WORDS];
    /* Entries of a single digit are common, and need no shifts. */
    for (; to.stride == 1 && start < stop; start++, digits++, entry += to.width) {
        evaluate(x, digits, LONGEST_RUN, to.radices, words);
        add_at(entry, to.width, x, words, 0);
    }
    for (size_t digit = start % to.stride; start < stop; start++, digits++) {
        if (digit < to.digits) {
            evaluate(x, digits, LONGEST_RUN, to.radices, words);
            add_at(entry, to.width, x, words, digit * to.spacing);
        }
        if (++digit == to.stride)
            digit = 0, entry += to.width;
    }
}

bool place(const Assembly *to, const word *digits, size_t start, size_t stop) {
#define WORDS(number) case number: place_words(*to, digits, start, stop, number); break;
    switch (to->words) { WORDS(1) WORDS(2) WORDS(3) WORDS(4) WORDS(5) WORDS(6) WORDS(7) WORDS(8) WORDS(9) WORDS(10) }
    return !to->watch->interrupted(to->watch, 8.0 * to->words * (stop - start));
}

/* Each coefficient comes raised by the same amount, so that it is not negative. The entries start that much lower. */
static void begin_assembly(Assembly *to, const Plan *plan, size_t entries) {
    word lift[MOST_WORDS] = {0}, x[MOST_WORDS] = {0}, *radices = to->radices;
    size_t each = 64 / plan->engine->piece_bits;
    to->words = parts_of(plan->count, each);
    for (size_t j = 0; j < (size_t)plan->count; j++) {
        word p = plan->primes[j].mod.m, earlier = j % each ? radices[j / each] : 1;
        radices[j / each] = earlier * p;
        lift[j / each] = j + 1 == (size_t)plan->count ? earlier * (p / 2) : 0;
    }
    evaluate(x, lift, 1, radices, to->words);
    memset(to->out, 0, to->width * sizeof(word));
    for (size_t digit = 0; digit < to->digits; digit++)
        add_at(to->out, to->width, x, to->words, digit * to->spacing);
    for (word j = 0, carry = 1; j < to->width; j++)
        to->out[j] = add_with_carry(~to->out[j], 0, &carry);
    for (size_t done = 1; done < entries; done *= 2)
        memcpy(to->out + done * to->width, to->out, MIN(done, entries - done) * to->width * sizeof(word));
}

/* The schoolbook product, which is quickest if the entries of b are the narrower. */
static Status by_sums(word *out, size_t width, Shape s, Integers a, Integers b, Watch *watch) {
    memset(out, 0, (s.stop - s.start) * width * sizeof(word));
    Status status = DONE;
    for (size_t i = 0; i < MIN(b.length, s.stop) && status == DONE; i++) {
        size_t first = MAX(s.start, i) - i, end = MIN(a.length, s.stop - i);
        if (first < end)
            status = add_products(out + (first + i - s.start) * width, width,
                                  (Integers){a.at + first * a.width, end - first, a.width},
                                  (Integers){b.at + i * b.width, 1, b.width}, watch);
    }
    return status;
}

static Status by_transforms(word *out, size_t width, LongPlan *best, const Integers *rows, bool square, Watch *watch) {
    const Plan *plan = &best->plan;
    const Engine *e = plan->engine;
    Cut *cuts = best->cuts;
    size_t stride = cuts[0].stride, bytes[2];
    for (int i = 0; i < 2; i++) {
        cuts[i].length = (rows[i].length - 1) * stride + cuts[i].digits;
        bytes[i] = parts_of(cuts[i].length, e->lanes) * e->lanes * cuts[i].pieces * e->residue_bytes;
    }
    Workspace space;
    size_t spare = bytes[0] + (square ? 0 : bytes[1] + transformed_bytes(plan) / plan->count);
    if (open_workspace(&space, plan, spare) != DONE)
        return NO_MEMORY;
    bool going = true;
    for (int i = 0; i <= !square && going; i++) {
        cuts[i].at = memset(space.spare + i * bytes[0], 0, bytes[i]);
        going = e->cut(&cuts[i], rows[i], watch);
    }
    for (int i = 0; i < plan->count && going; i++) {
        const Transform *t = &space.transforms[i];
        char *spectrum = space.spectra + i * space.spectrum_bytes;
        char *other = square ? spectrum : space.spare + bytes[0] + bytes[1];
        e->forward_cut(t, spectrum, &cuts[0]);
        if (!square)
            e->forward_cut(t, other, &cuts[1]);
        e->multiply(t, spectrum, spectrum, other, 0, ((size_t)1 << t->depth) / e->lanes);
        e->inverse(t, spectrum);
        going = !watch->interrupted(watch, plan->nanoseconds / plan->count);
    }
    size_t start = plan->shape.start, stop = plan->wraps ? plan->shape.n : plan->shape.stop;
    Assembly to = {.out = out, .width = width, .start = start * stride, .stop = stop * stride, .stride = stride,
                   .digits = cuts[0].digits + cuts[1].digits - 1, .spacing = cuts[0].spacing, .watch = watch};
    if (going) {
        begin_assembly(&to, plan, stop - start);
        going = e->assemble(space.transforms, plan->count, space.spectra, &to);
    }
    free(space.allocation);
    return going ? DONE : INTERRUPTED;
}

Status multiply_integers(bool vectorised, Shape s, word *out, const Integers rows[2], const size_t bits[2],
                         Watch *watch) {
    bool square = same_integers(rows[0], rows[1]);
    size_t width = product_width(s, bits), narrow = bits[1] == bits[0] ? s.right < s.left : bits[1] < bits[0];
    double terms = (double)MIN(s.left, s.right) * MIN(MAX(s.left, s.right), s.stop - s.start);
    LongPlan best = {.plan = {.shape = s, .nanoseconds = terms * (rows[narrow].width + 0.5) * (2 + width) * WORD_COST}};
    for (int index = vectorised; index >= 0 && !best.plan.count && best.plan.nanoseconds > SETUP_COST; index--)
        consider_engine(&best, index, bits, square);
    Status status = best.plan.count ? by_transforms(out, width, &best, rows, square, watch)
                                    : by_sums(out, width, s, rows[!narrow], rows[narrow], watch);
    if (status == DONE && s.stop > s.n && !best.plan.wraps)
        add_integers(out, width, (Integers){out + s.n * width, s.stop - s.n, width}, s.r != 1);
    return status;
}
