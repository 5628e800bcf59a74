/* The checks of host.c for one float type: `real` is the type, and F adds its suffix to a name. */

/* x0 x1 x2 x3 */
static const real F(product)[16] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1};

static void F(polynomials)(void) {
  const real x[4] = {2, 0, 3, 4}, *r = F(product);
  real value = 7, slopes[4], pairs[16], out[16], work[FMPD_WORK_LEN(4, 3)];
  real either[4] = {0, 1, 1, 1};
  const size_t room = FMPD_WORK_LEN(4, 3);

  CHECK(F(fmpd_value)(r + 15, 1, NULL, 0, &value) == FMPD_OK && value == 1);
  CHECK(F(fmpd_gradient)(r, 16, x, 4, &value, slopes, work, room) == FMPD_OK);
  CHECK(value == 0 && slopes[0] == 0 && slopes[1] == 24 && slopes[2] == 0 && slopes[3] == 0);
  CHECK(F(fmpd_hessian)(r, 16, x, 4, &value, slopes, pairs, work, room) == FMPD_OK);
  CHECK(pairs[1] == 12 && pairs[4] == 12 && pairs[5] == 0 && pairs[7] == 6);
  CHECK(F(fmpd_derivatives_up_to)(r, 16, x, 4, 3, out, FMPD_UP_TO_LEN(4, 3), work, room) == FMPD_OK);
  CHECK(out[2] == 24 && out[5] == 12 && out[11] == 4 && out[14] == 2);
  CHECK(F(fmpd_derivatives)(r, 16, x, 4, out) == FMPD_OK && out[2] == 24 && out[7] == 4);
  CHECK(F(fmpd_from_corners)(either, 4) == FMPD_OK && either[3] == -1);
  CHECK(F(fmpd_derivatives)(either, 4, x + 2, 2, either) == FMPD_OK && either[0] == -5);
}

static void F(corners_and_bounds)(void) {
  const real r[2] = {1, -1}, x = 2, epsilon = sizeof(real) == 4 ? FLT_EPSILON : DBL_EPSILON;
  real either[4] = {0, 1, 1, -1}, bounds[2];
  CHECK(F(fmpd_to_corners)(either, 4) == FMPD_OK && either[0] == 0 && either[3] == 1);
  CHECK(F(fmpd_to_corners)(either, 3) == FMPD_WRONG_LENGTH);
  /* 3u times the magnitudes, which are 3 and 1. */
  CHECK(F(fmpd_error_bounds)(r, 2, &x, 1, bounds) == FMPD_OK);
  CHECK(NEAR(bounds[0] / epsilon, 4.5) && NEAR(bounds[1] / epsilon, 1.5));
}

/* With all coefficients 1 and x[k] = k + 1, derivative i is the product of k + 2 over its clear bits. */
static real F(product_rule)(int n, int i) {
  long product = 1;
  for (int k = 0; k < n; k++) product *= i >> k & 1 ? 1 : k + 2;
  return (real)product;
}

static void F(fixed_sizes)(void) {
  const real x[8] = {1, 2, 3, 4, 5, 6, 7, 8};
  real r[256], out[256], slopes[8], more_slopes[8], pairs[64];
  for (int i = 0; i < 256; i++) r[i] = 1;
#undef FIXED
#define FIXED(form, n)                                                                                    \
  CHECK(F(fmpd_##form##value_n##n)(r, x) == F(product_rule)(n, 0));                                       \
  CHECK(F(fmpd_##form##gradient_n##n)(r, x, slopes) == F(product_rule)(n, 0));                            \
  CHECK(F(fmpd_##form##hessian_n##n)(r, x, more_slopes, pairs) == F(product_rule)(n, 0));                 \
  CHECK(F(fmpd_##form##derivatives_n##n)(r, x, out) == F(product_rule)(n, 0));                            \
  for (int i = 0; i < 1 << n; i++) CHECK(out[i] == F(product_rule)(n, i));                                \
  for (int k = 0; k < n; k++) CHECK(slopes[k] == out[1 << k] && more_slopes[k] == out[1 << k]);           \
  for (int i = 0; i < n * n; i++) CHECK(pairs[i] == (i / n == i % n ? 0 : out[1 << i / n | 1 << i % n]));
  FIXED(, 1) FIXED(, 2) FIXED(, 3) FIXED(, 4) FIXED(, 5) FIXED(, 6) FIXED(, 7) FIXED(, 8)
}

/* The corners of the product of 1 + x[k] are powers of two. It is the polynomial of `product_rule`. */
static void F(corner_form)(void) {
  const real x[8] = {1, 2, 3, 4, 5, 6, 7, 8}, failure[3] = {(real)1e-12, (real)1e-6, (real)2e-6};
  const uint32_t cut_sets[3] = {1, 6, 8};
  real r[256], out[256], slopes[8], more_slopes[8], pairs[64], value, work[FMPD_WORK_LEN(8, 2)];
  r[0] = 1;
  for (int i = 1; i < 256; i++) r[i] = 2 * r[i & (i - 1)];
  FIXED(corners_, 1) FIXED(corners_, 2) FIXED(corners_, 3) FIXED(corners_, 4)
  FIXED(corners_, 5) FIXED(corners_, 6) FIXED(corners_, 7) FIXED(corners_, 8)
  CHECK(F(fmpd_corners_value)(r, 256, x, 8, &value) == FMPD_OK && value == F(product_rule)(8, 0));
  CHECK(F(fmpd_corners_hessian)(r, 128, x, 7, &value, slopes, pairs, work, FMPD_WORK_LEN(7, 2)) == FMPD_OK);
  CHECK(slopes[6] == F(product_rule)(7, 64) && pairs[13] == F(product_rule)(7, 66));
  CHECK(F(fmpd_corners_derivatives)(r, 128, x, 7, out) == FMPD_OK && out[66] == pairs[13]);
  CHECK(F(fmpd_corners_derivatives)(r, 128, x, 7, r) == FMPD_OVERLAP);

  CHECK(F(fmpd_corners_from_cut_sets)(cut_sets, 3, r, 8) == FMPD_BAD_VARIABLE && r[0] == 1);
  CHECK(F(fmpd_corners_from_cut_sets)(cut_sets, 2, r, 8) == FMPD_OK);
  CHECK(F(fmpd_corners_gradient)(r, 8, failure, 3, &value, slopes, work, FMPD_WORK_LEN(3, 1)) == FMPD_OK);
  CHECK(NEAR(value * 1e12, 3) && NEAR(slopes[1] * 1e6, 2));
}

static void F(refusals)(void) {
  const real x[4] = {2, 0, 3, 4}, *r = F(product);
  real out[17] = {7}, work[FMPD_WORK_LEN(4, 1)];
  const size_t room = FMPD_WORK_LEN(4, 1);

  CHECK(F(fmpd_derivatives)(NULL, 16, x, 4, out) == FMPD_NULL_POINTER);
  CHECK(F(fmpd_derivatives)(r, 16, (const real *)((uintptr_t)x + 1), 4, out) == FMPD_MISALIGNED);
  CHECK(F(fmpd_derivatives)(r, 15, x, 4, out) == FMPD_WRONG_LENGTH);
  CHECK(F(fmpd_derivatives)(r, 16, x, (size_t)-1, out) == FMPD_TOO_MANY_VARIABLES);
  CHECK(F(fmpd_derivatives)(out + 1, 16, x, 4, out) == FMPD_OVERLAP);
  CHECK(F(fmpd_derivatives)(r, 16, out + 12, 4, out) == FMPD_OVERLAP);
  CHECK(F(fmpd_gradient)(r, 16, x, 4, out, out + 1, work, room - 1) == FMPD_WORK_TOO_SMALL);
  CHECK(F(fmpd_gradient)(r, 16, x, 4, out + 3, out, work, room) == FMPD_OVERLAP);
  CHECK(F(fmpd_from_corners)(out, 0) == FMPD_WRONG_LENGTH);
  for (int i = 0; i < 17; i++) CHECK(out[i] == (i == 0 ? 7 : 0));
}

static void F(batches)(void) {
  const real xy[4] = {0, 0, 0, 1}, points[6] = {1, 2, 3, 4, 5, 6};
  const real model[8] = {0, 2, 0, -1, 0, 0, -1, 1}, state[2] = {3, 1};
  real values[3], slopes[6], work[FMPD_WORK_LEN(2, 1)];
  const size_t room = FMPD_WORK_LEN(2, 1);

  CHECK(F(fmpd_batch_values)(xy, 4, points, 2, 3, values) == FMPD_OK && values[2] == 18);
  CHECK(F(fmpd_batch_values)(xy, 4, NULL, 2, 0, NULL) == FMPD_OK);
  CHECK(F(fmpd_batch_gradients)(xy, 4, points, 2, 3, values, slopes, work, room) == FMPD_OK);
  CHECK(values[1] == 10 && slopes[1] == 5 && slopes[4] == 2);
  CHECK(F(fmpd_batch_jacobian)(model, 4, state, 2, 2, values, slopes, work, room) == FMPD_OK);
  CHECK(values[0] == 3 && values[1] == 2 && slopes[1] == -3 && slopes[3] == 2);
}

static void F(tables)(void) {
  /* Two maps: x y, and x + y. */
  const real x[2] = {0, 2}, y[2] = {0, 4}, maps[8] = {0, 0, 0, 8, 0, 4, 2, 6}, back[3] = {0, 2, 1};
  const real inside[2] = {1, 1}, outside[2] = {3, 1};
  const F(fmpd_axis) axes[2] = {FMPD_AXIS(x, FMPD_CLAMP, FMPD_CLAMP), FMPD_AXIS(y, FMPD_CLAMP, FMPD_CLAMP)};
  const F(fmpd_axis) turning[2] = {axes[0], FMPD_AXIS(back, FMPD_CLAMP, FMPD_CLAMP)}, unknown[2] = {axes[0], {y, 2, 2, 2}};
  const F(fmpd_axis) extended[2] = {FMPD_AXIS(x, FMPD_EXTEND, FMPD_EXTEND), axes[1]};
  static F(fmpd_table) table;
  fmpd_knot refused;
  real values[2], slopes[4], pairs[8];

  CHECK(F(fmpd_table_init_axes)(&table, turning, 2, maps, 6, 1, &refused) == FMPD_KNOT_OUT_OF_ORDER);
  CHECK(refused.axis == 1 && refused.position == 2);
  CHECK(F(fmpd_table_init_axes)(&table, axes, 2, maps, 7, 2, NULL) == FMPD_WRONG_LENGTH);
  CHECK(F(fmpd_table_init_axes)(&table, unknown, 2, maps, 8, 2, NULL) == FMPD_BAD_OPTION);
  CHECK(F(fmpd_table_value)(&table, inside, 2, 2, values) == FMPD_NOT_INITIALISED);

  CHECK(F(fmpd_table_init_axes)(&table, axes, 2, maps, 8, 2, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_hessian)(&table, inside, 2, 2, values, slopes, pairs) == FMPD_OK);
  CHECK(values[0] == 1 && values[1] == 2 && slopes[0] == 1 && pairs[1] == 1 && pairs[5] == 0);
  CHECK(F(fmpd_table_gradient)(&table, outside, 2, 2, values, slopes) == FMPD_OK);
  CHECK(values[0] == 2 && slopes[0] == 0 && slopes[1] == 2 && slopes[3] == 1);
  CHECK(F(fmpd_table_value)(&table, inside, 2, 1, values) == FMPD_WRONG_LENGTH);
  CHECK(F(fmpd_table_value)(&table, inside, 2, 2, (real *)y) == FMPD_OVERLAP);

  CHECK(F(fmpd_table_init_axes)(&table, extended, 2, maps, 4, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_value)(&table, outside, 2, 1, values) == FMPD_OK && values[0] == 3);
}

static void F(transfer)(void) {
  /* G / (G + s C), scaled to its corner, where H = 1 / (1 + j). */
  real numerator[4] = {0, 1, 0, 0}, denominator[8] = {0, 1, 0, 0, 0, 0, 1, 0};
  const real nominal[2] = {(real)1e-3, (real)1e-6}, x[2] = {1, 1}, not_finite[2] = {1, NAN};
  /* j x0 / 1 */
  F(fmpd_complex) upper[2] = {{0, 0}, {0, 1}}, lower[2] = {{1, 0}, {0, 0}};
  const F(fmpd_complex) s = {0, 1}, pole = {-1, 0};
  F(fmpd_complex) h, slopes[2], pairs[4], work[FMPD_SWEEP_WORK_LEN(2, 3, 2)];
  F(fmpd_bode) bode, by[2];
  real phases[2];
  F(fmpd_sweep) sweep;
  const size_t room = FMPD_SWEEP_WORK_LEN(2, 3, 2);

  CHECK(F(fmpd_transfer_scale)(numerator, 4, denominator, 8, nominal, 2, 1000) == FMPD_OK);
  CHECK(F(fmpd_sweep_init)(&sweep, numerator, 4, denominator, 8, x, 2, 2, work, room) == FMPD_OK);
  CHECK(F(fmpd_sweep_response)(&sweep, s, &h) == FMPD_OK && NEAR(h.re, 0.5) && NEAR(h.im, -0.5));
  CHECK(F(fmpd_sweep_gradient)(&sweep, s, 2, &h, slopes) == FMPD_OK && NEAR(slopes[0].re, 0.5));
  CHECK(F(fmpd_sweep_sensitivities)(&sweep, s, 2, &h, slopes) == FMPD_OK && NEAR(slopes[1].im, -0.5));
  CHECK(F(fmpd_sweep_bode)(&sweep, s, 2, &bode, by) == FMPD_OK);
  CHECK(NEAR(bode.magnitude_db, -3.0103) && NEAR(bode.phase, -0.785398) && NEAR(by[0].phase, 0.5));
  CHECK(F(fmpd_sweep_hessian)(&sweep, s, 2, &h, slopes, pairs) == FMPD_OK);
  CHECK(NEAR(pairs[3].re, 0.5) && NEAR(pairs[3].im, 0.5));
  CHECK(F(fmpd_sweep_group_delay)(&sweep, 1, phases) == FMPD_OK && NEAR(phases[0], 0.5));
  CHECK(F(fmpd_sweep_unwrapped_phases)(&sweep, x, 2, phases) == FMPD_OK && NEAR(phases[1], -0.785398));
  CHECK(F(fmpd_sweep_unwrapped_phases)(&sweep, phases, 2, phases) == FMPD_OVERLAP);
  CHECK(F(fmpd_sweep_response)(&sweep, pole, &h) == FMPD_POLE);
  CHECK(F(fmpd_sweep_response)(&sweep, s, work + 3) == FMPD_OVERLAP);
  CHECK(F(fmpd_sweep_gradient)(&sweep, s, 1, &h, slopes) == FMPD_WRONG_LENGTH);

  CHECK(F(fmpd_sweep_init)(&sweep, numerator, 4, denominator, 7, x, 2, 1, work, room) == FMPD_WRONG_LENGTH);
  CHECK(F(fmpd_sweep_response)(&sweep, s, &h) == FMPD_OK);
  CHECK(F(fmpd_sweep_init)(&sweep, numerator, 4, denominator, 8, not_finite, 2, 1, work, room) == FMPD_NOT_FINITE);
  CHECK(F(fmpd_sweep_response)(&sweep, s, &h) == FMPD_NOT_INITIALISED);

  CHECK(F(fmpd_transfer_scale_complex)(upper, 2, lower, 2, nominal, 1, 1) == FMPD_OK);
  CHECK(F(fmpd_sweep_init_complex)(&sweep, upper, 2, lower, 2, x, 1, 1, work, room) == FMPD_OK);
  CHECK(F(fmpd_sweep_response)(&sweep, s, &h) == FMPD_OK && h.re == 0 && NEAR(h.im * 1000, 1));
  CHECK(F(fmpd_sweep_hessian)(&sweep, s, 1, &h, slopes, pairs) == FMPD_ORDER_TOO_HIGH);
}

static void F(known)(void) {
  F(polynomials)();
  F(corners_and_bounds)();
  F(fixed_sizes)();
  F(corner_form)();
  F(refusals)();
  F(batches)();
  F(tables)();
  F(transfer)();
}
