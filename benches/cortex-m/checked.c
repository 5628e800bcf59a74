/* The jobs through the C library's checked functions. The work buffer is static, so it does not count as stack. */
#include "fmpd.h"
#include "jobs.h"

enum { WORK_LEN = FMPD_WORK_LEN(12, 2) };
static float work[WORK_LEN];

#define POINT(n) model, FMPD_TABLE_LEN(n), x, n
#define value(n) fmpd_value_f32(POINT(n), out)
#define gradient(n) fmpd_gradient_f32(POINT(n), out, out + 1, work, WORK_LEN)
#define hessian(n) fmpd_hessian_f32(POINT(n), out, out + 1, out + 1 + n, work, WORK_LEN)
#define derivatives(n) fmpd_derivatives_f32(POINT(n), out)
#define points(n) fmpd_batch_gradients_f32(POINT(n), ITEMS, out, out + ITEMS, work, WORK_LEN)
#define jacobian(n) fmpd_batch_jacobian_f32(POINT(n), ITEMS, out, out + ITEMS, work, WORK_LEN)
#define sparse_jacobian(n) fmpd_batch_jacobian_f32(POINT(n), n, out, out + ITEMS, work, WORK_LEN)
#define lookup(n) fmpd_table_value_f32(model, x, n, 1, out)
#define lookup_gradient(n) fmpd_table_gradient_f32(model, x, n, 1, out, out + 1)

#define DEFINE(name, n) JOB(name, n) { name(n); }
SMALL_JOBS(DEFINE)
LARGE_JOBS(DEFINE)
BATCH_JOBS(DEFINE)
SPARSE_JOBS(DEFINE)
LOOKUPS(DEFINE)

const void *make_table(int axes, int count, const float *knots, const float *values) {
  static fmpd_table_f32 table;
  fmpd_axis_f32 lists[8];
  size_t len = 1;
  for (int k = 0; k < axes; k++) lists[k] = (fmpd_axis_f32){knots, count, FMPD_CLAMP, FMPD_CLAMP}, len *= count;
  return fmpd_table_init_axes_f32(&table, lists, axes, values, len, 1, NULL) ? NULL : &table;
}
