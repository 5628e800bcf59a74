/*
 * The jobs that are measured. Each way of doing them defines job_NAME_N for those that it offers,
 * and so is measured with a caller that passes its arguments and stores its value.
 */
#include <stddef.h>
#include <stdint.h>

/* The items of a batch. */
enum { ITEMS = 16 };
/* A sparse model has four states. The rate of each has two terms: that state, and the product of the next two. */
#define LATER(state, by) (((state) + (by)) % 4)
#define LINEAR_TERM(state) (1 << (state))
#define PRODUCT_TERM(state) (1 << LATER(state, 1) | 1 << LATER(state, 2))
/* The outputs of a corner vector, and of a schedule, which has three knots on each axis. */
enum { GAINS = 30, SCHEDULE_KNOTS = 3 };
/* The knots on each axis of a lookup table. */
#define KNOTS(axes) ((axes) > 4 ? 3 : 8)
/* Even knots are a first and a step, and scaled ones are bytes. */
#define FIRST -1.0f
#define STEP 0.7f
#define BYTES {1, 8, 20, 21, 23, 130, 132, 250}
#define SCALE 0.02f
#define LISTED {-1.0f, -0.2f, 1.0f, 1.1f, 1.3f, 2.0f, 2.2f, 4.0f}
#define INTEGER_FIRST 1000
#define INTEGER_STEP 4096
#define FACTOR 250
/* Puts a table in flash, where cycles are modelled. The emulated board's flash is writable, so `main` can still fill it. */
#if defined(__ARM_FP) && !defined(__ARM_FEATURE_MVE)
#define IN_FLASH __attribute__((section(".rodata.tables,\"a\"@"), aligned(16)))
#else
#define IN_FLASH
#endif
/* A curve is an array of these, whose ohms fall. */
typedef struct { uint32_t ohms; int16_t tenths; } point;
IN_FLASH __attribute__((weak)) point thermistor[20];

#define UP_TO_3(X, name) X(name, 1) X(name, 2) X(name, 3)
#define UP_TO_4(X, name) UP_TO_3(X, name) X(name, 4)
#define UP_TO_8(X, name) UP_TO_4(X, name) X(name, 5) X(name, 6) X(name, 7) X(name, 8)

#if defined(__ARM_FP) || !defined(__arm__)
#define SMALL_JOBS(X) UP_TO_8(X, value) UP_TO_8(X, gradient) UP_TO_8(X, hessian) UP_TO_8(X, derivatives)
#define SLICE_JOBS(X) UP_TO_8(X, slice_value) UP_TO_8(X, slice_gradient) UP_TO_8(X, slice_hessian) UP_TO_8(X, slice_derivatives)
#define CORNER_JOBS(X) CORNER_GRADIENTS(X) X(corner_value, 8) X(corner_hessian, 8) X(corner_derivatives, 8)
#define CORNER_GRADIENTS(X) X(corner_gradient, 2) X(corner_gradient, 3) X(corner_gradient, 4) X(corner_gradient, 6) X(corner_gradient, 8)
#define WEIGHTED_JOBS(X) X(corner_weights, 6) X(corner_vector, 5)
#define SCHEDULES(X) X(lookup_schedule, 4)
#define EACH_ORDER(X, n) X(value, n) X(gradient, n) X(hessian, n) X(derivatives, n)
#define LARGE_JOBS(X) EACH_ORDER(X, 9) EACH_ORDER(X, 10) EACH_ORDER(X, 12)
#define BATCH_JOBS(X) X(points, 2) X(points, 4) X(points, 6) X(jacobian, 2) X(jacobian, 4) X(jacobian, 6)
#define SPARSE_JOBS(X) X(sparse_jacobian, 4)
#define VECTOR_LOOKUPS(X) X(lookup_vector, 2) X(lookup_vector, 3) X(lookup_vector, 16) X(lookup_vector, 32)
#define VECTOR_JACOBIANS(X) X(lookup_jacobian, 16)
#define SMALL_LOOKUPS(X) UP_TO_4(X, lookup) UP_TO_4(X, lookup_gradient)
#define EVEN_LOOKUPS(X) X(lookup_even, 1) X(lookup_even, 2) X(lookup_even, 3)
#define OTHER_LOOKUPS(X) X(lookup_scaled, 2) X(lookup_wrap, 2) X(solve, 2) X(solve_first, 2)
#define CURVES(X) X(lookup_curve, 20) X(lookup_curve_i32, 20)
#define INTEGER_LOOKUPS(X)
#define OTHER_INTEGERS(X)
#else
#define SMALL_JOBS(X)
#define SLICE_JOBS(X)
#define CORNER_JOBS(X)
#define CORNER_GRADIENTS(X)
#define WEIGHTED_JOBS(X)
#define SCHEDULES(X)
#define LARGE_JOBS(X)
#define BATCH_JOBS(X)
#define SPARSE_JOBS(X)
#define VECTOR_LOOKUPS(X)
#define VECTOR_JACOBIANS(X)
#define SMALL_LOOKUPS(X) UP_TO_3(X, lookup)
#define EVEN_LOOKUPS(X)
#define OTHER_LOOKUPS(X)
#define CURVES(X)
#define INTEGER_LOOKUPS(X) UP_TO_3(X, lookup_integer) UP_TO_3(X, lookup_integer_gradient)
#define OTHER_INTEGERS(X) X(lookup_integer_even, 1) X(lookup_integer_scaled, 2)
#endif
#define LOOKUPS(X) SMALL_LOOKUPS(X) X(lookup_gradient, 8)
#define FOUR_MAPS(X) X(lookup_four_maps, 2)

/* `model` is the coefficients, or a lookup table. The results go to `out`, end to end. A vector
 * table has two axes, and n outputs. An integer job takes uint16_t and gives int32_t.
 * Even, scaled and wrapping jobs have their own axes, and `model` is the values. To solve, x[0] is the target. */
#define JOB(name, n) void job_##name##_##n(__attribute__((unused)) const void *model, const float *x, float *out)

/* Returns the model for a lookup table with the same `count` knots on each axis. It is not measured. */
const void *make_table(int axes, int count, const float *knots, const float *values);
const void *make_integer_table(const uint16_t *knots, const uint16_t *values);
