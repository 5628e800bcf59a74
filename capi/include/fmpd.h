/*
 * fmpd: the value and derivatives of multilinear polynomials, and lookup tables. MIT OR Apache-2.0.
 * capi/header.py writes include/fmpd.h from capi/header.in and the Rust source.
 *
 *    1. Basics                             7. Lookups in two steps
 *    2. Polynomials of 1 to 8 variables    8. Curves, from the fields of an array
 *    3. Values at corners                  9. Solving for an input
 *    4. Polynomials of any size           10. Integer lookups
 *    5. Lookups on listed axes            11. Checked lookups
 *    6. Lookups on even axes              12. Transfer functions
 *
 * A function with its size in its name, such as _n4, is for speed. It checks nothing and cannot fail. A function that
 * returns a status checks all but the memory behind its pointers. It returns 0, or a negative fmpd_status, and then has
 * written no result. Its pointers may be null where the length is 0. Both kinds give the same bits.
 *
 * Lengths count elements, not bytes. A pointer needs only the alignment of its type. Inputs may overlap each other, but
 * outputs and work buffers may overlap nothing. There is no set-up, heap or lock, so any call may run in an interrupt
 * or on any thread, given its own outputs and work buffer.
 */

#ifndef FMPD_H
#define FMPD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These mark an output, so that the compiler can warn if it is also an input. FMPD_OUT(name, 4) is an array of 4. */
#if defined __GNUC__ || defined __clang__ || defined _MSC_VER
#define FMPD_RESTRICT __restrict
#else
#define FMPD_RESTRICT
#endif
#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L && !defined __cplusplus && !defined _MSC_VER
#define FMPD_OUT(name, len) name[restrict len]
#else
#define FMPD_OUT(name, len) *FMPD_RESTRICT name
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- 1. Basics -------------------------------------------------------------------------------------------------- */

/** The version of this header. fmpd_version() gives that of the library. */
#define FMPD_VERSION "0.2.0"
#define FMPD_VERSION_MAJOR 0
#define FMPD_VERSION_MINOR 2
#define FMPD_VERSION_PATCH 0

/** The version of the library, such as "0.2.0". The string is static. */
const char *fmpd_version(void);

/** The instruction set and the rounding in use, such as "AVX2, fused multiply-add". The string is static. */
const char *fmpd_backend(void);

/** What a call returns, as an `int32_t`. Later versions may add negative values. */
typedef enum fmpd_status {
  /** The call succeeded. */
  FMPD_OK = 0,
  /** A pointer is null. */
  FMPD_NULL_POINTER = -1,
  /** A pointer is not aligned for its type. */
  FMPD_MISALIGNED = -2,
  /** A length does not fit the other arguments. */
  FMPD_WRONG_LENGTH = -3,
  /** There are more variables or axes than the call takes. */
  FMPD_TOO_MANY_VARIABLES = -4,
  /** A buffer that is written overlaps another buffer. */
  FMPD_OVERLAP = -5,
  /** The work buffer is too short. */
  FMPD_WORK_TOO_SMALL = -6,
  /** A variable is named twice, or is not below n. */
  FMPD_BAD_VARIABLE = -7,
  /** The table or sweep has not been initialised. */
  FMPD_NOT_INITIALISED = -8,
  /** The order is above 2, or above that of the sweep. */
  FMPD_ORDER_TOO_HIGH = -9,
  /** An input is infinite or NaN. */
  FMPD_NOT_FINITE = -10,
  /** The denominator has no non-zero coefficient. */
  FMPD_EMPTY_DENOMINATOR = -11,
  /** A pole, or precision ran out: use f64, or write a digital filter in powers of 1/z - 1. */
  FMPD_POLE = -12,
  /** H is zero within its rounding error, and the result divides by H. */
  FMPD_ZERO_RESPONSE = -13,
  /** Terms underflow or overflow; scale the coefficients to a nominal design. */
  FMPD_OUT_OF_RANGE = -14,
  /** A nominal value is zero. */
  FMPD_ZERO_NOMINAL = -15,
  /** An axis has too few knots. */
  FMPD_TOO_FEW_KNOTS = -16,
  /** A knot is infinite or NaN. */
  FMPD_KNOT_NOT_FINITE = -17,
  /** A knot turns back. */
  FMPD_KNOT_OUT_OF_ORDER = -18,
  /** A knot is too near to or too far from the one before it, or a wrapping axis has a zero or overlong period. */
  FMPD_KNOT_SPACING = -19,
  /** An option is not one of its listed values. */
  FMPD_BAD_OPTION = -21,
  /** A value is so large that differences may overflow. */
  FMPD_VALUE_TOO_LARGE = -22,
  /** An axis of integers spans more than 16 bits, or its knots overflow. */
  FMPD_AXIS_TOO_LONG = -23,
} fmpd_status;

/** A sentence that explains `status`, for any number. The string is static. */
const char *fmpd_status_text(int32_t status);

/* ---- 2. Polynomials of 1 to 8 variables ----------------------------------------------------------------------------
 *
 * A polynomial in n variables has 2^n coefficients. Bit k of the index says whether x[k] is in the term, so for n = 2
 * they belong to 1, x0, x1 and x0*x1.
 */

/** The number of coefficients for n variables. */
#define FMPD_TABLE_LEN(n) ((size_t)1 << (n))

/** Returns the value at `x`, from the coefficients `r`. */
float fmpd_value_n1_f32(const float r[2], const float x[1]);
float fmpd_value_n2_f32(const float r[4], const float x[2]);
float fmpd_value_n3_f32(const float r[8], const float x[3]);
float fmpd_value_n4_f32(const float r[16], const float x[4]);
float fmpd_value_n5_f32(const float r[32], const float x[5]);
float fmpd_value_n6_f32(const float r[64], const float x[6]);
float fmpd_value_n7_f32(const float r[128], const float x[7]);
float fmpd_value_n8_f32(const float r[256], const float x[8]);
double fmpd_value_n1_f64(const double r[2], const double x[1]);
double fmpd_value_n2_f64(const double r[4], const double x[2]);
double fmpd_value_n3_f64(const double r[8], const double x[3]);
double fmpd_value_n4_f64(const double r[16], const double x[4]);
double fmpd_value_n5_f64(const double r[32], const double x[5]);
double fmpd_value_n6_f64(const double r[64], const double x[6]);
double fmpd_value_n7_f64(const double r[128], const double x[7]);
double fmpd_value_n8_f64(const double r[256], const double x[8]);

/** Returns the value at `x`, from the coefficients `r`. Writes the `gradient`. */
float fmpd_gradient_n1_f32(const float r[2], const float x[1], float FMPD_OUT(gradient, 1));
float fmpd_gradient_n2_f32(const float r[4], const float x[2], float FMPD_OUT(gradient, 2));
float fmpd_gradient_n3_f32(const float r[8], const float x[3], float FMPD_OUT(gradient, 3));
float fmpd_gradient_n4_f32(const float r[16], const float x[4], float FMPD_OUT(gradient, 4));
float fmpd_gradient_n5_f32(const float r[32], const float x[5], float FMPD_OUT(gradient, 5));
float fmpd_gradient_n6_f32(const float r[64], const float x[6], float FMPD_OUT(gradient, 6));
float fmpd_gradient_n7_f32(const float r[128], const float x[7], float FMPD_OUT(gradient, 7));
float fmpd_gradient_n8_f32(const float r[256], const float x[8], float FMPD_OUT(gradient, 8));
double fmpd_gradient_n1_f64(const double r[2], const double x[1], double FMPD_OUT(gradient, 1));
double fmpd_gradient_n2_f64(const double r[4], const double x[2], double FMPD_OUT(gradient, 2));
double fmpd_gradient_n3_f64(const double r[8], const double x[3], double FMPD_OUT(gradient, 3));
double fmpd_gradient_n4_f64(const double r[16], const double x[4], double FMPD_OUT(gradient, 4));
double fmpd_gradient_n5_f64(const double r[32], const double x[5], double FMPD_OUT(gradient, 5));
double fmpd_gradient_n6_f64(const double r[64], const double x[6], double FMPD_OUT(gradient, 6));
double fmpd_gradient_n7_f64(const double r[128], const double x[7], double FMPD_OUT(gradient, 7));
double fmpd_gradient_n8_f64(const double r[256], const double x[8], double FMPD_OUT(gradient, 8));

/** Returns the value at `x`, from the coefficients `r`. Writes the `gradient`, and the `hessian` by rows. */
float fmpd_hessian_n1_f32(const float r[2], const float x[1], float FMPD_OUT(gradient, 1), float FMPD_OUT(hessian, 1));
float fmpd_hessian_n2_f32(const float r[4], const float x[2], float FMPD_OUT(gradient, 2), float FMPD_OUT(hessian, 4));
float fmpd_hessian_n3_f32(const float r[8], const float x[3], float FMPD_OUT(gradient, 3), float FMPD_OUT(hessian, 9));
float fmpd_hessian_n4_f32(const float r[16], const float x[4], float FMPD_OUT(gradient, 4),
    float FMPD_OUT(hessian, 16));
float fmpd_hessian_n5_f32(const float r[32], const float x[5], float FMPD_OUT(gradient, 5),
    float FMPD_OUT(hessian, 25));
float fmpd_hessian_n6_f32(const float r[64], const float x[6], float FMPD_OUT(gradient, 6),
    float FMPD_OUT(hessian, 36));
float fmpd_hessian_n7_f32(const float r[128], const float x[7], float FMPD_OUT(gradient, 7),
    float FMPD_OUT(hessian, 49));
float fmpd_hessian_n8_f32(const float r[256], const float x[8], float FMPD_OUT(gradient, 8),
    float FMPD_OUT(hessian, 64));
double fmpd_hessian_n1_f64(const double r[2], const double x[1], double FMPD_OUT(gradient, 1),
    double FMPD_OUT(hessian, 1));
double fmpd_hessian_n2_f64(const double r[4], const double x[2], double FMPD_OUT(gradient, 2),
    double FMPD_OUT(hessian, 4));
double fmpd_hessian_n3_f64(const double r[8], const double x[3], double FMPD_OUT(gradient, 3),
    double FMPD_OUT(hessian, 9));
double fmpd_hessian_n4_f64(const double r[16], const double x[4], double FMPD_OUT(gradient, 4),
    double FMPD_OUT(hessian, 16));
double fmpd_hessian_n5_f64(const double r[32], const double x[5], double FMPD_OUT(gradient, 5),
    double FMPD_OUT(hessian, 25));
double fmpd_hessian_n6_f64(const double r[64], const double x[6], double FMPD_OUT(gradient, 6),
    double FMPD_OUT(hessian, 36));
double fmpd_hessian_n7_f64(const double r[128], const double x[7], double FMPD_OUT(gradient, 7),
    double FMPD_OUT(hessian, 49));
double fmpd_hessian_n8_f64(const double r[256], const double x[8], double FMPD_OUT(gradient, 8),
    double FMPD_OUT(hessian, 64));

/** Returns the value at `x`, from the coefficients `r`. `out[i]` gets the derivative by the bits of `i`. */
float fmpd_derivatives_n1_f32(const float r[2], const float x[1], float FMPD_OUT(out, 2));
float fmpd_derivatives_n2_f32(const float r[4], const float x[2], float FMPD_OUT(out, 4));
float fmpd_derivatives_n3_f32(const float r[8], const float x[3], float FMPD_OUT(out, 8));
float fmpd_derivatives_n4_f32(const float r[16], const float x[4], float FMPD_OUT(out, 16));
float fmpd_derivatives_n5_f32(const float r[32], const float x[5], float FMPD_OUT(out, 32));
float fmpd_derivatives_n6_f32(const float r[64], const float x[6], float FMPD_OUT(out, 64));
float fmpd_derivatives_n7_f32(const float r[128], const float x[7], float FMPD_OUT(out, 128));
float fmpd_derivatives_n8_f32(const float r[256], const float x[8], float FMPD_OUT(out, 256));
double fmpd_derivatives_n1_f64(const double r[2], const double x[1], double FMPD_OUT(out, 2));
double fmpd_derivatives_n2_f64(const double r[4], const double x[2], double FMPD_OUT(out, 4));
double fmpd_derivatives_n3_f64(const double r[8], const double x[3], double FMPD_OUT(out, 8));
double fmpd_derivatives_n4_f64(const double r[16], const double x[4], double FMPD_OUT(out, 16));
double fmpd_derivatives_n5_f64(const double r[32], const double x[5], double FMPD_OUT(out, 32));
double fmpd_derivatives_n6_f64(const double r[64], const double x[6], double FMPD_OUT(out, 64));
double fmpd_derivatives_n7_f64(const double r[128], const double x[7], double FMPD_OUT(out, 128));
double fmpd_derivatives_n8_f64(const double r[256], const double x[8], double FMPD_OUT(out, 256));

/* ---- 3. Values at corners ------------------------------------------------------------------------------------------
 *
 * The same polynomial is also fixed by its values at the corners, where each x[k] is bit k of the index. Use this form
 * for probabilities, where coefficients would cancel, and for gain schedules.
 */

/** Returns the value at `x`, from the values at the `corners`. */
float fmpd_corners_value_n1_f32(const float corners[2], const float x[1]);
float fmpd_corners_value_n2_f32(const float corners[4], const float x[2]);
float fmpd_corners_value_n3_f32(const float corners[8], const float x[3]);
float fmpd_corners_value_n4_f32(const float corners[16], const float x[4]);
float fmpd_corners_value_n5_f32(const float corners[32], const float x[5]);
float fmpd_corners_value_n6_f32(const float corners[64], const float x[6]);
float fmpd_corners_value_n7_f32(const float corners[128], const float x[7]);
float fmpd_corners_value_n8_f32(const float corners[256], const float x[8]);
double fmpd_corners_value_n1_f64(const double corners[2], const double x[1]);
double fmpd_corners_value_n2_f64(const double corners[4], const double x[2]);
double fmpd_corners_value_n3_f64(const double corners[8], const double x[3]);
double fmpd_corners_value_n4_f64(const double corners[16], const double x[4]);
double fmpd_corners_value_n5_f64(const double corners[32], const double x[5]);
double fmpd_corners_value_n6_f64(const double corners[64], const double x[6]);
double fmpd_corners_value_n7_f64(const double corners[128], const double x[7]);
double fmpd_corners_value_n8_f64(const double corners[256], const double x[8]);

/** Returns the value at `x`, from the values at the `corners`. Writes the `gradient`. */
float fmpd_corners_gradient_n1_f32(const float corners[2], const float x[1], float FMPD_OUT(gradient, 1));
float fmpd_corners_gradient_n2_f32(const float corners[4], const float x[2], float FMPD_OUT(gradient, 2));
float fmpd_corners_gradient_n3_f32(const float corners[8], const float x[3], float FMPD_OUT(gradient, 3));
float fmpd_corners_gradient_n4_f32(const float corners[16], const float x[4], float FMPD_OUT(gradient, 4));
float fmpd_corners_gradient_n5_f32(const float corners[32], const float x[5], float FMPD_OUT(gradient, 5));
float fmpd_corners_gradient_n6_f32(const float corners[64], const float x[6], float FMPD_OUT(gradient, 6));
float fmpd_corners_gradient_n7_f32(const float corners[128], const float x[7], float FMPD_OUT(gradient, 7));
float fmpd_corners_gradient_n8_f32(const float corners[256], const float x[8], float FMPD_OUT(gradient, 8));
double fmpd_corners_gradient_n1_f64(const double corners[2], const double x[1], double FMPD_OUT(gradient, 1));
double fmpd_corners_gradient_n2_f64(const double corners[4], const double x[2], double FMPD_OUT(gradient, 2));
double fmpd_corners_gradient_n3_f64(const double corners[8], const double x[3], double FMPD_OUT(gradient, 3));
double fmpd_corners_gradient_n4_f64(const double corners[16], const double x[4], double FMPD_OUT(gradient, 4));
double fmpd_corners_gradient_n5_f64(const double corners[32], const double x[5], double FMPD_OUT(gradient, 5));
double fmpd_corners_gradient_n6_f64(const double corners[64], const double x[6], double FMPD_OUT(gradient, 6));
double fmpd_corners_gradient_n7_f64(const double corners[128], const double x[7], double FMPD_OUT(gradient, 7));
double fmpd_corners_gradient_n8_f64(const double corners[256], const double x[8], double FMPD_OUT(gradient, 8));

/** Returns the value at `x`, from the values at the `corners`. Writes the `gradient`, and the `hessian` by rows. */
float fmpd_corners_hessian_n1_f32(const float corners[2], const float x[1], float FMPD_OUT(gradient, 1),
    float FMPD_OUT(hessian, 1));
float fmpd_corners_hessian_n2_f32(const float corners[4], const float x[2], float FMPD_OUT(gradient, 2),
    float FMPD_OUT(hessian, 4));
float fmpd_corners_hessian_n3_f32(const float corners[8], const float x[3], float FMPD_OUT(gradient, 3),
    float FMPD_OUT(hessian, 9));
float fmpd_corners_hessian_n4_f32(const float corners[16], const float x[4], float FMPD_OUT(gradient, 4),
    float FMPD_OUT(hessian, 16));
float fmpd_corners_hessian_n5_f32(const float corners[32], const float x[5], float FMPD_OUT(gradient, 5),
    float FMPD_OUT(hessian, 25));
float fmpd_corners_hessian_n6_f32(const float corners[64], const float x[6], float FMPD_OUT(gradient, 6),
    float FMPD_OUT(hessian, 36));
float fmpd_corners_hessian_n7_f32(const float corners[128], const float x[7], float FMPD_OUT(gradient, 7),
    float FMPD_OUT(hessian, 49));
float fmpd_corners_hessian_n8_f32(const float corners[256], const float x[8], float FMPD_OUT(gradient, 8),
    float FMPD_OUT(hessian, 64));
double fmpd_corners_hessian_n1_f64(const double corners[2], const double x[1], double FMPD_OUT(gradient, 1),
    double FMPD_OUT(hessian, 1));
double fmpd_corners_hessian_n2_f64(const double corners[4], const double x[2], double FMPD_OUT(gradient, 2),
    double FMPD_OUT(hessian, 4));
double fmpd_corners_hessian_n3_f64(const double corners[8], const double x[3], double FMPD_OUT(gradient, 3),
    double FMPD_OUT(hessian, 9));
double fmpd_corners_hessian_n4_f64(const double corners[16], const double x[4], double FMPD_OUT(gradient, 4),
    double FMPD_OUT(hessian, 16));
double fmpd_corners_hessian_n5_f64(const double corners[32], const double x[5], double FMPD_OUT(gradient, 5),
    double FMPD_OUT(hessian, 25));
double fmpd_corners_hessian_n6_f64(const double corners[64], const double x[6], double FMPD_OUT(gradient, 6),
    double FMPD_OUT(hessian, 36));
double fmpd_corners_hessian_n7_f64(const double corners[128], const double x[7], double FMPD_OUT(gradient, 7),
    double FMPD_OUT(hessian, 49));
double fmpd_corners_hessian_n8_f64(const double corners[256], const double x[8], double FMPD_OUT(gradient, 8),
    double FMPD_OUT(hessian, 64));

/** Returns the value at `x`, from the values at the `corners`. `out[i]` gets the derivative by the bits of `i`. */
float fmpd_corners_derivatives_n1_f32(const float corners[2], const float x[1], float FMPD_OUT(out, 2));
float fmpd_corners_derivatives_n2_f32(const float corners[4], const float x[2], float FMPD_OUT(out, 4));
float fmpd_corners_derivatives_n3_f32(const float corners[8], const float x[3], float FMPD_OUT(out, 8));
float fmpd_corners_derivatives_n4_f32(const float corners[16], const float x[4], float FMPD_OUT(out, 16));
float fmpd_corners_derivatives_n5_f32(const float corners[32], const float x[5], float FMPD_OUT(out, 32));
float fmpd_corners_derivatives_n6_f32(const float corners[64], const float x[6], float FMPD_OUT(out, 64));
float fmpd_corners_derivatives_n7_f32(const float corners[128], const float x[7], float FMPD_OUT(out, 128));
float fmpd_corners_derivatives_n8_f32(const float corners[256], const float x[8], float FMPD_OUT(out, 256));
double fmpd_corners_derivatives_n1_f64(const double corners[2], const double x[1], double FMPD_OUT(out, 2));
double fmpd_corners_derivatives_n2_f64(const double corners[4], const double x[2], double FMPD_OUT(out, 4));
double fmpd_corners_derivatives_n3_f64(const double corners[8], const double x[3], double FMPD_OUT(out, 8));
double fmpd_corners_derivatives_n4_f64(const double corners[16], const double x[4], double FMPD_OUT(out, 16));
double fmpd_corners_derivatives_n5_f64(const double corners[32], const double x[5], double FMPD_OUT(out, 32));
double fmpd_corners_derivatives_n6_f64(const double corners[64], const double x[6], double FMPD_OUT(out, 64));
double fmpd_corners_derivatives_n7_f64(const double corners[128], const double x[7], double FMPD_OUT(out, 128));
double fmpd_corners_derivatives_n8_f64(const double corners[256], const double x[8], double FMPD_OUT(out, 256));

/** Writes the weight of each corner in the value at `x`, which is the derivative of the value by that corner. */
void fmpd_corners_weights_n1_f32(const float x[1], float FMPD_OUT(weights, 2));
void fmpd_corners_weights_n2_f32(const float x[2], float FMPD_OUT(weights, 4));
void fmpd_corners_weights_n3_f32(const float x[3], float FMPD_OUT(weights, 8));
void fmpd_corners_weights_n4_f32(const float x[4], float FMPD_OUT(weights, 16));
void fmpd_corners_weights_n5_f32(const float x[5], float FMPD_OUT(weights, 32));
void fmpd_corners_weights_n6_f32(const float x[6], float FMPD_OUT(weights, 64));
void fmpd_corners_weights_n7_f32(const float x[7], float FMPD_OUT(weights, 128));
void fmpd_corners_weights_n8_f32(const float x[8], float FMPD_OUT(weights, 256));
void fmpd_corners_weights_n1_f64(const double x[1], double FMPD_OUT(weights, 2));
void fmpd_corners_weights_n2_f64(const double x[2], double FMPD_OUT(weights, 4));
void fmpd_corners_weights_n3_f64(const double x[3], double FMPD_OUT(weights, 8));
void fmpd_corners_weights_n4_f64(const double x[4], double FMPD_OUT(weights, 16));
void fmpd_corners_weights_n5_f64(const double x[5], double FMPD_OUT(weights, 32));
void fmpd_corners_weights_n6_f64(const double x[6], double FMPD_OUT(weights, 64));
void fmpd_corners_weights_n7_f64(const double x[7], double FMPD_OUT(weights, 128));
void fmpd_corners_weights_n8_f64(const double x[8], double FMPD_OUT(weights, 256));

/** Writes `out[outputs]`, the values at `x`. `corners` has a row of that many outputs for each corner. */
void fmpd_corners_vector_n1_f32(const float *corners, size_t outputs, const float x[1], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n2_f32(const float *corners, size_t outputs, const float x[2], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n3_f32(const float *corners, size_t outputs, const float x[3], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n4_f32(const float *corners, size_t outputs, const float x[4], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n5_f32(const float *corners, size_t outputs, const float x[5], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n6_f32(const float *corners, size_t outputs, const float x[6], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n7_f32(const float *corners, size_t outputs, const float x[7], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n8_f32(const float *corners, size_t outputs, const float x[8], float *FMPD_RESTRICT out);
void fmpd_corners_vector_n1_f64(const double *corners, size_t outputs, const double x[1], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n2_f64(const double *corners, size_t outputs, const double x[2], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n3_f64(const double *corners, size_t outputs, const double x[3], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n4_f64(const double *corners, size_t outputs, const double x[4], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n5_f64(const double *corners, size_t outputs, const double x[5], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n6_f64(const double *corners, size_t outputs, const double x[6], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n7_f64(const double *corners, size_t outputs, const double x[7], double *FMPD_RESTRICT out);
void fmpd_corners_vector_n8_f64(const double *corners, size_t outputs, const double x[8], double *FMPD_RESTRICT out);

/* ---- 4. Polynomials of any size --------------------------------------------------------------------------------- */

/** The most variables of a polynomial. */
#define FMPD_MAX_VARIABLES 26

/** fmpd_up_to_len as a constant: equal to it up to order 4, and at least as large above that. */
#define FMPD_UP_TO_LEN(n, order) FMPD_SETS_((size_t)(n), (long)(order))

/** fmpd_work_len as a constant: equal to it up to order 3, and at least as large above that. */
#define FMPD_WORK_LEN(n, order) \
  (8 * (FMPD_UP_TO_LEN((n) > 3 ? (n) - 3 : 0, (order) + 1) + 1 + \
        ((n) > 7 && (order) > 0 ? 8 * FMPD_UP_TO_LEN(4, order) : 0)))

/**
 * The least `work_len` for the derivatives of `n` variables up to `order`: 1 for a gradient, 2 for a Hessian. It is 0
 * if `n` is too large. `FMPD_WORK_LEN` is the form for static buffers.
 */
size_t fmpd_work_len(size_t n, size_t order);

/** The value at `x[n]` of the polynomial with coefficients `r[len]`. `len` is 2^n. */
int32_t fmpd_value_f32(const float *r, size_t len, const float *x, size_t n, float *value);
int32_t fmpd_value_f64(const double *r, size_t len, const double *x, size_t n, double *value);

/** The value and `gradient[n]`. `work_len` is at least `FMPD_WORK_LEN(n, 1)`. */
int32_t fmpd_gradient_f32(const float *r, size_t len, const float *x, size_t n, float *value, float *gradient,
    float *work, size_t work_len);
int32_t fmpd_gradient_f64(const double *r, size_t len, const double *x, size_t n, double *value, double *gradient,
    double *work, size_t work_len);

/**
 * The value, `gradient[n]` and `hessian[n * n]`, which is symmetric with a zero diagonal. `work_len` is at least
 * `FMPD_WORK_LEN(n, 2)`.
 */
int32_t fmpd_hessian_f32(const float *r, size_t len, const float *x, size_t n, float *value, float *gradient,
    float *hessian, float *work, size_t work_len);
int32_t fmpd_hessian_f64(const double *r, size_t len, const double *x, size_t n, double *value, double *gradient,
    double *hessian, double *work, size_t work_len);

/**
 * Every mixed partial derivative: `out[i]` is the one by the variables whose bits are set in `i`. `out` has `len`
 * entries and may be `r` itself.
 */
int32_t fmpd_derivatives_f32(const float *r, size_t len, const float *x, size_t n, float *out);
int32_t fmpd_derivatives_f64(const double *r, size_t len, const double *x, size_t n, double *out);

/**
 * The number of derivatives of `n` variables up to `order`, the value included. It is 0 if `n` is too large.
 * `FMPD_UP_TO_LEN` is the form for static buffers.
 */
size_t fmpd_up_to_len(size_t n, size_t order);

/**
 * Finds the derivative by `variables[count]`, in any order, in the output of `fmpd_derivatives_up_to_*` for `n`
 * variables.
 */
int32_t fmpd_up_to_position(size_t n, const size_t *variables, size_t count, size_t *position);

/**
 * The derivatives of at most `order` variables, sorted by order and then by index: for three variables, the value, d0,
 * d1, d2, d01, d02, d12, d012. `out_len` is at least `FMPD_UP_TO_LEN(n, order)`, and `work_len` at least
 * `FMPD_WORK_LEN(n, order)`.
 */
int32_t fmpd_derivatives_up_to_f32(const float *r, size_t len, const float *x, size_t n, size_t order, float *out,
    size_t out_len, float *work, size_t work_len);
int32_t fmpd_derivatives_up_to_f64(const double *r, size_t len, const double *x, size_t n, size_t order, double *out,
    size_t out_len, double *work, size_t work_len);

/**
 * `out[i]`, of `len`, is at least the rounding error of derivative `i`, whichever function computes it. It is infinite
 * where an input is not finite, or a sum may overflow.
 */
int32_t fmpd_error_bounds_f32(const float *r, size_t len, const float *x, size_t n, float *out);
int32_t fmpd_error_bounds_f64(const double *r, size_t len, const double *x, size_t n, double *out);

/**
 * Turns `entries[len]` from values at the corners of the unit cube into coefficients. On entry, `entries[i]` is the
 * value where `x[k]` is bit `k` of `i`.
 */
int32_t fmpd_from_corners_f32(float *entries, size_t len);
int32_t fmpd_from_corners_f64(double *entries, size_t len);

/** Turns `entries[len]` from coefficients into values at the corners: the inverse of `fmpd_from_corners_*`. */
int32_t fmpd_to_corners_f32(float *entries, size_t len);
int32_t fmpd_to_corners_f64(double *entries, size_t len);

/** `values[count]` of one polynomial at `count` points. `x[k * count + i]` is variable `k` of point `i`. */
int32_t fmpd_batch_values_f32(const float *r, size_t len, const float *x, size_t n, size_t count, float *values);
int32_t fmpd_batch_values_f64(const double *r, size_t len, const double *x, size_t n, size_t count, double *values);

/**
 * `values[count]` and `gradients[n * count]` of one polynomial at `count` points. `x[k * count + i]` is variable `k` of
 * point `i`, and `gradients` is laid out likewise. `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
 */
int32_t fmpd_batch_gradients_f32(const float *r, size_t len, const float *x, size_t n, size_t count, float *values,
    float *gradients, float *work, size_t work_len);
int32_t fmpd_batch_gradients_f64(const double *r, size_t len, const double *x, size_t n, size_t count, double *values,
    double *gradients, double *work, size_t work_len);

/**
 * `values[count]` and `jacobian[count * n]` of `count` polynomials at `x[n]`. `polynomials` holds them end to end,
 * `len` entries each. Row `i` of `jacobian` is the gradient of polynomial `i`. `work_len` is at least `FMPD_WORK_LEN(n,
 * 1)`.
 */
int32_t fmpd_batch_jacobian_f32(const float *polynomials, size_t len, const float *x, size_t n, size_t count,
    float *values, float *jacobian, float *work, size_t work_len);
int32_t fmpd_batch_jacobian_f64(const double *polynomials, size_t len, const double *x, size_t n, size_t count,
    double *values, double *jacobian, double *work, size_t work_len);

/**
 * The value at `x[n]` of the polynomial with `corners[len]`, its values where each `x[k]` is bit `k` of the index.
 * `len` is 2^n.
 */
int32_t fmpd_corners_value_f32(const float *corners, size_t len, const float *x, size_t n, float *value);
int32_t fmpd_corners_value_f64(const double *corners, size_t len, const double *x, size_t n, double *value);

/** The value and `gradient[n]`. `work_len` is at least `FMPD_WORK_LEN(n, 1)`. */
int32_t fmpd_corners_gradient_f32(const float *corners, size_t len, const float *x, size_t n, float *value,
    float *gradient, float *work, size_t work_len);
int32_t fmpd_corners_gradient_f64(const double *corners, size_t len, const double *x, size_t n, double *value,
    double *gradient, double *work, size_t work_len);

/**
 * The value, `gradient[n]` and `hessian[n * n]`, which is symmetric with a zero diagonal. `work_len` is at least
 * `FMPD_WORK_LEN(n, 2)`.
 */
int32_t fmpd_corners_hessian_f32(const float *corners, size_t len, const float *x, size_t n, float *value,
    float *gradient, float *hessian, float *work, size_t work_len);
int32_t fmpd_corners_hessian_f64(const double *corners, size_t len, const double *x, size_t n, double *value,
    double *gradient, double *hessian, double *work, size_t work_len);

/** `fmpd_derivatives_*` from the values at the corners. Here `out` may not be the table itself. */
int32_t fmpd_corners_derivatives_f32(const float *corners, size_t len, const float *x, size_t n, float *out);
int32_t fmpd_corners_derivatives_f64(const double *corners, size_t len, const double *x, size_t n, double *out);

/**
 * Writes the table of a fault tree: `corners[i]`, of `len`, is 1 if `i` has every bit of one of `cut_sets[count]`, and
 * otherwise 0. Bit `k` means that part `k` has failed, so evaluate the table at the parts' probabilities of failure.
 */
int32_t fmpd_corners_from_cut_sets_f32(const uint32_t *cut_sets, size_t count, float *corners, size_t len);
int32_t fmpd_corners_from_cut_sets_f64(const uint32_t *cut_sets, size_t count, double *corners, size_t len);

/* ---- 5. Lookups on listed axes -------------------------------------------------------------------------------------
 *
 * A knot is a breakpoint: an input at which the table has stored values. The values are in row-major order, so the last
 * axis changes fastest. A NaN query gives NaN.
 *
 * A lookup trusts the lengths behind its pointers, and the order of the inner knots. Call the check for your kind of
 * table once, at start-up. Where an outer cell runs against the ends, as in an array that is padded with zeros, a query
 * that is not between rising ends gives NaN. An extension that overflows gives an infinity or NaN.
 */

/** What a lookup does outside the knots. */
typedef enum fmpd_outside {
  /** Keeps the value of the outer knot, with slope zero. */
  FMPD_CLAMP = 0,
  /** Extends the outer cells linearly. */
  FMPD_EXTEND = 1,
  /** Brings the query back by whole periods, where the period is the distance between the outer knots. */
  FMPD_WRAP = 3,
} fmpd_outside;

/** One axis of any number of lookup tables. `FMPD_AXIS` fills it. */
typedef struct fmpd_axis_f32 {
  /** Knots that rise or fall. A repeated knot is a step, which takes the value on its greater side. */
  const float *knots;
  /** The number of knots, at least 1. */
  size_t count;
  /** `FMPD_CLAMP`, `FMPD_WRAP` or, with floats, `FMPD_EXTEND`, for a query less than every knot. */
  uint8_t below;
  /** The same, for one that is greater. */
  uint8_t above;
} fmpd_axis_f32;
typedef struct fmpd_axis_f64 { const double *knots; size_t count; uint8_t below; uint8_t above; } fmpd_axis_f64;
typedef struct fmpd_axis_i8 { const int8_t *knots; size_t count; uint8_t below; uint8_t above; } fmpd_axis_i8;
typedef struct fmpd_axis_u8 { const uint8_t *knots; size_t count; uint8_t below; uint8_t above; } fmpd_axis_u8;
typedef struct fmpd_axis_i16 { const int16_t *knots; size_t count; uint8_t below; uint8_t above; } fmpd_axis_i16;
typedef struct fmpd_axis_u16 { const uint16_t *knots; size_t count; uint8_t below; uint8_t above; } fmpd_axis_u16;

/** The place of a knot that was refused. */
typedef struct fmpd_knot {
  /** Its axis, from 0. */
  size_t axis;
  /** Its position on the axis, from 0. For too few knots, their number. */
  size_t position;
} fmpd_knot;

/** Fills an fmpd_axis_*, from an array of knots and the rules below and above them. Integer knots cannot extend. */
#define FMPD_AXIS(knots, below, above) \
  {(knots), FMPD_COUNT_(knots) + FMPD_NO_EXTENSION_(sizeof((knots)[0]) <= 2, below, above), (below), (above)}

/**
 * Checks a table for the lookups of a fixed size: at start-up, or before a new calibration is used. It has `count` axes
 * and `values[len]`. Those must be finite, and at most a quarter of the largest number. For integer values, pass null
 * and their `len`.
 *
 * If a knot is refused and `refused` is not null, it gets the place of that knot. For a value, it gets `count` as the
 * axis, and the value's index.
 */
int32_t fmpd_lookup_check_f32(const struct fmpd_axis_f32 *axes, size_t count, const float *values, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_lookup_check_f64(const struct fmpd_axis_f64 *axes, size_t count, const double *values, size_t len,
    struct fmpd_knot *refused);

/** Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing. */
float fmpd_lookup_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, const float at[1]);
float fmpd_lookup_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, const float at[2]);
float fmpd_lookup_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, const float at[3]);
float fmpd_lookup_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, const float at[4]);
double fmpd_lookup_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, const double at[1]);
double fmpd_lookup_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, const double at[2]);
double fmpd_lookup_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, const double at[3]);
double fmpd_lookup_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, const double at[4]);

/**
 * Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing. `gradient` gets the slope along
 * each axis.
 */
float fmpd_lookup_gradient_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, const float at[1],
    float FMPD_OUT(gradient, 1));
float fmpd_lookup_gradient_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, const float at[2],
    float FMPD_OUT(gradient, 2));
float fmpd_lookup_gradient_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, const float at[3],
    float FMPD_OUT(gradient, 3));
float fmpd_lookup_gradient_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, const float at[4],
    float FMPD_OUT(gradient, 4));
double fmpd_lookup_gradient_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, const double at[1],
    double FMPD_OUT(gradient, 1));
double fmpd_lookup_gradient_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, const double at[2],
    double FMPD_OUT(gradient, 2));
double fmpd_lookup_gradient_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, const double at[3],
    double FMPD_OUT(gradient, 3));
double fmpd_lookup_gradient_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, const double at[4],
    double FMPD_OUT(gradient, 4));

/** The same for a table with `outputs` values at each point. `len` counts them all. */
int32_t fmpd_lookup_vector_check_f32(const struct fmpd_axis_f32 *axes, size_t count, const float *values, size_t len,
    size_t outputs, struct fmpd_knot *refused);
int32_t fmpd_lookup_vector_check_f64(const struct fmpd_axis_f64 *axes, size_t count, const double *values, size_t len,
    size_t outputs, struct fmpd_knot *refused);

/** Looks up `out[outputs]`, in `values` that has that many at each point. It checks nothing. */
void fmpd_lookup_vector_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, size_t outputs,
    const float at[1], float *FMPD_RESTRICT out);
void fmpd_lookup_vector_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, size_t outputs,
    const float at[2], float *FMPD_RESTRICT out);
void fmpd_lookup_vector_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, size_t outputs,
    const float at[3], float *FMPD_RESTRICT out);
void fmpd_lookup_vector_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, size_t outputs,
    const float at[4], float *FMPD_RESTRICT out);
void fmpd_lookup_vector_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, size_t outputs,
    const double at[1], double *FMPD_RESTRICT out);
void fmpd_lookup_vector_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, size_t outputs,
    const double at[2], double *FMPD_RESTRICT out);
void fmpd_lookup_vector_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, size_t outputs,
    const double at[3], double *FMPD_RESTRICT out);
void fmpd_lookup_vector_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, size_t outputs,
    const double at[4], double *FMPD_RESTRICT out);

/** As `fmpd_lookup_vector_n*`. For each output, `jacobian` gets a row of the slopes along the axes. */
void fmpd_lookup_vector_jacobian_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, size_t outputs,
    const float at[1], float *FMPD_RESTRICT out, float *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, size_t outputs,
    const float at[2], float *FMPD_RESTRICT out, float *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, size_t outputs,
    const float at[3], float *FMPD_RESTRICT out, float *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, size_t outputs,
    const float at[4], float *FMPD_RESTRICT out, float *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, size_t outputs,
    const double at[1], double *FMPD_RESTRICT out, double *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, size_t outputs,
    const double at[2], double *FMPD_RESTRICT out, double *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, size_t outputs,
    const double at[3], double *FMPD_RESTRICT out, double *FMPD_RESTRICT jacobian);
void fmpd_lookup_vector_jacobian_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, size_t outputs,
    const double at[4], double *FMPD_RESTRICT out, double *FMPD_RESTRICT jacobian);

/* ---- 6. Lookups on even axes ---------------------------------------------------------------------------------------
 *
 * A knot gives its stored value exactly, if the float type can hold both it and its distance from the first knot. Any
 * other query is located within two roundings of that distance.
 */

/** An axis of evenly spaced knots. Fill it with `FMPD_EVEN_AXIS` or `FMPD_PERIODIC_AXIS`, and change no field alone. */
typedef struct fmpd_even_axis_f32 {
  /** Knot i is `first` + i * `step`. */
  float first;
  /** The distance between knots, which may be negative. */
  float step;
  /** The number of values along the axis, at least 1. */
  size_t count;
  /** `count` - 1, or `count` if the axis is periodic. */
  size_t cells;
  /** `FMPD_CLAMP`, `FMPD_EXTEND` or `FMPD_WRAP`, for a query less than every knot. */
  uint8_t below;
  /** The same, for one that is greater. */
  uint8_t above;
} fmpd_even_axis_f32;
typedef struct fmpd_even_axis_f64 { double first; double step; size_t count; size_t cells; uint8_t below; uint8_t above;
    } fmpd_even_axis_f64;

/** Fills an fmpd_even_axis_f32 or _f64, of `count` knots. */
#define FMPD_EVEN_AXIS(first, step, count, below, above) \
  {(first), (step), (size_t)(count), (size_t)(count) - 1, (below), (above)}

/** The same for `count` samples of one period, which is `count` * `step`. The last cell ends at the first sample. */
#define FMPD_PERIODIC_AXIS(first, step, count) {(first), (step), (size_t)(count), (size_t)(count), FMPD_WRAP, FMPD_WRAP}

/**
 * `fmpd_lookup_check_*` for even axes. It refuses a step that is too small for the knots to be even, which in `float`
 * is below about four millionths of the largest.
 */
int32_t fmpd_lookup_even_check_f32(const struct fmpd_even_axis_f32 *axes, size_t count, const float *values, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_lookup_even_check_f64(const struct fmpd_even_axis_f64 *axes, size_t count, const double *values,
    size_t len, struct fmpd_knot *refused);

/** Finds `at` on the even `axes`, and interpolates the row-major `values`. It checks nothing. */
float fmpd_lookup_even_n1_f32(const struct fmpd_even_axis_f32 axes[1], const float *values, const float at[1]);
float fmpd_lookup_even_n2_f32(const struct fmpd_even_axis_f32 axes[2], const float *values, const float at[2]);
float fmpd_lookup_even_n3_f32(const struct fmpd_even_axis_f32 axes[3], const float *values, const float at[3]);
float fmpd_lookup_even_n4_f32(const struct fmpd_even_axis_f32 axes[4], const float *values, const float at[4]);
double fmpd_lookup_even_n1_f64(const struct fmpd_even_axis_f64 axes[1], const double *values, const double at[1]);
double fmpd_lookup_even_n2_f64(const struct fmpd_even_axis_f64 axes[2], const double *values, const double at[2]);
double fmpd_lookup_even_n3_f64(const struct fmpd_even_axis_f64 axes[3], const double *values, const double at[3]);
double fmpd_lookup_even_n4_f64(const struct fmpd_even_axis_f64 axes[4], const double *values, const double at[4]);

/**
 * Finds `at` on the even `axes`, and interpolates the row-major `values`. It checks nothing. `gradient` gets the slope
 * along each axis.
 */
float fmpd_lookup_even_gradient_n1_f32(const struct fmpd_even_axis_f32 axes[1], const float *values, const float at[1],
    float FMPD_OUT(gradient, 1));
float fmpd_lookup_even_gradient_n2_f32(const struct fmpd_even_axis_f32 axes[2], const float *values, const float at[2],
    float FMPD_OUT(gradient, 2));
float fmpd_lookup_even_gradient_n3_f32(const struct fmpd_even_axis_f32 axes[3], const float *values, const float at[3],
    float FMPD_OUT(gradient, 3));
float fmpd_lookup_even_gradient_n4_f32(const struct fmpd_even_axis_f32 axes[4], const float *values, const float at[4],
    float FMPD_OUT(gradient, 4));
double fmpd_lookup_even_gradient_n1_f64(const struct fmpd_even_axis_f64 axes[1], const double *values,
    const double at[1], double FMPD_OUT(gradient, 1));
double fmpd_lookup_even_gradient_n2_f64(const struct fmpd_even_axis_f64 axes[2], const double *values,
    const double at[2], double FMPD_OUT(gradient, 2));
double fmpd_lookup_even_gradient_n3_f64(const struct fmpd_even_axis_f64 axes[3], const double *values,
    const double at[3], double FMPD_OUT(gradient, 3));
double fmpd_lookup_even_gradient_n4_f64(const struct fmpd_even_axis_f64 axes[4], const double *values,
    const double at[4], double FMPD_OUT(gradient, 4));

/* ---- 7. Lookups in two steps ---------------------------------------------------------------------------------------
 *
 * Locate the query on each axis, and then interpolate. That mixes kinds of axis, lets several tables share one search,
 * and takes knots or values that are stored as scaled integers.
 */

/** Where a query is on one axis, as `fmpd_locate_*` returns it. Read it, but do not change it. */
typedef struct fmpd_location_f32 {
  /** The knot that the query is measured from. Its weight is 1 - `weight`. */
  size_t index;
  /** The other knot of the cell, or `index` again where the axis clamps. */
  size_t neighbour;
  /** The number of knots on the axis. */
  size_t count;
  /** The weight of `neighbour`: below 1, and negative only where the axis is extended. */
  float weight;
  /** The derivative of `weight` by the query. */
  float slope;
} fmpd_location_f32;
typedef struct fmpd_location_f64 { size_t index; size_t neighbour; size_t count; double weight; double slope;
    } fmpd_location_f64;

/** FMPD_AXIS for fmpd_locate_scaled_*_f32, whose integers stand for floats and so may extend. */
#define FMPD_SCALED_AXIS(knots, below, above) {(knots), FMPD_COUNT_(knots), (below), (above)}

/**
 * Fills an fmpd_location_f32 or _f64, for fmpd_interpolate_* on corners that you gather. They are a table with two
 * knots on this axis: `location.index`, and then `location.neighbour`.
 */
#define FMPD_GATHERED(location) {0, 1, 2, (location).weight, (location).slope}

/**
 * Searches one axis, for `fmpd_interpolate_*` on any table that has its knots. The location carries the rules of
 * `axis`: a table that needs other rules needs its own search.
 */
struct fmpd_location_f32 fmpd_locate_f32(const struct fmpd_axis_f32 *axis, float at);
struct fmpd_location_f64 fmpd_locate_f64(const struct fmpd_axis_f64 *axis, double at);

/** `fmpd_locate_*` for an even axis. A table may take its locations from axes of different kinds. */
struct fmpd_location_f32 fmpd_locate_even_f32(const struct fmpd_even_axis_f32 *axis, float at);
struct fmpd_location_f64 fmpd_locate_even_f64(const struct fmpd_even_axis_f64 *axis, double at);

/**
 * Checks the arguments of `fmpd_locate_scaled_*_f32`, for a table that has `len` values along this axis. A `scale` of 0
 * is `FMPD_BAD_OPTION`.
 */
int32_t fmpd_scaled_axis_check_i8_f32(const struct fmpd_axis_i8 *axis, float scale, float offset, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_scaled_axis_check_u8_f32(const struct fmpd_axis_u8 *axis, float scale, float offset, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_scaled_axis_check_i16_f32(const struct fmpd_axis_i16 *axis, float scale, float offset, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_scaled_axis_check_u16_f32(const struct fmpd_axis_u16 *axis, float scale, float offset, size_t len,
    struct fmpd_knot *refused);

/**
 * `fmpd_locate_f32` on knots that stand for `scale` * knot + `offset`. Check the axis with
 * `fmpd_scaled_axis_check_*_f32`.
 */
struct fmpd_location_f32 fmpd_locate_scaled_i8_f32(const struct fmpd_axis_i8 *axis, float scale, float offset,
    float at);
struct fmpd_location_f32 fmpd_locate_scaled_u8_f32(const struct fmpd_axis_u8 *axis, float scale, float offset,
    float at);
struct fmpd_location_f32 fmpd_locate_scaled_i16_f32(const struct fmpd_axis_i16 *axis, float scale, float offset,
    float at);
struct fmpd_location_f32 fmpd_locate_scaled_u16_f32(const struct fmpd_axis_u16 *axis, float scale, float offset,
    float at);

/** Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis. */
float fmpd_interpolate_n1_f32(const struct fmpd_location_f32 at[1], const float *values);
float fmpd_interpolate_n2_f32(const struct fmpd_location_f32 at[2], const float *values);
float fmpd_interpolate_n3_f32(const struct fmpd_location_f32 at[3], const float *values);
float fmpd_interpolate_n4_f32(const struct fmpd_location_f32 at[4], const float *values);
double fmpd_interpolate_n1_f64(const struct fmpd_location_f64 at[1], const double *values);
double fmpd_interpolate_n2_f64(const struct fmpd_location_f64 at[2], const double *values);
double fmpd_interpolate_n3_f64(const struct fmpd_location_f64 at[3], const double *values);
double fmpd_interpolate_n4_f64(const struct fmpd_location_f64 at[4], const double *values);

/**
 * Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis. `gradient` gets the slope
 * along each axis.
 */
float fmpd_interpolate_gradient_n1_f32(const struct fmpd_location_f32 at[1], const float *values,
    float FMPD_OUT(gradient, 1));
float fmpd_interpolate_gradient_n2_f32(const struct fmpd_location_f32 at[2], const float *values,
    float FMPD_OUT(gradient, 2));
float fmpd_interpolate_gradient_n3_f32(const struct fmpd_location_f32 at[3], const float *values,
    float FMPD_OUT(gradient, 3));
float fmpd_interpolate_gradient_n4_f32(const struct fmpd_location_f32 at[4], const float *values,
    float FMPD_OUT(gradient, 4));
double fmpd_interpolate_gradient_n1_f64(const struct fmpd_location_f64 at[1], const double *values,
    double FMPD_OUT(gradient, 1));
double fmpd_interpolate_gradient_n2_f64(const struct fmpd_location_f64 at[2], const double *values,
    double FMPD_OUT(gradient, 2));
double fmpd_interpolate_gradient_n3_f64(const struct fmpd_location_f64 at[3], const double *values,
    double FMPD_OUT(gradient, 3));
double fmpd_interpolate_gradient_n4_f64(const struct fmpd_location_f64 at[4], const double *values,
    double FMPD_OUT(gradient, 4));

/** As `fmpd_interpolate_n*`, for integers that stand for `scale` * value + `offset`. */
float fmpd_interpolate_i8_n1_f32(const struct fmpd_location_f32 at[1], const int8_t *values, float scale, float offset);
float fmpd_interpolate_i8_n2_f32(const struct fmpd_location_f32 at[2], const int8_t *values, float scale, float offset);
float fmpd_interpolate_i8_n3_f32(const struct fmpd_location_f32 at[3], const int8_t *values, float scale, float offset);
float fmpd_interpolate_i8_n4_f32(const struct fmpd_location_f32 at[4], const int8_t *values, float scale, float offset);
float fmpd_interpolate_u8_n1_f32(const struct fmpd_location_f32 at[1], const uint8_t *values, float scale,
    float offset);
float fmpd_interpolate_u8_n2_f32(const struct fmpd_location_f32 at[2], const uint8_t *values, float scale,
    float offset);
float fmpd_interpolate_u8_n3_f32(const struct fmpd_location_f32 at[3], const uint8_t *values, float scale,
    float offset);
float fmpd_interpolate_u8_n4_f32(const struct fmpd_location_f32 at[4], const uint8_t *values, float scale,
    float offset);
float fmpd_interpolate_i16_n1_f32(const struct fmpd_location_f32 at[1], const int16_t *values, float scale,
    float offset);
float fmpd_interpolate_i16_n2_f32(const struct fmpd_location_f32 at[2], const int16_t *values, float scale,
    float offset);
float fmpd_interpolate_i16_n3_f32(const struct fmpd_location_f32 at[3], const int16_t *values, float scale,
    float offset);
float fmpd_interpolate_i16_n4_f32(const struct fmpd_location_f32 at[4], const int16_t *values, float scale,
    float offset);
float fmpd_interpolate_u16_n1_f32(const struct fmpd_location_f32 at[1], const uint16_t *values, float scale,
    float offset);
float fmpd_interpolate_u16_n2_f32(const struct fmpd_location_f32 at[2], const uint16_t *values, float scale,
    float offset);
float fmpd_interpolate_u16_n3_f32(const struct fmpd_location_f32 at[3], const uint16_t *values, float scale,
    float offset);
float fmpd_interpolate_u16_n4_f32(const struct fmpd_location_f32 at[4], const uint16_t *values, float scale,
    float offset);

/**
 * As `fmpd_interpolate_n*`, for integers that stand for `scale` * value + `offset`. `gradient` gets the slope along
 * each axis.
 */
float fmpd_interpolate_i8_gradient_n1_f32(const struct fmpd_location_f32 at[1], const int8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 1));
float fmpd_interpolate_i8_gradient_n2_f32(const struct fmpd_location_f32 at[2], const int8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 2));
float fmpd_interpolate_i8_gradient_n3_f32(const struct fmpd_location_f32 at[3], const int8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 3));
float fmpd_interpolate_i8_gradient_n4_f32(const struct fmpd_location_f32 at[4], const int8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 4));
float fmpd_interpolate_u8_gradient_n1_f32(const struct fmpd_location_f32 at[1], const uint8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 1));
float fmpd_interpolate_u8_gradient_n2_f32(const struct fmpd_location_f32 at[2], const uint8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 2));
float fmpd_interpolate_u8_gradient_n3_f32(const struct fmpd_location_f32 at[3], const uint8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 3));
float fmpd_interpolate_u8_gradient_n4_f32(const struct fmpd_location_f32 at[4], const uint8_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 4));
float fmpd_interpolate_i16_gradient_n1_f32(const struct fmpd_location_f32 at[1], const int16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 1));
float fmpd_interpolate_i16_gradient_n2_f32(const struct fmpd_location_f32 at[2], const int16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 2));
float fmpd_interpolate_i16_gradient_n3_f32(const struct fmpd_location_f32 at[3], const int16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 3));
float fmpd_interpolate_i16_gradient_n4_f32(const struct fmpd_location_f32 at[4], const int16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 4));
float fmpd_interpolate_u16_gradient_n1_f32(const struct fmpd_location_f32 at[1], const uint16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 1));
float fmpd_interpolate_u16_gradient_n2_f32(const struct fmpd_location_f32 at[2], const uint16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 2));
float fmpd_interpolate_u16_gradient_n3_f32(const struct fmpd_location_f32 at[3], const uint16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 3));
float fmpd_interpolate_u16_gradient_n4_f32(const struct fmpd_location_f32 at[4], const uint16_t *values, float scale,
    float offset, float FMPD_OUT(gradient, 4));

/* ---- 8. Curves, from the fields of an array --------------------------------------------------------------------- */

/** The type of the numbers in an `fmpd_column`. */
typedef enum fmpd_type {
  FMPD_INT8 = 1,
  FMPD_UINT8 = 2,
  FMPD_INT16 = 3,
  FMPD_UINT16 = 4,
  FMPD_INT32 = 5,
  FMPD_UINT32 = 6,
  FMPD_FLOAT = 7,
  FMPD_DOUBLE = 8,
} fmpd_type;

/** One field of each element of an array. `FMPD_COLUMN` fills it. */
typedef struct fmpd_column {
  /** That field of the first element. It needs no alignment. */
  const void *first;
  /** The bytes from one element to the next. */
  size_t stride;
  /** The number of elements. */
  size_t count;
  /** An `fmpd_type`. */
  uint8_t kind;
} fmpd_column;

/** A table of one axis, from two columns. `FMPD_CURVE` fills it. */
typedef struct fmpd_curve {
  /** Knots that rise or fall. A repeated knot is a step, which takes the value on its greater side. */
  struct fmpd_column knots;
  /** One for each knot. */
  struct fmpd_column values;
  /** `FMPD_CLAMP`, `FMPD_EXTEND` or `FMPD_WRAP`, for a query less than every knot. */
  uint8_t below;
  /** The same, for one that is greater. */
  uint8_t above;
} fmpd_curve;

/**
 * Fills an fmpd_column, from an array and what follows `array[i]` to name the field: `.volts`, `[1]`, or nothing. The
 * field is a float, a double, or an integer of up to 32 bits, inside the element. It needs C11 or C++.
 */
#define FMPD_COLUMN(array, field) FMPD_COLUMN_OF(array, FMPD_COUNT_(array), field)

/** FMPD_COLUMN for `count` elements at a pointer, such as a std::vector's data(). */
#define FMPD_COLUMN_OF(pointer, count, field) \
  {&(pointer)[0] field, sizeof((pointer)[0]) + FMPD_INSIDE_((pointer)[0], field), (size_t)(count), \
   FMPD_TYPE_OF_((pointer)[0] field)}

/** FMPD_CURVE(knots, values, below, above) fills an fmpd_curve, from two columns of one length and the rules. */
#define FMPD_CURVE(...) FMPD_EXPAND_(FMPD_ELEVENTH_(__VA_ARGS__, FMPD_CURVE_, , , FMPD_BRACES_, , , FMPD_BRACES_, )(__VA_ARGS__))

/**
 * Checks a curve, with no floats. If an entry is refused and `refused` is not null, it gets its position, on axis 0 for
 * a knot and 1 for a value.
 */
int32_t fmpd_curve_check(const struct fmpd_curve *curve, struct fmpd_knot *refused);

/** The value of `curve`, with the bits of `fmpd_lookup_n1_*` on its columns in this type. It checks nothing. */
float fmpd_curve_f32(const struct fmpd_curve *curve, float at);
double fmpd_curve_f64(const struct fmpd_curve *curve, double at);

/** As `fmpd_curve_*`, and writes the `slope`. */
float fmpd_curve_gradient_f32(const struct fmpd_curve *curve, float at, float *slope);
double fmpd_curve_gradient_f64(const struct fmpd_curve *curve, double at, double *slope);

/**
 * The exact value of a `curve` of integers, rounded to nearest, and a tie goes to the greater. A result that does not
 * fit stops at the limit. It uses no floats. It gives `INT32_MIN` if a column has floats, where `fmpd_curve_f32` would
 * give NaN, or if a cell of 2^31 or more is extended so far that 64 bits overflow.
 */
int32_t fmpd_curve_i32(const struct fmpd_curve *curve, int64_t at);

/* ---- 9. Solving for an input ------------------------------------------------------------------------------------ */

/**
 * Sets `at[axis]`, without reading it, so that the lookup at `at` gives `target`, and returns true. The map may turn
 * back, and the answer may be on a side that extends. If no input gives `target`, it sets the knot whose value is
 * nearest, and returns false. So it does for a NaN target or input, and sets NaN; and if there is no such axis, and
 * sets nothing.
 */
bool fmpd_solve_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 1));
bool fmpd_solve_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 2));
bool fmpd_solve_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 3));
bool fmpd_solve_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 4));
bool fmpd_solve_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 1));
bool fmpd_solve_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 2));
bool fmpd_solve_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 3));
bool fmpd_solve_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 4));

/** As `fmpd_solve_n*`, but of several answers between the outer knots, it sets the least. */
bool fmpd_solve_first_n1_f32(const struct fmpd_axis_f32 axes[1], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 1));
bool fmpd_solve_first_n2_f32(const struct fmpd_axis_f32 axes[2], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 2));
bool fmpd_solve_first_n3_f32(const struct fmpd_axis_f32 axes[3], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 3));
bool fmpd_solve_first_n4_f32(const struct fmpd_axis_f32 axes[4], const float *values, size_t axis, float target,
    float FMPD_OUT(at, 4));
bool fmpd_solve_first_n1_f64(const struct fmpd_axis_f64 axes[1], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 1));
bool fmpd_solve_first_n2_f64(const struct fmpd_axis_f64 axes[2], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 2));
bool fmpd_solve_first_n3_f64(const struct fmpd_axis_f64 axes[3], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 3));
bool fmpd_solve_first_n4_f64(const struct fmpd_axis_f64 axes[4], const double *values, size_t axis, double target,
    double FMPD_OUT(at, 4));

/* ---- 10. Integer lookups -------------------------------------------------------------------------------------------
 *
 * These take 1 to 3 axes, and use no floats. A result is exact, rounded to nearest, and a tie goes to the greater. So is
 * a slope, in units of FMPD_SLOPE_ONE. Nothing overflows. Zeros that pad a list of knots are left out.
 */

/** A slope of one unit of the values for each unit of the knots. */
#define FMPD_SLOPE_ONE INT32_C(32768)

/**
 * Checks `count` axes, from 1 to 3, for an integer table of `len` values. Any values will do. This check knows no
 * scale: for scaled knots, use `fmpd_scaled_axis_check_*`. If a knot is refused and `refused` is not null, it gets the
 * place of that knot.
 */
int32_t fmpd_lookup_check_i8(const struct fmpd_axis_i8 *axes, size_t count, size_t len, struct fmpd_knot *refused);
int32_t fmpd_lookup_check_u8(const struct fmpd_axis_u8 *axes, size_t count, size_t len, struct fmpd_knot *refused);
int32_t fmpd_lookup_check_i16(const struct fmpd_axis_i16 *axes, size_t count, size_t len, struct fmpd_knot *refused);
int32_t fmpd_lookup_check_u16(const struct fmpd_axis_u16 *axes, size_t count, size_t len, struct fmpd_knot *refused);

/** Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing. */
int8_t fmpd_lookup_n1_i8(const struct fmpd_axis_i8 axes[1], const int8_t *values, const int8_t at[1]);
int8_t fmpd_lookup_n2_i8(const struct fmpd_axis_i8 axes[2], const int8_t *values, const int8_t at[2]);
int8_t fmpd_lookup_n3_i8(const struct fmpd_axis_i8 axes[3], const int8_t *values, const int8_t at[3]);
uint8_t fmpd_lookup_n1_u8(const struct fmpd_axis_u8 axes[1], const uint8_t *values, const uint8_t at[1]);
uint8_t fmpd_lookup_n2_u8(const struct fmpd_axis_u8 axes[2], const uint8_t *values, const uint8_t at[2]);
uint8_t fmpd_lookup_n3_u8(const struct fmpd_axis_u8 axes[3], const uint8_t *values, const uint8_t at[3]);
int16_t fmpd_lookup_n1_i16(const struct fmpd_axis_i16 axes[1], const int16_t *values, const int16_t at[1]);
int16_t fmpd_lookup_n2_i16(const struct fmpd_axis_i16 axes[2], const int16_t *values, const int16_t at[2]);
int16_t fmpd_lookup_n3_i16(const struct fmpd_axis_i16 axes[3], const int16_t *values, const int16_t at[3]);
uint16_t fmpd_lookup_n1_u16(const struct fmpd_axis_u16 axes[1], const uint16_t *values, const uint16_t at[1]);
uint16_t fmpd_lookup_n2_u16(const struct fmpd_axis_u16 axes[2], const uint16_t *values, const uint16_t at[2]);
uint16_t fmpd_lookup_n3_u16(const struct fmpd_axis_u16 axes[3], const uint16_t *values, const uint16_t at[3]);

/**
 * Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing. `gradient` gets the slope along
 * each axis.
 */
int8_t fmpd_lookup_gradient_n1_i8(const struct fmpd_axis_i8 axes[1], const int8_t *values, const int8_t at[1],
    int32_t FMPD_OUT(gradient, 1));
int8_t fmpd_lookup_gradient_n2_i8(const struct fmpd_axis_i8 axes[2], const int8_t *values, const int8_t at[2],
    int32_t FMPD_OUT(gradient, 2));
int8_t fmpd_lookup_gradient_n3_i8(const struct fmpd_axis_i8 axes[3], const int8_t *values, const int8_t at[3],
    int32_t FMPD_OUT(gradient, 3));
uint8_t fmpd_lookup_gradient_n1_u8(const struct fmpd_axis_u8 axes[1], const uint8_t *values, const uint8_t at[1],
    int32_t FMPD_OUT(gradient, 1));
uint8_t fmpd_lookup_gradient_n2_u8(const struct fmpd_axis_u8 axes[2], const uint8_t *values, const uint8_t at[2],
    int32_t FMPD_OUT(gradient, 2));
uint8_t fmpd_lookup_gradient_n3_u8(const struct fmpd_axis_u8 axes[3], const uint8_t *values, const uint8_t at[3],
    int32_t FMPD_OUT(gradient, 3));
int16_t fmpd_lookup_gradient_n1_i16(const struct fmpd_axis_i16 axes[1], const int16_t *values, const int16_t at[1],
    int32_t FMPD_OUT(gradient, 1));
int16_t fmpd_lookup_gradient_n2_i16(const struct fmpd_axis_i16 axes[2], const int16_t *values, const int16_t at[2],
    int32_t FMPD_OUT(gradient, 2));
int16_t fmpd_lookup_gradient_n3_i16(const struct fmpd_axis_i16 axes[3], const int16_t *values, const int16_t at[3],
    int32_t FMPD_OUT(gradient, 3));
uint16_t fmpd_lookup_gradient_n1_u16(const struct fmpd_axis_u16 axes[1], const uint16_t *values, const uint16_t at[1],
    int32_t FMPD_OUT(gradient, 1));
uint16_t fmpd_lookup_gradient_n2_u16(const struct fmpd_axis_u16 axes[2], const uint16_t *values, const uint16_t at[2],
    int32_t FMPD_OUT(gradient, 2));
uint16_t fmpd_lookup_gradient_n3_u16(const struct fmpd_axis_u16 axes[3], const uint16_t *values, const uint16_t at[3],
    int32_t FMPD_OUT(gradient, 3));

/**
 * Where a query is on one axis of integers of any type, as `fmpd_locate_*` returns it. Read it, but do not change it.
 */
typedef struct fmpd_integer_location {
  /** The lesser knot of the cell. */
  size_t index;
  /** The other knot, or `index` again where the axis clamps. */
  size_t neighbour;
  /** The number of knots on the axis. */
  size_t count;
  /** From the lesser knot to the query. */
  uint32_t distance;
  /** From the lesser knot to the other, or 1 where the axis clamps. */
  uint32_t width;
} fmpd_integer_location;

/**
 * An axis of evenly spaced integers of any type, which spans at most 65536. Fill it with `FMPD_INTEGER_EVEN_AXIS` or
 * `FMPD_INTEGER_PERIODIC_AXIS`, and change no field alone.
 */
typedef struct fmpd_even_axis_i32 {
  /** Knot i is `first` + i * `step`. */
  int32_t first;
  /** From 1 to 65535 in size, and of either sign. */
  int32_t step;
  /** 65536 over the size of `step`, so that no search divides. */
  uint32_t reciprocal;
  /** The number of values along the axis, at least 1. */
  size_t count;
  /** `count` - 1, or `count` if the axis is periodic. */
  size_t cells;
  /** `FMPD_CLAMP` or `FMPD_WRAP`, for a query less than every knot. */
  uint8_t below;
  /** The same, for one that is greater. */
  uint8_t above;
} fmpd_even_axis_i32;

/** FMPD_EVEN_AXIS for an fmpd_even_axis_i32. */
#define FMPD_INTEGER_EVEN_AXIS(first, step, count, below, above) \
  {(first), (step), FMPD_RECIPROCAL_(step), (size_t)(count) + FMPD_NO_EXTENSION_(1, below, above), \
   FMPD_CELLS_((count) - 1, step), (below), (above)}

/** FMPD_PERIODIC_AXIS for an fmpd_even_axis_i32. */
#define FMPD_INTEGER_PERIODIC_AXIS(first, step, count) \
  {(first), (step), FMPD_RECIPROCAL_(step), (size_t)(count), FMPD_CELLS_(count, step), FMPD_WRAP, FMPD_WRAP}

/**
 * Searches one axis, for `fmpd_interpolate_*` on integer values of any type. The location carries the rules of `axis`.
 */
struct fmpd_integer_location fmpd_locate_i8(const struct fmpd_axis_i8 *axis, int32_t at);
struct fmpd_integer_location fmpd_locate_u8(const struct fmpd_axis_u8 *axis, int32_t at);
struct fmpd_integer_location fmpd_locate_i16(const struct fmpd_axis_i16 *axis, int32_t at);
struct fmpd_integer_location fmpd_locate_u16(const struct fmpd_axis_u16 *axis, int32_t at);

/** Checks one even axis of integers, along which the table has `len` values. */
int32_t fmpd_even_axis_check_i32(const struct fmpd_even_axis_i32 *axis, size_t len);

/**
 * Finds a query of any integer type, for `fmpd_interpolate_*` on integer values. It divides only to wrap the query, and
 * then only if the period is not a power of two.
 */
struct fmpd_integer_location fmpd_locate_even_i32(const struct fmpd_even_axis_i32 *axis, int32_t at);

/** Checks the arguments of `fmpd_locate_scaled_i8` or `_u8`, for a table that has `len` values along this axis. */
int32_t fmpd_scaled_axis_check_i8(const struct fmpd_axis_i8 *axis, uint16_t factor, size_t len,
    struct fmpd_knot *refused);
int32_t fmpd_scaled_axis_check_u8(const struct fmpd_axis_u8 *axis, uint16_t factor, size_t len,
    struct fmpd_knot *refused);

/**
 * Searches knots that stand for `factor` * knot, and span at most 65535, for `fmpd_interpolate_*` on integer values.
 * The result is still exact. Check the axis with `fmpd_scaled_axis_check_*`.
 */
struct fmpd_integer_location fmpd_locate_scaled_i8(const struct fmpd_axis_i8 *axis, uint16_t factor, int32_t at);
struct fmpd_integer_location fmpd_locate_scaled_u8(const struct fmpd_axis_u8 *axis, uint16_t factor, int32_t at);

/** Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis. */
int8_t fmpd_interpolate_n1_i8(const struct fmpd_integer_location at[1], const int8_t *values);
int8_t fmpd_interpolate_n2_i8(const struct fmpd_integer_location at[2], const int8_t *values);
int8_t fmpd_interpolate_n3_i8(const struct fmpd_integer_location at[3], const int8_t *values);
uint8_t fmpd_interpolate_n1_u8(const struct fmpd_integer_location at[1], const uint8_t *values);
uint8_t fmpd_interpolate_n2_u8(const struct fmpd_integer_location at[2], const uint8_t *values);
uint8_t fmpd_interpolate_n3_u8(const struct fmpd_integer_location at[3], const uint8_t *values);
int16_t fmpd_interpolate_n1_i16(const struct fmpd_integer_location at[1], const int16_t *values);
int16_t fmpd_interpolate_n2_i16(const struct fmpd_integer_location at[2], const int16_t *values);
int16_t fmpd_interpolate_n3_i16(const struct fmpd_integer_location at[3], const int16_t *values);
uint16_t fmpd_interpolate_n1_u16(const struct fmpd_integer_location at[1], const uint16_t *values);
uint16_t fmpd_interpolate_n2_u16(const struct fmpd_integer_location at[2], const uint16_t *values);
uint16_t fmpd_interpolate_n3_u16(const struct fmpd_integer_location at[3], const uint16_t *values);

/**
 * Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis. `gradient` gets the slope
 * along each axis.
 */
int8_t fmpd_interpolate_gradient_n1_i8(const struct fmpd_integer_location at[1], const int8_t *values,
    int32_t FMPD_OUT(gradient, 1));
int8_t fmpd_interpolate_gradient_n2_i8(const struct fmpd_integer_location at[2], const int8_t *values,
    int32_t FMPD_OUT(gradient, 2));
int8_t fmpd_interpolate_gradient_n3_i8(const struct fmpd_integer_location at[3], const int8_t *values,
    int32_t FMPD_OUT(gradient, 3));
uint8_t fmpd_interpolate_gradient_n1_u8(const struct fmpd_integer_location at[1], const uint8_t *values,
    int32_t FMPD_OUT(gradient, 1));
uint8_t fmpd_interpolate_gradient_n2_u8(const struct fmpd_integer_location at[2], const uint8_t *values,
    int32_t FMPD_OUT(gradient, 2));
uint8_t fmpd_interpolate_gradient_n3_u8(const struct fmpd_integer_location at[3], const uint8_t *values,
    int32_t FMPD_OUT(gradient, 3));
int16_t fmpd_interpolate_gradient_n1_i16(const struct fmpd_integer_location at[1], const int16_t *values,
    int32_t FMPD_OUT(gradient, 1));
int16_t fmpd_interpolate_gradient_n2_i16(const struct fmpd_integer_location at[2], const int16_t *values,
    int32_t FMPD_OUT(gradient, 2));
int16_t fmpd_interpolate_gradient_n3_i16(const struct fmpd_integer_location at[3], const int16_t *values,
    int32_t FMPD_OUT(gradient, 3));
uint16_t fmpd_interpolate_gradient_n1_u16(const struct fmpd_integer_location at[1], const uint16_t *values,
    int32_t FMPD_OUT(gradient, 1));
uint16_t fmpd_interpolate_gradient_n2_u16(const struct fmpd_integer_location at[2], const uint16_t *values,
    int32_t FMPD_OUT(gradient, 2));
uint16_t fmpd_interpolate_gradient_n3_u16(const struct fmpd_integer_location at[3], const uint16_t *values,
    int32_t FMPD_OUT(gradient, 3));

/* ---- 11. Checked lookups -------------------------------------------------------------------------------------------
 *
 * These take up to 8 axes, and values that are not finite, and give Hessians. They cost several times as much.
 */

/** A lookup table, which `fmpd_table_init_axes_*` fills. Its fields are private. */
typedef struct fmpd_table_f32 {
  size_t private_words[72];
  float private_reals[32];
} fmpd_table_f32;
typedef struct fmpd_table_f64 { size_t private_words[72]; double private_reals[32]; } fmpd_table_f64;

/**
 * Checks `axes[count]`, from 1 to 8, and fills `table`. `values` holds `maps` tables on these axes, end to end. If a
 * knot is refused and `refused` is not null, it gets the place of that knot.
 *
 * The knots and the values are not copied: each lookup reads them as they are then. To retune, fill a second table from
 * second arrays, and switch to it. A refused call leaves `table` answering from its old arrays, unless the refused
 * knots are among those: then it becomes uninitialised. To tell, a refused knot makes this read `table`, so start it as
 * zeros.
 */
int32_t fmpd_table_init_axes_f32(struct fmpd_table_f32 *table, const struct fmpd_axis_f32 *axes, size_t count,
    const float *values, size_t values_len, size_t maps, struct fmpd_knot *refused);
int32_t fmpd_table_init_axes_f64(struct fmpd_table_f64 *table, const struct fmpd_axis_f64 *axes, size_t count,
    const double *values, size_t values_len, size_t maps, struct fmpd_knot *refused);

/** `values[maps]` at the query `at[axes]`, from one search. `axes` and `maps` are those of the table. */
int32_t fmpd_table_value_f32(const struct fmpd_table_f32 *table, const float *at, size_t axes, size_t maps,
    float *values);
int32_t fmpd_table_value_f64(const struct fmpd_table_f64 *table, const double *at, size_t axes, size_t maps,
    double *values);

/** `values[maps]` and `gradients[maps * axes]`, in the units of the axes. */
int32_t fmpd_table_gradient_f32(const struct fmpd_table_f32 *table, const float *at, size_t axes, size_t maps,
    float *values, float *gradients);
int32_t fmpd_table_gradient_f64(const struct fmpd_table_f64 *table, const double *at, size_t axes, size_t maps,
    double *values, double *gradients);

/**
 * `values[maps]`, `gradients[maps * axes]` and the mixed second derivatives, `hessians[maps * axes * axes]`, whose
 * diagonals are zero.
 */
int32_t fmpd_table_hessian_f32(const struct fmpd_table_f32 *table, const float *at, size_t axes, size_t maps,
    float *values, float *gradients, float *hessians);
int32_t fmpd_table_hessian_f64(const struct fmpd_table_f64 *table, const double *at, size_t axes, size_t maps,
    double *values, double *gradients, double *hessians);

/* ---- 12. Transfer functions ----------------------------------------------------------------------------------------
 *
 * A call that is refused may still use the work buffer of its sweep, or leave the sweep uninitialised where it says so.
 */

/** A complex number, laid out as in C99 and in C++. */
typedef struct fmpd_complex_f32 {
  /** The real part. */
  float re;
  /** The imaginary part. */
  float im;
} fmpd_complex_f32;
typedef struct fmpd_complex_f64 { double re; double im; } fmpd_complex_f64;

/** Magnitude and phase, or their derivatives by one variable. */
typedef struct fmpd_bode_f32 {
  /** 20 log10 |H|. */
  float magnitude_db;
  /** In radians. */
  float phase;
} fmpd_bode_f32;
typedef struct fmpd_bode_f64 { double magnitude_db; double phase; } fmpd_bode_f64;

/** A transfer function at one design, which `fmpd_sweep_init_*` fills. Its fields are private. */
typedef struct fmpd_sweep_f32 {
  size_t private_words[20];
} fmpd_sweep_f32;
typedef struct fmpd_sweep_f64 { size_t private_words[20]; } fmpd_sweep_f64;

/**
 * The least `work_len` of a sweep over `n` variables, with this many `powers` of s in numerator and denominator
 * together. It is 0 if `n` is too large. `FMPD_SWEEP_WORK_LEN` is the form for static buffers.
 */
size_t fmpd_sweep_work_len(size_t n, size_t powers, size_t order);

/** fmpd_sweep_work_len as a constant. */
#define FMPD_SWEEP_WORK_LEN(n, powers, order) \
  ((size_t)(((powers) + 2) * ((n) > 8 ? 16 : 8) + ((powers) + 1) * ((order) < 2 ? 2 : 2 + (n) * (n))) + \
   FMPD_WORK_LEN(n, (order) < 2 ? 1 : 2))

/**
 * Rewrites the coefficients for variables relative to `nominal[n]`, and s relative to `omega`, so that real units fit a
 * float. Afterwards, evaluate at `x[k] / nominal[k]` and `s / omega`.
 */
int32_t fmpd_transfer_scale_f32(float *numerator, size_t numerator_len, float *denominator, size_t denominator_len,
    const float *nominal, size_t n, float omega);
int32_t fmpd_transfer_scale_f64(double *numerator, size_t numerator_len, double *denominator, size_t denominator_len,
    const double *nominal, size_t n, double omega);

/** `fmpd_transfer_scale_*` for complex coefficients. */
int32_t fmpd_transfer_scale_complex_f32(struct fmpd_complex_f32 *numerator, size_t numerator_len,
    struct fmpd_complex_f32 *denominator, size_t denominator_len, const float *nominal, size_t n, float omega);
int32_t fmpd_transfer_scale_complex_f64(struct fmpd_complex_f64 *numerator, size_t numerator_len,
    struct fmpd_complex_f64 *denominator, size_t denominator_len, const double *nominal, size_t n, double omega);

/**
 * Does the 2^n work of H = N/D at the design `x[n]`, for at most 16 variables. `numerator` and `denominator` hold one
 * array of 2^n coefficients per power of s, end to end, lowest first. `order` is 1, or 2 to allow
 * `fmpd_sweep_hessian_*`. `work_len` is at least `FMPD_SWEEP_WORK_LEN(n, powers, order)`, and `work` belongs to `sweep`
 * from then on.
 *
 * A refusal of the numbers themselves uses `work`, and leaves `sweep` uninitialised.
 */
int32_t fmpd_sweep_init_f32(struct fmpd_sweep_f32 *sweep, const float *numerator, size_t numerator_len,
    const float *denominator, size_t denominator_len, const float *x, size_t n, size_t order,
    struct fmpd_complex_f32 *work, size_t work_len);
int32_t fmpd_sweep_init_f64(struct fmpd_sweep_f64 *sweep, const double *numerator, size_t numerator_len,
    const double *denominator, size_t denominator_len, const double *x, size_t n, size_t order,
    struct fmpd_complex_f64 *work, size_t work_len);

/** `fmpd_sweep_init_*` for complex coefficients. */
int32_t fmpd_sweep_init_complex_f32(struct fmpd_sweep_f32 *sweep, const struct fmpd_complex_f32 *numerator,
    size_t numerator_len, const struct fmpd_complex_f32 *denominator, size_t denominator_len, const float *x, size_t n,
    size_t order, struct fmpd_complex_f32 *work, size_t work_len);
int32_t fmpd_sweep_init_complex_f64(struct fmpd_sweep_f64 *sweep, const struct fmpd_complex_f64 *numerator,
    size_t numerator_len, const struct fmpd_complex_f64 *denominator, size_t denominator_len, const double *x, size_t n,
    size_t order, struct fmpd_complex_f64 *work, size_t work_len);

/** H at any complex `s`. For omega in radians per second, `s` is {0, omega}. */
int32_t fmpd_sweep_response_f32(const struct fmpd_sweep_f32 *sweep, struct fmpd_complex_f32 s,
    struct fmpd_complex_f32 *h);
int32_t fmpd_sweep_response_f64(const struct fmpd_sweep_f64 *sweep, struct fmpd_complex_f64 s,
    struct fmpd_complex_f64 *h);

/** H and `gradient[n]`, its derivatives by the variables. `n` is that of the sweep. */
int32_t fmpd_sweep_gradient_f32(const struct fmpd_sweep_f32 *sweep, struct fmpd_complex_f32 s, size_t n,
    struct fmpd_complex_f32 *h, struct fmpd_complex_f32 *gradient);
int32_t fmpd_sweep_gradient_f64(const struct fmpd_sweep_f64 *sweep, struct fmpd_complex_f64 s, size_t n,
    struct fmpd_complex_f64 *h, struct fmpd_complex_f64 *gradient);

/** H and `out[n]`, the normalised sensitivities (x/H) dH/dx. */
int32_t fmpd_sweep_sensitivities_f32(const struct fmpd_sweep_f32 *sweep, struct fmpd_complex_f32 s, size_t n,
    struct fmpd_complex_f32 *h, struct fmpd_complex_f32 *out);
int32_t fmpd_sweep_sensitivities_f64(const struct fmpd_sweep_f64 *sweep, struct fmpd_complex_f64 s, size_t n,
    struct fmpd_complex_f64 *h, struct fmpd_complex_f64 *out);

/** Magnitude and phase, and `gradient[n]`, their derivatives by the variables. */
int32_t fmpd_sweep_bode_f32(const struct fmpd_sweep_f32 *sweep, struct fmpd_complex_f32 s, size_t n,
    struct fmpd_bode_f32 *bode, struct fmpd_bode_f32 *gradient);
int32_t fmpd_sweep_bode_f64(const struct fmpd_sweep_f64 *sweep, struct fmpd_complex_f64 s, size_t n,
    struct fmpd_bode_f64 *bode, struct fmpd_bode_f64 *gradient);

/** The group delay at `omega` radians per second, in seconds. */
int32_t fmpd_sweep_group_delay_f32(const struct fmpd_sweep_f32 *sweep, float omega, float *delay);
int32_t fmpd_sweep_group_delay_f64(const struct fmpd_sweep_f64 *sweep, double omega, double *delay);

/**
 * `phases[count]` at `omegas[count]`, in radians. The first is from -pi to pi, and each other is within pi of the one
 * before it.
 */
int32_t fmpd_sweep_unwrapped_phases_f32(const struct fmpd_sweep_f32 *sweep, const float *omegas, size_t count,
    float *phases);
int32_t fmpd_sweep_unwrapped_phases_f64(const struct fmpd_sweep_f64 *sweep, const double *omegas, size_t count,
    double *phases);

/**
 * H, `gradient[n]` and `hessian[n * n]`, from a sweep of order 2. It writes to the work buffer of the sweep, so it must
 * not run during another call on the same sweep.
 */
int32_t fmpd_sweep_hessian_f32(struct fmpd_sweep_f32 *sweep, struct fmpd_complex_f32 s, size_t n,
    struct fmpd_complex_f32 *h, struct fmpd_complex_f32 *gradient, struct fmpd_complex_f32 *hessian);
int32_t fmpd_sweep_hessian_f64(struct fmpd_sweep_f64 *sweep, struct fmpd_complex_f64 s, size_t n,
    struct fmpd_complex_f64 *h, struct fmpd_complex_f64 *gradient, struct fmpd_complex_f64 *hessian);

#ifdef __cplusplus
}
#endif

/* ---- The rest is private ---------------------------------------------------------------------------------------- */

/* The sets of at most k of n things, or all sets if k is above 4. */
#define FMPD_SETS_(n, k) \
  (k > 4 ? (size_t)1 << n \
         : 1 + (k > 0 ? n : 0) + (k > 1 ? n * (n - 1) / 2 : 0) + \
               (k > 2 ? n * (n - 1) * (n - 2) / 6 : 0) + \
               (k > 3 ? n * (n - 1) * (n - 2) * (n - 3) / 24 : 0))

/*
 * FMPD_NEVER_(fault, why) is 0. With gcc and clang, it does not compile if `fault` is a constant and true.
 * FMPD_COUNT_(array) is the number of elements. It does not compile for a pointer, a std::vector or a std::span.
 * FMPD_INSIDE_(element, field) is 0. It does not compile if the field is behind a pointer.
 */
#if defined __cplusplus
extern "C++" {
struct fmpd_this_must_be_an_array_and_not_a_pointer_or_a_vector;
struct fmpd_a_field_must_not_be_behind_a_pointer;
template <bool fault, class Why> struct fmpd_never_ {};
template <class Why> struct fmpd_never_<true, Why>;
template <bool, size_t N> struct fmpd_size_if_ {};
template <size_t N> struct fmpd_size_if_<true, N> { char bytes[N]; typedef fmpd_size_if_ type; };
template <class T, size_t N> typename fmpd_size_if_<true, N>::type fmpd_count_(T (&)[N]);
template <template <class, size_t> class Array, class T, size_t N>
typename fmpd_size_if_<sizeof(Array<T, N>) == N * sizeof(T), N>::type fmpd_count_(const Array<T, N> &);
fmpd_this_must_be_an_array_and_not_a_pointer_or_a_vector fmpd_count_(...);
/* An element that can be indexed, but is no array, keeps its numbers elsewhere. */
template <class T> char fmpd_inside_(const T *row, int, int, char (*)[sizeof(fmpd_count_(*row))] = 0);
template <class T>
fmpd_a_field_must_not_be_behind_a_pointer fmpd_inside_(const T *row, int, long, char (*)[sizeof((*row)[0])] = 0);
char fmpd_inside_(const volatile void *, long, long);
}
#define FMPD_COUNT_(array) sizeof(fmpd_count_(array))
#define FMPD_INSIDE_(element, field) (0 * sizeof(fmpd_inside_(&element, 0, 0)))
#elif defined __GNUC__ || defined __clang__
#define FMPD_COUNT_(array) \
  (sizeof(array) / sizeof((array)[0]) + \
   FMPD_NEVER_(__builtin_types_compatible_p(__typeof__(array), __typeof__(&(array)[0])), this_must_be_an_array_not_a_pointer))
#define FMPD_INSIDE_(element, field) \
  (0 * sizeof(__extension__ __builtin_offsetof(struct { __typeof__(element) not_behind_a_pointer; }, not_behind_a_pointer field)))
#else
#define FMPD_COUNT_(array) (sizeof(array) / sizeof((array)[0]))
#define FMPD_INSIDE_(element, field) 0
#endif
#if !defined __GNUC__ && !defined __clang__
#define FMPD_NEVER_(fault, why) 0
#elif defined __cplusplus
#define FMPD_NEVER_(fault, why) (0 * sizeof(fmpd_never_<(__builtin_constant_p(fault) ? (fault) : false), struct fmpd_##why>))
#else
/* Only a constant zero is a null pointer, which takes the type of the other pointer. */
#define FMPD_IS_CONSTANT_(value) __builtin_types_compatible_p(__typeof__(1 ? (void *)((size_t)(value) * 0) : (int *)0), int *)
#define FMPD_NEVER_(fault, why) \
  (0 * sizeof(struct { int why : __builtin_choose_expr(FMPD_IS_CONSTANT_(fault), (fault), 0) ? -1 : 1; }))
#endif

#define FMPD_NO_EXTENSION_(is_integer, below, above) \
  FMPD_NEVER_((is_integer) && ((int)(below) == FMPD_EXTEND || (int)(above) == FMPD_EXTEND), integer_knots_cannot_extend)
#define FMPD_SIZE_(step) ((uint32_t)((step) > 0 ? (step) : 0 - (step)))
#define FMPD_RECIPROCAL_(step) (UINT32_C(65536) / FMPD_SIZE_(step))
#define FMPD_CELLS_(cells, step) \
  ((size_t)(cells) + FMPD_NEVER_(FMPD_SIZE_(step) > 65535 || (uint64_t)(cells) * FMPD_SIZE_(step) > 65536, \
                                 integer_knots_span_at_most_65536))

/* The commas inside an FMPD_COLUMN split it into four arguments, of which the third is its count. */
#define FMPD_EXPAND_(text) text
#define FMPD_ELEVENTH_(a, b, c, d, e, f, g, h, i, j, eleventh, ...) eleventh
#define FMPD_BRACES_(...) {__VA_ARGS__}
#define FMPD_CURVE_(a, b, knots, d, e, f, values, ...) \
  {a, b, knots + FMPD_NEVER_((knots) != (values), columns_must_have_one_length), d, e, f, values, __VA_ARGS__}

/* The fmpd_type of a field, as the size of an array. Any other type does not compile. */
#define FMPD_INTEGER_(type) \
  (sizeof(type) > 4 ? -1 : (sizeof(type) == 4 ? FMPD_INT32 : sizeof(type) == 2 ? FMPD_INT16 : FMPD_INT8) + ((type)-1 > 0))
#define FMPD_TYPES_(integer, real) \
  integer(char) integer(signed char) integer(unsigned char) integer(short) integer(unsigned short) integer(int) \
  integer(unsigned) integer(long) integer(unsigned long) real(float, FMPD_FLOAT) \
  real(double, sizeof(double) == 8 ? FMPD_DOUBLE : FMPD_FLOAT)
#define FMPD_INTEGER_CASE_(type) FMPD_CASE_(type, FMPD_INTEGER_(type))
#if defined __cplusplus
#define FMPD_CASE_(type, kind) template <> struct fmpd_type_of_a_column<type> { static const int size = (kind); };
extern "C++" {
template <class T> struct fmpd_type_of_a_column;
FMPD_TYPES_(FMPD_INTEGER_CASE_, FMPD_CASE_)
template <class T> char (&fmpd_type_of_(const T *))[fmpd_type_of_a_column<T>::size];
}
#define FMPD_TYPE_OF_(entry) sizeof(fmpd_type_of_(&entry))
#else
#define FMPD_CASE_(type, kind) , type : (kind)
#define FMPD_TYPE_OF_(entry) sizeof(char[_Generic(entry FMPD_TYPES_(FMPD_INTEGER_CASE_, FMPD_CASE_))])
#endif

/*
 * The library reads these structs with their natural layout, which -fpack-struct and #pragma pack change.
 * A struct has that layout if it is aligned as its members are. C99 without gcc's extensions can check only sizes.
 */
#ifndef FMPD_NO_CHIP_CHECK
#if defined __cplusplus && __cplusplus >= 201103L
#define FMPD_ALIGNED_AS_(type, member) (alignof(type) >= alignof(member))
#elif !defined __cplusplus && (defined __GNUC__ || defined __clang__)
#define FMPD_ALIGNED_AS_(type, member) (__extension__ _Alignof(type) >= __extension__ _Alignof(member))
#elif defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L
#define FMPD_ALIGNED_AS_(type, member) (_Alignof(type) >= _Alignof(member))
#else
#define FMPD_ALIGNED_AS_(type, member) 1
#endif
#define FMPD_LAYOUT_(type, first, second, size) \
  typedef char type##_must_not_be_packed \
      [FMPD_ALIGNED_AS_(type, first) && FMPD_ALIGNED_AS_(type, second) && sizeof(type) >= (size) ? 1 : -1]
FMPD_LAYOUT_(fmpd_axis_f32, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_f64, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_i8, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_u8, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_i16, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_u16, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_even_axis_f32, size_t, float, 3 * sizeof(size_t) + 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_even_axis_f64, size_t, double, 3 * sizeof(size_t) + 2 * sizeof(double));
FMPD_LAYOUT_(fmpd_even_axis_i32, size_t, uint32_t, 3 * sizeof(size_t) + 12);
FMPD_LAYOUT_(fmpd_column, size_t, uint8_t, 4 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_curve, size_t, uint8_t, 9 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_knot, size_t, size_t, 2 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_integer_location, size_t, uint32_t, 3 * sizeof(size_t) + 8);
FMPD_LAYOUT_(fmpd_location_f32, size_t, float, 3 * sizeof(size_t) + 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_table_f32, size_t, float, 72 * sizeof(size_t) + 32 * sizeof(float));
FMPD_LAYOUT_(fmpd_sweep_f32, size_t, size_t, 20 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_complex_f32, float, float, 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_bode_f32, float, float, 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_location_f64, size_t, double, 3 * sizeof(size_t) + 2 * sizeof(double));
FMPD_LAYOUT_(fmpd_table_f64, size_t, double, 72 * sizeof(size_t) + 32 * sizeof(double));
FMPD_LAYOUT_(fmpd_sweep_f64, size_t, size_t, 20 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_complex_f64, double, double, 2 * sizeof(double));
FMPD_LAYOUT_(fmpd_bode_f64, double, double, 2 * sizeof(double));
#endif

#endif /* FMPD_H */
