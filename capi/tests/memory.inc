/* The calls of memory.c for one float type: `real` is the type, and F adds its suffix to a name. */

/* Numbers that rise from 1 to 2. */
static real *F(input)(size_t len) {
  real *numbers = NEW(real, len);
  for (size_t i = 0; i < len; i++) numbers[i] = 1 + (real)i / (real)len;
  return numbers;
}

/* Branches on each number, which valgrind reports if it is undefined. */
static void F(use)(const void *results, size_t len) {
  for (size_t i = 0; i < len; i++) {
    if (((const real *)results)[i] != ((const real *)results)[i]) failures++, puts("a result is NaN");
  }
}

/* Runs `call` with new outputs a, b and c of these lengths, and uses them. */
#undef WITH
#define WITH(a_len, b_len, c_len, call)                                       \
  do {                                                                        \
    real *a = NEW(real, a_len), *b = NEW(real, b_len), *c = NEW(real, c_len); \
    OK(call);                                                                 \
    F(use)(a, a_len), F(use)(b, b_len), F(use)(c, c_len);                     \
    for (int i = 0; i < 3; i++) free(blocks[--block_count]);                  \
  } while (0)

static void F(polynomials)(size_t n) {
  const size_t len = FMPD_TABLE_LEN(n), first = fmpd_work_len(n, 1), second = fmpd_work_len(n, 2);
  real *r = F(input)(len), *x = F(input)(n), *work = NEW(real, first), *more = NEW(real, second);
  WITH(1, 0, 0, F(fmpd_value)(r, len, x, n, a));
  WITH(1, n, 0, F(fmpd_gradient)(r, len, x, n, a, b, work, first));
  WITH(1, n, n * n, F(fmpd_hessian)(r, len, x, n, a, b, c, more, second));
  WITH(len, 0, 0, F(fmpd_derivatives)(r, len, x, n, a));
  WITH(1, 0, 0, F(fmpd_corners_value)(r, len, x, n, a));
  WITH(1, n, 0, F(fmpd_corners_gradient)(r, len, x, n, a, b, work, first));
  WITH(1, n, n * n, F(fmpd_corners_hessian)(r, len, x, n, a, b, c, more, second));
  WITH(len, 0, 0, F(fmpd_corners_derivatives)(r, len, x, n, a));
  for (size_t order = 0; order <= n; order++) {
    const size_t listed = fmpd_up_to_len(n, order), room = fmpd_work_len(n, order);
    real *space = NEW(real, room);
    WITH(listed, 0, 0, F(fmpd_derivatives_up_to)(r, len, x, n, order, a, listed, space, room));
  }
  for (size_t count = 0; count < 18 && n <= 8; count += 1 + count / 4) {
    const real *points = F(input)(n * count), *polynomials = F(input)(len * count);
    WITH(count, 0, 0, F(fmpd_batch_values)(r, len, points, n, count, a));
    WITH(count, n * count, 0, F(fmpd_batch_gradients)(r, len, points, n, count, a, b, work, first));
    WITH(count, n * count, 0, F(fmpd_batch_jacobian)(polynomials, len, x, n, count, a, b, work, first));
  }
  WITH(len, 0, 0, F(fmpd_error_bounds)(r, len, x, n, a));
#undef FIXED
#define FIXED_FORM(form, size)                                                  \
  WITH(1, 0, 0, (*a = F(fmpd_##form##value_n##size)(r, x), FMPD_OK));             \
  WITH(1, n, 0, (*a = F(fmpd_##form##gradient_n##size)(r, x, b), FMPD_OK));       \
  WITH(1, n, n * n, (*a = F(fmpd_##form##hessian_n##size)(r, x, b, c), FMPD_OK)); \
  WITH(1, len, 0, (*a = F(fmpd_##form##derivatives_n##size)(r, x, b), FMPD_OK));
#define FIXED(size) if (n == size) { FIXED_FORM(, size) FIXED_FORM(corners_, size) }
  FIXED(1) FIXED(2) FIXED(3) FIXED(4) FIXED(5) FIXED(6) FIXED(7) FIXED(8)
  OK(F(fmpd_to_corners)(r, len));
  OK(F(fmpd_from_corners)(r, len));
  OK(F(fmpd_derivatives)(r, len, x, n, r));
  F(use)(r, len);
}

static void F(tables)(size_t axes) {
  F(fmpd_axis) *grid = NEW(F(fmpd_axis), axes);
  size_t len = 2;
  real *at = NEW(real, axes);
  F(fmpd_table) *table = NEW(F(fmpd_table), 1);
  for (size_t k = 0; k < axes; k++) {
    grid[k] = (F(fmpd_axis)){F(input)(2 + k % 2), 2 + k % 2, FMPD_EXTEND, FMPD_EXTEND};
    len *= grid[k].count;
  }
  OK(F(fmpd_table_init_axes)(table, grid, axes, F(input)(len), len, 2, NULL));
  for (int place = 0; place < 12; place++) {
    for (size_t k = 0; k < axes; k++) at[k] = (real)place / 4;
    WITH(2, 0, 0, F(fmpd_table_value)(table, at, axes, 2, a));
    WITH(2, 2 * axes, 0, F(fmpd_table_gradient)(table, at, axes, 2, a, b));
    WITH(2, 2 * axes, 2 * axes * axes, F(fmpd_table_hessian)(table, at, axes, 2, a, b, c));
  }
}

/* Lookups of a fixed size on `count` knots per axis. With `bad`, the knots are out of order or NaN. */
static void F(lookups)(size_t count, int bad) {
  const real queries[8] = {-1e30f, 0, 1, 1.3f, 1.5f, 3, INFINITY, NAN};
  real *knots = F(input)(count), *at = NEW(real, 4), *slopes = NEW(real, 4), *values[4];
  F(fmpd_axis) *axes = NEW(F(fmpd_axis), 4);
  F(fmpd_location) *places = NEW(F(fmpd_location), 4);
  if (bad) knots[count / 2] = bad == 1 ? -5 : NAN;
  for (size_t k = 0, len = count; k < 4; k++, len *= count) {
    axes[k] = (F(fmpd_axis)){knots, count, (uint8_t)k, (uint8_t)(3 - k)}, values[k] = F(input)(len);
  }
  for (int round = 0; round < 64; round++) {
    for (int k = 0; k < 4; k++) at[k] = queries[(round + k * (round / 8)) % 8], places[k] = F(fmpd_locate)(axes + k, at[k]);
#undef FIXED
#define FIXED(n)                                                                                                  \
  calls += 2, sink = F(fmpd_lookup_n##n)(axes, values[n - 1], at) + F(fmpd_interpolate_n##n)(places, values[n - 1]); \
  calls++, sink = F(fmpd_lookup_gradient_n##n)(axes, values[n - 1], at, slopes + 4 - n);                          \
  calls++, sink = F(fmpd_interpolate_gradient_n##n)(places, values[n - 1], slopes + 4 - n);
    FIXED(1) FIXED(2) FIXED(3) FIXED(4)
  }
  if (!bad) OK(F(fmpd_lookup_check)(axes, 1, values[0], count, NULL));
}

static void F(sweeps)(size_t n, size_t order, int complex_coefficients) {
  typedef F(fmpd_complex) pair;
  const size_t len = FMPD_TABLE_LEN(n), parts = complex_coefficients ? 2 : 1, room = fmpd_sweep_work_len(n, 3, order);
  real *upper = F(input)(parts * len), *lower = F(input)(parts * 2 * len), *x = F(input)(n);
  pair s = {0, 1}, *work = NEW(pair, room);
  F(fmpd_sweep) *sweep = NEW(F(fmpd_sweep), 1);
  if (complex_coefficients) {
    OK(F(fmpd_transfer_scale_complex)((pair *)upper, len, (pair *)lower, 2 * len, x, n, 2));
    OK(F(fmpd_sweep_init_complex)(sweep, (pair *)upper, len, (pair *)lower, 2 * len, x, n, order, work, room));
  } else {
    OK(F(fmpd_transfer_scale)(upper, len, lower, 2 * len, x, n, 2));
    OK(F(fmpd_sweep_init)(sweep, upper, len, lower, 2 * len, x, n, order, work, room));
  }
  WITH(2, 0, 0, F(fmpd_sweep_response)(sweep, s, (pair *)a));
  WITH(2, 2 * n, 0, F(fmpd_sweep_gradient)(sweep, s, n, (pair *)a, (pair *)b));
  WITH(2, 2 * n, 0, F(fmpd_sweep_sensitivities)(sweep, s, n, (pair *)a, (pair *)b));
  WITH(2, 2 * n, 0, F(fmpd_sweep_bode)(sweep, s, n, (F(fmpd_bode) *)a, (F(fmpd_bode) *)b));
  if (order == 2) WITH(2, 2 * n, 2 * n * n, F(fmpd_sweep_hessian)(sweep, s, n, (pair *)a, (pair *)b, (pair *)c));
}

static void F(every_size)(void) {
  for (size_t n = 0; n <= 14; n++) F(polynomials)(n), free_blocks();
  for (size_t axes = 1; axes <= 8; axes++) F(tables)(axes), free_blocks();
  for (size_t kind = 0; kind < 27; kind++) F(lookups)(1 + kind / 3, (int)kind % 3), free_blocks();
  for (size_t n = 0; n <= 10; n++) {
    for (int kind = 0; kind < 4; kind++) F(sweeps)(n, 1 + (size_t)kind / 2, kind % 2), free_blocks();
  }
}
