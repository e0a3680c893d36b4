/* The methods for polynomials modulo a word. Each checks its sizes, makes room, and calls the arithmetic. */

METHOD(mul, "ppnc") {
    Row a = call->rows[0], b = call->rows[1];
    size_t n = call->sizes[0];
    word r = call->residues[0];
    if (!r)
        a.length = MIN(a.length, n), b.length = MIN(b.length, n);
    REQUIRE(MAX(a.length, b.length) <= n, "a factor has more than n coefficients");
    Shape shape = a.length && b.length ? ring_shape(a.length, b.length, n, r) : (Shape){0};
    RESULT(result_length(shape));
    return shape.stop ? multiply_rows(call->ring, shape, out, a, b, &call->watch) : DONE;
}

METHOD(middle_product, "ppnn") {
    Row a = call->rows[0], b = call->rows[1];
    size_t start = call->sizes[0], stop = call->sizes[1];
    a.length = MIN(a.length, stop), b.length = MIN(b.length, stop);
    stop = a.length && b.length ? MIN(stop, a.length + b.length - 1) : 0;
    RESULT(start < stop ? stop - start : 0);
    Shape shape = {a.length, b.length, start, stop, stop, 0};
    return start < stop ? multiply_rows(call->ring, shape, out, a, b, &call->watch) : DONE;
}

METHOD(carryless_product, "pp") {
    REQUIRE(has_carryless(), "this processor has no carryless product");
    RESULT(call->rows[0].length + call->rows[1].length);
    return multiply_carryless(out, call->rows[0], call->rows[1], &call->watch);
}

METHOD(power, "pbnc") {
    const uint8_t *k = call->views[1].buf;
    size_t n = call->sizes[0], bytes = (size_t)call->views[1].len;
    while (bytes && !k[bytes - 1])
        bytes--;
    REQUIRE(n && bytes && (bytes > 1 || k[0] > 1), "n must be positive, and the exponent at least 2");
    REQUIRE(call->rows[0].length <= n, "the base has more than n coefficients");
    RESULT(n);
    return power_of_row(call->ring, n, call->residues[0], out, call->rows[0], k, bytes, &call->watch);
}

METHOD(costs, "nc") {
    size_t n = call->sizes[0];
    REQUIRE(n, "n must be positive");
    Shape shape = ring_shape(n, n, n, call->residues[0]);
    Plan single = plan_for(call->ring, shape, false), many = plan_for(call->ring, shape, true);
    call->result = Py_BuildValue("ddN", single.nanoseconds / 1000, many.nanoseconds / 1000,
                                 PyBool_FromLong(many.repeated));
    return DONE;
}

METHOD(add_multiple, "ppc") {
    Row a = call->rows[0], b = call->rows[1];
    size_t both = MIN(a.length, b.length);
    RESULT(MAX(a.length, b.length));
    add_multiple(out, a.at, b.at, both, call->residues[0], call->mod);
    add_multiple(out + both, NULL, b.at + both, b.length - both, call->residues[0], call->mod);
    memcpy(out + both, a.at + both, (a.length - both) * sizeof(word));
    return DONE;
}

METHOD(pointwise, "pp") {
    size_t length = MIN(call->rows[0].length, call->rows[1].length);
    RESULT(length);
    multiply_entries(out, call->rows[0].at, call->rows[1].at, length, call->mod);
    return DONE;
}

METHOD(decimate, "pn") {
    Row a = call->rows[0];
    size_t step = call->sizes[0];
    REQUIRE(step, "the step must be positive");
    RESULT((a.length + step - 1) / step);
    for (size_t i = 0; i < a.length; i += step)
        *out++ = a.at[i];
    return DONE;
}

METHOD(spread, "pn") {
    Row a = call->rows[0];
    size_t step = call->sizes[0];
    REQUIRE(step, "the step must be positive");
    if (a.length > 1 && a.length - 1 > LONGEST_ROW / step)
        return NO_MEMORY;
    size_t length = a.length ? (a.length - 1) * step + 1 : 0;
    RESULT(length);
    memset(out, 0, length * sizeof(word));
    for (size_t i = 0; i < a.length; i++)
        out[i * step] = a.at[i];
    return DONE;
}

METHOD(reverse, "pn") {
    Row a = call->rows[0];
    size_t n = call->sizes[0];
    RESULT(n);
    for (size_t i = 0; i < n; i++)
        out[n - 1 - i] = i < a.length ? a.at[i] : 0;
    return DONE;
}

METHOD(dilate, "pcc") {
    RESULT(call->rows[0].length);
    dilate(out, call->rows[0], call->residues[0], call->residues[1], call->mod);
    return DONE;
}

METHOD(derivative, "p") {
    RESULT(MAX(call->rows[0].length, 1) - 1);
    differentiate(out, call->rows[0], call->mod);
    return DONE;
}

METHOD(integral, "p") {
    RESULT(call->rows[0].length + 1);
    return integrate(out, call->rows[0], call->mod);
}

METHOD(permute, "pncnc") {
    size_t n = call->sizes[0], step = call->sizes[1];
    REQUIRE(step < n && call->rows[0].length <= n, "the step and the degree must be below n");
    RESULT(n);
    permute(out, call->rows[0], n, call->residues[0], step, call->residues[1], call->mod);
    return DONE;
}

METHOD(euclid, "ppnn") {
    size_t room = call->rows[0].length, multipliers = call->sizes[1];
    REQUIRE(room >= MAX(call->rows[1].length, 1) && multipliers <= 2, "the second polynomial must not be the longer");
    word resultant, *words = calloc(6 * room, sizeof(word));
    if (!words)
        return NO_MEMORY;
    Remainder pair[2];
    for (size_t i = 0; i < 6; i++)
        pair[i / 3][i % 3] = (Polynomial){words + i * room, 0};
    for (int i = 0; i < 2; i++) {
        pair[i][0].length = call->rows[i].length;
        memcpy(pair[i][0].at, call->rows[i].at, call->rows[i].length * sizeof(word));
        pair[i][2 - i].at[0] = pair[i][2 - i].length = 1;
    }
    Status status = euclid(pair, (int)multipliers, call->sizes[0], call->mod, &resultant, &call->watch);
    take_lock(call);
#define BYTES(f) (char *)(f).at, (Py_ssize_t)((f).length * sizeof(word))
    if (status == DONE)
        call->result = Py_BuildValue("(y#y#y#)(y#y#y#)K", BYTES(pair[0][0]), BYTES(pair[0][1]), BYTES(pair[0][2]),
                                     BYTES(pair[1][0]), BYTES(pair[1][1]), BYTES(pair[1][2]),
                                     (unsigned long long)resultant);
    free(words);
    return status;
}

static PyMethodDef methods[] = {
    ENTRY(mul), ENTRY(middle_product), ENTRY(power), ENTRY(costs), ENTRY(add_multiple), ENTRY(pointwise),
    ENTRY(decimate), ENTRY(spread), ENTRY(reverse), ENTRY(dilate), ENTRY(derivative), ENTRY(integral), ENTRY(permute),
    ENTRY(euclid), ENTRY(carryless_product), {NULL, NULL, 0, NULL},
};
