/*
 * The Python module sage_circulant.kernels._words, which _words.pyi describes.
 *
 * A polynomial comes in as any buffer of 64-bit residues, and goes out as bytes without trailing zeros. A row of long
 * integers is a pair of such a buffer and the number of words in an entry.
 */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "carryless.h"
#include "euclid.h"
#include "integers.h"
#include "product.h"
#include "rows.h"

/* No length that passes this check can overflow a count of bytes, or outgrow the roots of the shared primes. */
static const size_t LONGEST_ROW = (size_t)1 << 38;

/* A call lets other threads run from this much work on, and looks for signals at this interval. */
static const double BRIEF_NANOSECONDS = 1e5, POLLING_NANOSECONDS = 2e7;

static bool has_avx2;

typedef struct {
    PyObject_HEAD
    Ring ring;
} RingObject;

/* The arguments of a method, by kind, and its state while it runs. */
typedef struct {
    Watch watch;
    PyThreadState *released;
    double unpolled;
    const Ring *ring;
    Modulus mod;
    Py_buffer views[3];
    int view_count;
    Row rows[2];
    Integers integers[3];
    size_t sizes[2];
    word residues[2];
    PyObject *result;
    Integers written;  /* the entries of a result that is a row of long integers */
} Call;

static bool interrupted(Watch *watch, double nanoseconds) {
    Call *call = (Call *)watch;
    call->unpolled += nanoseconds;
    if (call->unpolled < (call->released ? POLLING_NANOSECONDS : BRIEF_NANOSECONDS))
        return false;
    if (call->released)
        PyEval_RestoreThread(call->released);
    bool raised = PyErr_CheckSignals() < 0;
    call->released = PyEval_SaveThread();
    call->unpolled = 0;
    return raised;
}

static bool refuse(PyObject *type, const char *message) { return PyErr_SetString(type, message), false; }

static bool read_integers(Call *call, PyObject *argument) {
    Py_buffer *view = &call->views[call->view_count];
    Py_ssize_t width;
    if (!PyTuple_Check(argument))
        return refuse(PyExc_TypeError, "a row of integers is a pair of a buffer and a width");
    if (!PyArg_ParseTuple(argument, "y*n", view, &width))
        return false;
    Integers *row = &call->integers[call->view_count++];
    size_t words = (size_t)view->len / sizeof(word);
    if (width < 1 || (size_t)width > LONGEST_ROW)
        return refuse(PyExc_ValueError, "the width must be from 1 to 2^38");
    if (view->len && (((uintptr_t)view->buf | (size_t)view->len) % sizeof(word) || words % (size_t)width))
        return refuse(PyExc_ValueError, "a row of integers must be an aligned buffer of whole entries");
    size_t length = (trimmed((Row){view->buf, words}).length + width - 1) / width;
    *row = length ? (Integers){view->buf, length, (size_t)width} : (Integers){&call->mod.m, 0, 1};
    return true;
}

/* Each letter of `kinds` is an argument: p a polynomial, i a row of integers, b plain bytes, n a size, c a residue. */
static bool read_arguments(Call *call, const char *kinds, PyObject *const *arguments, Py_ssize_t count) {
    if ((size_t)count != strlen(kinds))
        return refuse(PyExc_TypeError, "wrong number of arguments");
    for (int i = 0, sizes = 0, residues = 0; i < count; i++) {
        if (kinds[i] == 'i') {
            if (!read_integers(call, arguments[i]))
                return false;
            continue;
        }
        if (kinds[i] == 'p' || kinds[i] == 'b') {
            Py_buffer *view = &call->views[call->view_count];
            if (PyObject_GetBuffer(arguments[i], view, PyBUF_SIMPLE) < 0)
                return false;
            Row *row = &call->rows[call->view_count++];
            if (kinds[i] == 'b')
                continue;
            if (view->len && ((uintptr_t)view->buf | (size_t)view->len) % sizeof(word))
                return refuse(PyExc_ValueError, "a polynomial must be an aligned buffer of 64-bit words");
            *row = view->len ? trimmed((Row){view->buf, (size_t)view->len / sizeof(word)}) : (Row){&call->mod.m, 0};
            continue;
        }
        PyObject *integer = PyNumber_Index(arguments[i]);
        word value = integer ? PyLong_AsUnsignedLongLong(integer) : 0;
        Py_XDECREF(integer);
        if (PyErr_Occurred())
            return false;
        if (kinds[i] == 'n' && value > LONGEST_ROW)
            return refuse(PyExc_MemoryError, "the polynomial is too long");
        if (kinds[i] == 'c' && value >= call->mod.m)
            return refuse(PyExc_ValueError, "a residue must be below the modulus");
        if (kinds[i] == 'n')
            call->sizes[sizes++] = value;
        else
            call->residues[residues++] = value;
    }
    return true;
}

/* Returns the room for a result, and lets other threads run if the work on it is long. NULL means no memory. */
static word *begin(Call *call, size_t length) {
    call->result = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(length * sizeof(word)));
    if (call->result && 10.0 * length > BRIEF_NANOSECONDS)
        call->released = PyEval_SaveThread();
    return call->result ? in_huge_pages(PyBytes_AS_STRING(call->result), length * sizeof(word)) : NULL;
}

/* The same for a row of integers. */
static word *begin_integers(Call *call, size_t length, size_t width) {
    word *out = length <= LONGEST_ROW / width ? begin(call, length * width) : NULL;
    call->written = (Integers){out, length, width};
    return out;
}

static void take_lock(Call *call) {
    if (call->released)
        PyEval_RestoreThread(call->released);
    call->released = NULL;
}

/* A method that has set an exception of its own returns INTERRUPTED, as a signal's handler does. */
static PyObject *run(Status (*method)(Call *), const char *kinds, PyObject *self, PyObject *const *arguments,
                     Py_ssize_t count) {
    const Ring *ring = &((RingObject *)self)->ring;
    Call call = {.watch = {interrupted}, .ring = ring, .mod = ring->own.mod};
    Status status = read_arguments(&call, kinds, arguments, count) ? method(&call) : INTERRUPTED;
    Integers written = call.written;
    if (status == DONE && written.at)
        written = compacted((word *)written.at, written.length, written.width);
    take_lock(&call);
    while (call.view_count)
        PyBuffer_Release(&call.views[--call.view_count]);
    if (status != DONE)
        Py_CLEAR(call.result);
    if (status == NO_MEMORY)
        PyErr_NoMemory();
    if (status == NOT_A_UNIT)
        refuse(PyExc_ZeroDivisionError, "a divisor is not a unit");
    if (call.result && written.at) {
        _PyBytes_Resize(&call.result, (Py_ssize_t)(written.length * written.width * sizeof(word)));
        return call.result ? Py_BuildValue("Nn", call.result, (Py_ssize_t)written.width) : NULL;
    }
    if (call.result && PyBytes_Check(call.result)) {
        Row row = {(word *)PyBytes_AS_STRING(call.result), (size_t)PyBytes_GET_SIZE(call.result) / sizeof(word)};
        _PyBytes_Resize(&call.result, (Py_ssize_t)(trimmed(row).length * sizeof(word)));
    }
    return call.result;
}

#define METHOD(name, kinds) \
    static Status name##_body(Call *call); \
    static PyObject *name##_method(PyObject *self, PyObject *const *arguments, Py_ssize_t count) { \
        return run(name##_body, kinds, self, arguments, count); \
    } \
    static Status name##_body(Call *call)

#define REQUIRE(condition, message) \
    if (!(condition)) \
        return refuse(PyExc_ValueError, message), INTERRUPTED

/* Declares `out`, the room for a result of this length. */
#define RESULT(length) \
    word *out = begin(call, length); \
    if (!out) \
        return NO_MEMORY

#define INTEGER_RESULT(length, width) \
    word *out = begin_integers(call, length, width); \
    if (!out) \
        return NO_MEMORY

#define NAMED(name, method) {#name, (PyCFunction)(void (*)(void))method##_method, METH_FASTCALL, NULL}
#define ENTRY(name) NAMED(name, name)

#include "integer_methods.inc"
#include "methods.inc"

static PyObject *new_ring(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"modulus", "vectorised", NULL};
    PyObject *modulus;
    int vectorised = true;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O!|p", names, &PyLong_Type, &modulus, &vectorised))
        return NULL;
    word m = PyLong_AsUnsignedLongLong(modulus);
    if (PyErr_Occurred() || (m < 2 && !refuse(PyExc_ValueError, "the modulus must be at least 2")))
        return NULL;
    RingObject *self = (RingObject *)type->tp_alloc(type, 0);
    if (self) {
        set_prime(&self->ring.own, m);
        self->ring.vectorised = vectorised && has_avx2;
    }
    return (PyObject *)self;
}

static PyTypeObject ring_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "sage_circulant.kernels._words.Polynomials",
    .tp_basicsize = sizeof(RingObject),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_methods = methods,
    .tp_new = new_ring,
};

static PyObject *new_integers(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"vectorised", NULL};
    int vectorised = true;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "|p", names, &vectorised))
        return NULL;
    RingObject *self = (RingObject *)type->tp_alloc(type, 0);
    if (self)
        self->ring.vectorised = vectorised && has_avx2;
    return (PyObject *)self;
}

static PyTypeObject integers_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "sage_circulant.kernels._words.IntegerPolynomials",
    .tp_basicsize = sizeof(RingObject),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_methods = integer_methods,
    .tp_new = new_integers,
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_words", .m_size = -1};

PyMODINIT_FUNC PyInit__words(void) {
    has_avx2 = set_up_engines();
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddType(module, &ring_type) < 0 || PyModule_AddType(module, &integers_type) < 0 ||
                   PyModule_AddObjectRef(module, "HAS_AVX2", has_avx2 ? Py_True : Py_False) < 0 ||
                   PyModule_AddObjectRef(module, "HAS_CARRYLESS", has_carryless() ? Py_True : Py_False) < 0))
        Py_CLEAR(module);
    return module;
}
