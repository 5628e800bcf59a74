/* The calls of main.c for one float type: `real` is the type, and F adds its suffix to a name. */

static real F(r)[1024], F(x)[32], F(out)[1024], F(work)[FMPD_WORK_LEN(10, 3)];

/* Numbers of either sign with every digit used, whose exponents are `spread` or fewer from `least` up. */
static void F(fill)(real *numbers, size_t len, int least, uint32_t spread) {
  for (size_t i = 0; i < len; i++) {
    const uint64_t high = random_bits(), digits = high << 32 | random_bits();
    const bits exponent = (bits)(BIAS + least) + (random_bits() & (spread - 1));
    union { bits raw; real number; } made = {(bits)digits >> (8 * sizeof(bits) - FRACTION_BITS)};
    made.raw |= exponent << FRACTION_BITS | (bits)(digits & 1) << (8 * sizeof(bits) - 1);
    numbers[i] = made.number;
  }
}

#define ABSORB(len) absorb(out, (len) * sizeof(real))
#define FIXED(n)                                                                              \
  out[0] = F(fmpd_value_n##n)(r, x), ABSORB(1);                                               \
  out[0] = F(fmpd_gradient_n##n)(r, x, out + 1), ABSORB(1 + n);                               \
  out[0] = F(fmpd_hessian_n##n)(r, x, out + 1, out + 1 + n), ABSORB(1 + n + n * n);           \
  out[1 << n] = F(fmpd_derivatives_n##n)(r, x, out), ABSORB((1 << n) + 1);

#define CORNERS(n)                                                                            \
  out[0] = F(fmpd_corners_value_n##n)(r, x), ABSORB(1);                                       \
  out[0] = F(fmpd_corners_gradient_n##n)(r, x, out + 1), ABSORB(1 + n);                       \
  out[0] = F(fmpd_corners_hessian_n##n)(r, x, out + 1, out + 1 + n), ABSORB(1 + n + n * n);   \
  out[1 << n] = F(fmpd_corners_derivatives_n##n)(r, x, out), ABSORB((1 << n) + 1);

#define LOOKUPS(n)                                                                            \
  out[0] = F(fmpd_lookup_n##n)(axes, r, x), out[1] = F(fmpd_interpolate_n##n)(at, r), ABSORB(2); \
  out[0] = F(fmpd_lookup_gradient_n##n)(axes, r, x, out + 1), ABSORB(1 + n);                  \
  out[0] = F(fmpd_interpolate_gradient_n##n)(at, r, out + 1), ABSORB(1 + n);

static void F(everything)(void) {
  real *r = F(r), *x = F(x), *out = F(out), *work = F(work);
  const size_t room = FMPD_WORK_LEN(10, 3);

  /* 1 + x, at each distance between the exponents. libgcc's soft doubles get one of them wrong. */
  r[0] = r[1] = 1;
  for (int i = 0; i < 64 * 16; i++) F(fill)(x, 1, -i / 16, 1), out[0] = F(fmpd_value_n1)(r, x), ABSORB(1);
  report(" sums" SUFFIX);

  /* Every other round has subnormal coefficients. */
  for (int round = 0; round < 8; round++) {
    F(fill)(r, 256, round % 2 ? -BIAS : -16, round % 2 ? 2 : 32), F(fill)(x, 8, -2, 4);
    FIXED(1) FIXED(2) FIXED(3) FIXED(4) FIXED(5) FIXED(6) FIXED(7) FIXED(8)
  }
  report(" fixed" SUFFIX);

  for (size_t round = 0; round < 22; round++) {
    const size_t n = round / 2, len = FMPD_TABLE_LEN(n), listed = fmpd_up_to_len(n, 3);
    F(fill)(r, len, round % 2 ? -BIAS : -16, round % 2 ? 2 : 32), F(fill)(x, n, -2, 4);
    OK(F(fmpd_value)(r, len, x, n, out)), ABSORB(1);
    OK(F(fmpd_gradient)(r, len, x, n, out, out + 1, work, room)), ABSORB(1 + n);
    OK(F(fmpd_hessian)(r, len, x, n, out, out + 1, out + 1 + n, work, room)), ABSORB(1 + n + n * n);
    OK(F(fmpd_derivatives_up_to)(r, len, x, n, 3, out, listed, work, room)), ABSORB(listed);
    OK(F(fmpd_derivatives)(r, len, x, n, out)), ABSORB(len);
    OK(F(fmpd_from_corners)(out, len)), ABSORB(len);
    OK(F(fmpd_to_corners)(out, len)), ABSORB(len);
    OK(F(fmpd_error_bounds)(r, len, x, n, out)), ABSORB(len);
  }
  report(" checked" SUFFIX);

  for (int round = 0; round < 20; round++) {
    F(fill)(r, 128, -2, 4), F(fill)(x, 32, -2, 2);
    OK(F(fmpd_batch_values)(r, 8, x, 3, 10, out)), ABSORB(10);
    OK(F(fmpd_batch_gradients)(r, 8, x, 3, 10, out, out + 10, work, room)), ABSORB(40);
    OK(F(fmpd_batch_jacobian)(r, 8, x, 3, 10, out, out + 10, work, room)), ABSORB(40);
  }
  report(" batches" SUFFIX);

  for (int round = 0; round < 100; round++) {
    static const real knots[4] = {-1.0f, -0.3f, 0.4f, 1.1f};
    const F(fmpd_axis) axis = {knots, 4, (uint8_t)(round % 2), (uint8_t)(round % 2)}, axes[3] = {axis, axis, axis};
    static F(fmpd_table) table;
    F(fill)(r, 64, -2, 4), F(fill)(x, 3, -3, 4);
    OK(F(fmpd_table_init_axes)(&table, axes, 3, r, 64, 1, NULL));
    OK(F(fmpd_table_hessian)(&table, x, 3, 1, out, out + 1, out + 4)), ABSORB(13);
  }
  report(" tables" SUFFIX);

  for (int round = 0; round < 100; round++) {
    static const real knots[4] = {-1.0f, -0.3f, 0.4f, 1.1f};
    static const F(fmpd_axis) axes[4] = {FMPD_AXIS(knots, FMPD_WRAP, FMPD_WRAP), FMPD_AXIS(knots, FMPD_CLAMP, FMPD_EXTEND),
                                         FMPD_AXIS(knots, FMPD_EXTEND, FMPD_CLAMP), FMPD_AXIS(knots, FMPD_CLAMP, FMPD_CLAMP)};
    static F(fmpd_location) at[4];
    F(fill)(r, 256, -2, 4), F(fill)(x, 4, -2, 4);
    for (int k = 0; k < 4; k++) at[k] = F(fmpd_locate)(axes + k, x[k]);
    LOOKUPS(1) LOOKUPS(2) LOOKUPS(3) LOOKUPS(4)
  }
  report(" lookups" SUFFIX);

  for (int round = 0; round < 20; round++) {
    typedef F(fmpd_complex) pair;
    static pair space[FMPD_SWEEP_WORK_LEN(3, 5, 2)];
    const size_t len = FMPD_SWEEP_WORK_LEN(3, 5, 2);
    pair *z = (pair *)r, *results = (pair *)out;
    F(fmpd_sweep) sweep;
    F(fill)(r, 80, -2, 4), F(fill)(x, 9, -1, 2);
    const pair s = {x[7], x[8]};
    OK(F(fmpd_transfer_scale)(r, 32, r + 32, 48, x + 3, 3, x[6]));
    OK(round % 2 ? F(fmpd_sweep_init)(&sweep, r, 16, r + 32, 24, x, 3, 2, space, len)
                 : F(fmpd_sweep_init_complex)(&sweep, z, 16, z + 16, 24, x, 3, 2, space, len));
    OK(F(fmpd_sweep_sensitivities)(&sweep, s, 3, results, results + 1)), ABSORB(8);
    OK(F(fmpd_sweep_bode)(&sweep, s, 3, (F(fmpd_bode) *)out, (F(fmpd_bode) *)out + 1)), ABSORB(8);
    OK(F(fmpd_sweep_hessian)(&sweep, s, 3, results, results + 1, results + 4)), ABSORB(26);
  }
  report(" transfer functions" SUFFIX);
}

static void F(corners)(void) {
  real *r = F(r), *x = F(x), *out = F(out), *work = F(work);
  const size_t room = FMPD_WORK_LEN(10, 3);
  for (size_t round = 0; round < 22; round++) {
    const size_t n = round / 2, len = FMPD_TABLE_LEN(n);
    F(fill)(r, 1024, round % 2 ? -BIAS : -16, round % 2 ? 2 : 32), F(fill)(x, 10, -2, 2);
    CORNERS(1) CORNERS(2) CORNERS(3) CORNERS(4) CORNERS(5) CORNERS(6) CORNERS(7) CORNERS(8)
    OK(F(fmpd_corners_value)(r, len, x, n, out)), ABSORB(1);
    OK(F(fmpd_corners_gradient)(r, len, x, n, out, out + 1, work, room)), ABSORB(1 + n);
    OK(F(fmpd_corners_hessian)(r, len, x, n, out, out + 1, out + 1 + n, work, room)), ABSORB(1 + n + n * n);
    OK(F(fmpd_corners_derivatives)(r, len, x, n, out)), ABSORB(len);
  }
  report(" corners" SUFFIX);

  for (size_t outputs = 1; outputs < 32; outputs++) {
    F(fill)(r, 32 * outputs, -16, 32), F(fill)(x, 8, -2, 2);
    F(fmpd_corners_weights_n8)(x, out), ABSORB(256);
    F(fmpd_corners_vector_n5)(r, outputs, x, out), ABSORB(outputs);
  }
  report(" weights" SUFFIX);
}

#undef real
#undef bits
#undef FRACTION_BITS
#undef BIAS
#undef F
#undef SUFFIX
