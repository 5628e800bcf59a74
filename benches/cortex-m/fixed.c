/* The jobs through the C library's functions of a fixed size. */
#include "fmpd.h"
#include "jobs.h"

#define value(n) fmpd_value_n##n##_f32(model, x)
#define gradient(n) fmpd_gradient_n##n##_f32(model, x, out + 1)
#define hessian(n) fmpd_hessian_n##n##_f32(model, x, out + 1, out + 1 + n)
#define derivatives(n) fmpd_derivatives_n##n##_f32(model, x, out)

#define DEFINE(name, n) JOB(name, n) { out[0] = name(n); }
SMALL_JOBS(DEFINE)

#define BY_ROWS(name, n) JOB(name, n) { for (int k = 0; k < n; k++) out[k] = fmpd_gradient_n##n##_f32((const float *)model + (k << n), x, out + ITEMS + n * k); }
SPARSE_JOBS(BY_ROWS)

#define corner_value(n) fmpd_corners_value_n##n##_f32(model, x)
#define corner_gradient(n) fmpd_corners_gradient_n##n##_f32(model, x, out + 1)
#define corner_hessian(n) fmpd_corners_hessian_n##n##_f32(model, x, out + 1, out + 1 + n)
#define corner_derivatives(n) fmpd_corners_derivatives_n##n##_f32(model, x, out)
CORNER_JOBS(DEFINE)

#define corner_weights(n) fmpd_corners_weights_n##n##_f32(x, out)
#define corner_vector(n) fmpd_corners_vector_n##n##_f32(model, GAINS, x, out)
#define WRITING(name, n) JOB(name, n) { name(n); }
WEIGHTED_JOBS(WRITING)

typedef struct {
  fmpd_axis_f32 axes[4];
  const float *values;
} table;

#define TABLE ((const table *)model)->axes, ((const table *)model)->values
#define lookup(n) fmpd_lookup_n##n##_f32(TABLE, x)
#define lookup_gradient(n) fmpd_lookup_gradient_n##n##_f32(TABLE, x, out + 1)
SMALL_LOOKUPS(DEFINE)

#define VECTOR(name, n) JOB(name, n) { fmpd_lookup_vector_n2_f32(TABLE, n, x, out); }
#define JACOBIAN(name, n) JOB(name, n) { fmpd_lookup_vector_jacobian_n2_f32(TABLE, n, x, out, out + n); }
VECTOR_LOOKUPS(VECTOR) VECTOR_JACOBIANS(JACOBIAN)
#define SCHEDULE(name, n) JOB(name, n) { fmpd_lookup_vector_n4_f32(TABLE, GAINS, x, out); }
SCHEDULES(SCHEDULE)

#define EVEN FMPD_EVEN_AXIS(FIRST, STEP, 8, FMPD_CLAMP, FMPD_CLAMP)
IN_FLASH fmpd_even_axis_f32 even[3] = {EVEN, EVEN, EVEN};
#define lookup_even(n) fmpd_lookup_even_n##n##_f32(even, model, x)
EVEN_LOOKUPS(DEFINE)

IN_FLASH uint8_t bytes[8] = BYTES;
IN_FLASH fmpd_axis_u8 scaled = FMPD_AXIS(bytes, FMPD_CLAMP, FMPD_CLAMP);
#define SCALED(k) fmpd_locate_scaled_u8_f32(&scaled, SCALE, FIRST, x[k])
#define lookup_scaled(n) fmpd_interpolate_n2_f32((fmpd_location_f32[]){SCALED(0), SCALED(1)}, model)
IN_FLASH float turn[8] = LISTED;
IN_FLASH fmpd_axis_f32 wrapping[2] = {FMPD_AXIS(turn, FMPD_WRAP, FMPD_WRAP), FMPD_AXIS(turn, FMPD_WRAP, FMPD_WRAP)};
#define lookup_wrap(n) fmpd_lookup_n2_f32(wrapping, model, x)
#define solve(n) ({ float at[2] = {0, x[1]}; fmpd_solve_n2_f32(TABLE, 0, x[0], at), at[0]; })
#define solve_first(n) ({ float at[2] = {0, x[1]}; fmpd_solve_first_n2_f32(TABLE, 0, x[0], at), at[0]; })
OTHER_LOOKUPS(DEFINE)

IN_FLASH fmpd_curve curve = FMPD_CURVE(FMPD_COLUMN(thermistor, .ohms), FMPD_COLUMN(thermistor, .tenths), FMPD_CLAMP, FMPD_CLAMP);
#define lookup_curve(n) fmpd_curve_f32(&curve, x[0])
#define lookup_curve_i32(n) (float)fmpd_curve_i32(&curve, (int32_t)x[0])
CURVES(DEFINE)

typedef struct {
  fmpd_axis_u16 axes[3];
  const uint16_t *values;
} integer_table;

#define INTEGERS ((const integer_table *)model)->axes, ((const integer_table *)model)->values, (const uint16_t *)x
#define lookup_integer(n) fmpd_lookup_n##n##_u16(INTEGERS)
#define lookup_integer_gradient(n) fmpd_lookup_gradient_n##n##_u16(INTEGERS, (int32_t *)out + 1)
#define INTEGER(name, n) JOB(name, n) { *(int32_t *)out = name(n); }
INTEGER_LOOKUPS(INTEGER)

fmpd_even_axis_i32 even_integers = FMPD_INTEGER_EVEN_AXIS(INTEGER_FIRST, INTEGER_STEP, 8, FMPD_CLAMP, FMPD_CLAMP);
#define MULTIPLE(k) fmpd_locate_scaled_u8(&scaled, FACTOR, ((const uint16_t *)x)[k])
#define lookup_integer_even(n) fmpd_interpolate_n1_u16((fmpd_integer_location[]){fmpd_locate_even_i32(&even_integers, *(const uint16_t *)x)}, model)
#define lookup_integer_scaled(n) fmpd_interpolate_n2_u16((fmpd_integer_location[]){MULTIPLE(0), MULTIPLE(1)}, model)
OTHER_INTEGERS(INTEGER)

const void *make_integer_table(const uint16_t *knots, const uint16_t *values) {
  static integer_table made;
  for (int k = 0; k < 3; k++) made.axes[k] = (fmpd_axis_u16){knots, KNOTS(3), FMPD_CLAMP, FMPD_CLAMP};
  made.values = values;
  return &made;
}

const void *make_table(int axes, int count, const float *knots, const float *values) {
  IN_FLASH static table made;
  for (int k = 0; k < axes; k++) made.axes[k] = (fmpd_axis_f32){knots, count, FMPD_CLAMP, FMPD_CLAMP};
  made.values = values;
  return &made;
}
