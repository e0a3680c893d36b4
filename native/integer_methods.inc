/* The methods for polynomials over the integers. */

static Status integer_product(Call *call, Shape shape) {
    const Integers *rows = call->integers;
    size_t first = bits_of(rows[0]), bits[] = {first, same_integers(rows[0], rows[1]) ? first : bits_of(rows[1])};
    if (shape.start >= shape.stop)
        return begin_integers(call, 0, 1) ? DONE : NO_MEMORY;
    INTEGER_RESULT(shape.stop - shape.start, product_width(shape, bits));
    call->written.length = result_length(shape);
    return multiply_integers(call->ring->vectorised, shape, out, rows, bits, &call->watch);
}

METHOD(middle_of_integers, "iinn") {
    Integers *a = &call->integers[0], *b = &call->integers[1];
    size_t start = call->sizes[0], stop = call->sizes[1];
    a->length = MIN(a->length, stop), b->length = MIN(b->length, stop);
    stop = a->length && b->length ? MIN(stop, a->length + b->length - 1) : 0;
    return integer_product(call, (Shape){a->length, b->length, start, stop, stop, 0});
}

METHOD(wrapped_product, "iinn") {
    size_t left = call->integers[0].length, right = call->integers[1].length, n = call->sizes[0];
    REQUIRE(MAX(left, right) <= n, "a factor has more than n coefficients");
    word r = call->sizes[1] ? UINT64_MAX : 1;
    return integer_product(call, left && right ? ring_shape(left, right, n, r) : (Shape){0});
}

METHOD(multiple_of_integers, "iii") {
    Integers a = call->integers[0], b = call->integers[1], c = call->integers[2];
    REQUIRE(c.length <= 1, "the multiplier must be a single integer");
    b.length *= c.length;
    size_t length = MAX(a.length, b.length), width = (MAX(bits_of(a), bits_of(b) + bits_of(c)) + 2) / 64 + 1;
    INTEGER_RESULT(length, width);
    memset(out, 0, length * width * sizeof(word));
    add_integers(out, width, a, false);
    if (!c.length || c.width > 1 || (c.at[0] != 1 && c.at[0] != UINT64_MAX))
        return add_products(out, width, b, c, &call->watch);
    add_integers(out, width, b, c.at[0] != 1);
    return DONE;
}

METHOD(pointwise_integers, "ii") {
    Integers a = call->integers[0], b = call->integers[1];
    a.length = MIN(a.length, b.length);
    size_t width = (bits_of(a) + bits_of(b) + 1) / 64 + 1;
    INTEGER_RESULT(a.length, width);
    memset(out, 0, a.length * width * sizeof(word));
    return add_products(out, width, a, b, &call->watch);
}

METHOD(residues, "ii") {
    Integers a = call->integers[0], m = call->integers[1];
    REQUIRE(m.length == 1 && !sign_of(m.at, m.width), "the modulus must be a single positive integer");
    INTEGER_RESULT(a.length, m.width);
    return reduce_integers(out, a, m, &call->watch);
}

METHOD(bits, "i") {
    call->result = PyLong_FromSize_t(bits_of(call->integers[0]));
    return DONE;
}

static PyMethodDef integer_methods[] = {
    NAMED(middle_product, middle_of_integers), ENTRY(wrapped_product), NAMED(add_multiple, multiple_of_integers),
    NAMED(pointwise, pointwise_integers), ENTRY(residues), ENTRY(bits), {NULL, NULL, 0, NULL},
};
