/* The checks of capi/tests/host.c on lookups, for one float type: `real` is the type, and F adds its suffix to a name. */

/* The checked value of a table of one or two axes, each with `rule` on both sides. */
static real F(checked)(const real *x, size_t x_len, const real *y, size_t y_len, const real *values, uint8_t rule, real u, real v) {
  const F(fmpd_axis) grid[2] = {{x, x_len, rule, rule}, {y, y_len, rule, rule}};
  const real at[2] = {u, v};
  const size_t axes = y ? 2 : 1;
  static F(fmpd_table) table;
  real value = 0;
  CHECK(F(fmpd_table_init_axes)(&table, grid, axes, values, y ? x_len * y_len : x_len, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_value)(&table, at, axes, 1, &value) == FMPD_OK);
  return value;
}

static void F(edges)(void) {
  const real most = sizeof(real) == 4 ? FLT_MAX : (real)DBL_MAX, just_below = (real)-1e-6;
  const real cold[2] = {-40, 0}, ramp[4] = {0, 1, 2, 3}, tens[2] = {10, 20}, four[2] = {0, 4}, two[2] = {0, 2};
  const real line[2] = {1.4f, 3.8f}, plane[4] = {1.4f, 5.3f, 0.7f, 0.7f}, holed[4] = {2, 3, NAN, 5}, ends[4] = {NAN, 5, 7, NAN};
  const real cliff[3] = {-INFINITY, 2, 4}, flat[2] = {3, 3}, rising[4] = {1, 5, 7, 17}, widest[2] = {-most, most};

  CHECK(F(checked)(cold, 2, NULL, 0, line, FMPD_CLAMP, just_below, 0) <= line[1]);
  CHECK(F(checked)(cold, 2, ramp, 2, plane, FMPD_CLAMP, just_below, 0.5) >= plane[2]);
  CHECK(F(checked)(tens, 2, four, 2, holed, FMPD_CLAMP, 20, 4) == 5);
  CHECK(F(checked)(ramp, 4, NULL, 0, ends, FMPD_CLAMP, 2, 0) == 7);
  CHECK(F(checked)(ramp, 3, NULL, 0, cliff, FMPD_CLAMP, 0.25, 0) == -INFINITY);
  CHECK(F(checked)(ramp, 2, NULL, 0, flat, FMPD_EXTEND, most, 0) == 3);
  CHECK(F(checked)(ramp, 2, NULL, 0, flat, FMPD_EXTEND, INFINITY, 0) == 3);
  CHECK(F(checked)(two, 2, tens, 2, rising, FMPD_EXTEND, INFINITY, 12) == INFINITY);
  CHECK(F(checked)(ramp, 2, NULL, 0, widest, FMPD_CLAMP, 0, 0) == -most);
  CHECK(F(checked)(ramp, 2, NULL, 0, widest, FMPD_CLAMP, 1, 0) == most);
  const real chequered[4] = {most, -most, -most, most};
  CHECK(F(checked)(ramp, 2, ramp, 2, chequered, FMPD_CLAMP, 0.5, 0.5) == 0);

  /* The lookups of a fixed size keep to the corners too, and their check refuses the rest. */
  const F(fmpd_axis) axes[2] = {FMPD_AXIS(cold, FMPD_CLAMP, FMPD_CLAMP), {ramp, 2, FMPD_CLAMP, FMPD_CLAMP}};
  const real at[2] = {just_below, 0.5};
  fmpd_knot refused;
  CHECK(F(fmpd_lookup_n1)(axes, line, at) <= line[1] && F(fmpd_lookup_n2)(axes, plane, at) >= plane[2]);
  CHECK(F(fmpd_lookup_check)(axes, 2, holed, 4, &refused) == FMPD_NOT_FINITE && refused.axis == 2 && refused.position == 2);
  CHECK(F(fmpd_lookup_check)(axes, 1, widest, 2, NULL) == FMPD_VALUE_TOO_LARGE);
}

static void F(axis_rules)(void) {
  const real turn[3] = {0, 90, 360}, wave[3] = {1, 10, 1}, stepped[4] = {0, 1, 1, 2}, jump[4] = {0, 1, 5, 7}, one[1] = {4};
  const real slip[3] = {1, 0, 2}, queries[5] = {-315, 405, 1, -1, 3};
  const F(fmpd_axis) angle = FMPD_AXIS(turn, FMPD_WRAP, FMPD_WRAP), step = FMPD_AXIS(stepped, FMPD_CLAMP, FMPD_EXTEND);
  const F(fmpd_axis) single = FMPD_AXIS(one, FMPD_EXTEND, FMPD_WRAP), slipped = FMPD_AXIS(slip, FMPD_CLAMP, FMPD_CLAMP);
  const F(fmpd_axis) unknown = FMPD_AXIS(one, 2, FMPD_CLAMP);
  static F(fmpd_table) table;
  real value, slope;

  CHECK(F(fmpd_lookup_check)(&angle, 1, wave, 3, NULL) == FMPD_OK && F(fmpd_lookup_check)(&step, 1, NULL, 4, NULL) == FMPD_OK);
  CHECK(F(fmpd_lookup_check)(&angle, 1, wave, 2, NULL) == FMPD_WRONG_LENGTH);
  CHECK(F(fmpd_lookup_check)(&slipped, 1, wave, 3, NULL) == FMPD_KNOT_OUT_OF_ORDER);
  CHECK(F(fmpd_lookup_check)(&unknown, 1, wave, 1, NULL) == FMPD_BAD_OPTION);

  CHECK(NEAR(F(fmpd_lookup_n1)(&angle, wave, queries), 5.5) && NEAR(F(fmpd_lookup_n1)(&angle, wave, queries + 1), 5.5));
  CHECK(F(fmpd_lookup_gradient_n1)(&step, jump, queries + 2, &slope) == 5 && slope == 2);
  CHECK(F(fmpd_lookup_gradient_n1)(&step, jump, queries + 3, &slope) == 0 && slope == 0);
  CHECK(F(fmpd_lookup_gradient_n1)(&step, jump, queries + 4, &slope) == 9 && slope == 2);
  CHECK(F(fmpd_lookup_gradient_n1)(&single, wave, queries, &slope) == 1 && slope == 0);
  CHECK(F(fmpd_table_init_axes)(&table, &step, 1, jump, 4, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_gradient)(&table, queries + 4, 1, 1, &value, &slope) == FMPD_OK && value == 9 && slope == 2);
}

static void F(wrapping_and_nan)(void) {
  const real halves[3] = {0, 180, 360}, triangle[3] = {0, 180, 0}, seam[3] = {0, 360, 360}, sawtooth[3] = {0, 1, 0};
  const real far = (real)1e7, too_far = (real)1e30, just_below = (real)-1e-20, whole_turns = -720, failed[2] = {NAN, 90}, plane[9] = {0};
  const F(fmpd_axis) angle = FMPD_AXIS(halves, FMPD_WRAP, FMPD_WRAP), stepped = FMPD_AXIS(seam, FMPD_WRAP, FMPD_WRAP);
  static F(fmpd_table) table;
  real value, slopes[2];

  CHECK(F(fmpd_table_init_axes)(&table, &angle, 1, triangle, 3, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_value)(&table, &far, 1, 1, &value) == FMPD_OK && NEAR(value, 80));
  CHECK(isnan(F(fmpd_lookup_n1)(&angle, triangle, &too_far)));
  CHECK(F(fmpd_table_gradient)(&table, &just_below, 1, 1, &value, slopes) == FMPD_OK && NEAR(slopes[0], -1));
  CHECK(F(fmpd_lookup_gradient_n1)(&angle, triangle, &just_below, slopes) < 1 && NEAR(slopes[0], -1));
  CHECK(NEAR(F(fmpd_lookup_n1)(&stepped, sawtooth, &just_below), 1));
  CHECK(F(fmpd_lookup_n1)(&stepped, sawtooth, &whole_turns) == 0);

  const real second_turn[2] = {180, 540}, its_ends[2] = {1, 2}, on_the_seam = -180;
  const F(fmpd_axis) later = FMPD_AXIS(second_turn, FMPD_WRAP, FMPD_WRAP);
  CHECK(F(fmpd_table_init_axes)(&table, &later, 1, its_ends, 2, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_value)(&table, &on_the_seam, 1, 1, &value) == FMPD_OK && value == 1);
  CHECK(F(fmpd_lookup_n1)(&later, its_ends, &on_the_seam) == 1);

  for (uint8_t rule = FMPD_CLAMP; rule <= FMPD_WRAP; rule += rule + 1) {
    const F(fmpd_axis) axes[2] = {FMPD_AXIS(halves, rule, rule), FMPD_AXIS(halves, rule, rule)};
    const F(fmpd_location) location = F(fmpd_locate)(axes, -failed[0]);
    value = F(fmpd_lookup_gradient_n2)(axes, plane, failed, slopes);
    CHECK(value != value && slopes[0] != slopes[0] && slopes[1] != slopes[1]);
    value = F(fmpd_interpolate_n1)(&location, triangle);
    CHECK(value != value);
  }
}

/* Axes that begin or end in a step, where a rounding must not reach the cell of no width. */
static void F(steps_at_the_ends)(void) {
  const real starts[3] = {(real)-1.7, (real)-1.7, (real)1.7}, narrow[3] = {0, 0, (real)0.02}, ends[3] = {-360, 0, 0};
  const real values[3] = {1, 0, 1}, zeros[2] = {0, 0}, minus_zero = -0.0f;
  const F(fmpd_axis) axes[3] = {FMPD_AXIS(starts, FMPD_WRAP, FMPD_WRAP), FMPD_AXIS(narrow, FMPD_WRAP, FMPD_WRAP), FMPD_AXIS(ends, FMPD_WRAP, FMPD_WRAP)};
  const real seams[3] = {(real)-22.1, (real)-1.18, -720}, periods[3] = {(real)3.4, (real)0.02, 360};
  int between = 1;
  for (int k = 0; k < 3; k++) {
    for (int turns = -100; turns <= 100; turns++) {
      const real at = seams[k] + (real)turns * periods[k], value = F(fmpd_lookup_n1)(axes + k, values, &at);
      between &= value >= 0 && value <= 1;
    }
  }
  CHECK(between);
  const F(fmpd_axis) step = FMPD_AXIS(zeros, FMPD_CLAMP, FMPD_CLAMP);
  CHECK(F(fmpd_lookup_n1)(&step, values, &minus_zero) == 0);
}

static void F(even_axes)(void) {
  /* In float, 41 * (1/41) is below 1. */
  static const F(fmpd_even_axis) axes[2] = {FMPD_EVEN_AXIS(0, (real)41, 3, FMPD_CLAMP, FMPD_EXTEND), FMPD_PERIODIC_AXIS(0, (real)90, 4)};
  const real values[12] = {0, 1, 0, -1, 7, 9, 7, 5, 8, 8, 8, 8}, on_knots[2] = {41, 450}, closing[2] = {-5, -45}, beyond = 123;
  F(fmpd_even_axis) changed = axes[0];
  real slopes[2];
  CHECK(F(fmpd_lookup_even_check)(axes, 2, values, 12, NULL) == FMPD_OK);
  CHECK(F(fmpd_lookup_even_check)(axes, 2, values, 15, NULL) == FMPD_WRONG_LENGTH);
  changed.step = 0;
  CHECK(F(fmpd_lookup_even_check)(&changed, 1, values, 3, NULL) == FMPD_KNOT_SPACING);
  CHECK(F(fmpd_lookup_even_n2)(axes, values, on_knots) == 9);
  CHECK(NEAR(F(fmpd_lookup_even_gradient_n2)(axes, values, closing, slopes), -0.5) && slopes[0] == 0 && NEAR(90 * slopes[1], 1));
  CHECK(NEAR(F(fmpd_lookup_even_n1)(axes, values, &beyond), -1));

  /* The manual's recipes for the nearest knot and the previous one, at the edges. */
  const real queries[5] = {-1, 40, 41, 82, 90};
  const size_t nearest[5] = {0, 1, 1, 2, 2}, previous[5] = {0, 0, 1, 2, 2};
  for (int i = 0; i < 5; i++) {
    const F(fmpd_location) at = F(fmpd_locate_even)(axes, queries[i]);
    CHECK((at.weight < 0.5f ? at.index : at.neighbour) == nearest[i] && at.index == previous[i]);
  }
}

static void F(falling_and_padded)(void) {
  const real ohms[4] = {32650, 10000, 3600, 1480}, degrees[4] = {0, 25, 50, 75};
  const real queries[5] = {6800, 40000, 100, 32650, 1480}, expected[5] = {37.5, 0, 75, 0, 75};
  const F(fmpd_axis) thermistor = FMPD_AXIS(ohms, FMPD_CLAMP, FMPD_CLAMP);
  CHECK(F(fmpd_lookup_check)(&thermistor, 1, degrees, 4, NULL) == FMPD_OK);
  for (int i = 0; i < 5; i++) CHECK(NEAR(F(fmpd_lookup_n1)(&thermistor, degrees, queries + i), expected[i]));
  real at = 0;
  CHECK(F(fmpd_solve_n1)(&thermistor, degrees, 0, 37.5, &at) && at == 6800);

  const F(fmpd_even_axis) down = FMPD_EVEN_AXIS(30, -10, 4, FMPD_CLAMP, FMPD_EXTEND);
  const real on_down[3] = {15, -5, 40};
  CHECK(F(fmpd_lookup_even_check)(&down, 1, degrees, 4, NULL) == FMPD_OK && F(fmpd_lookup_even_n1)(&down, degrees, on_down) == 37.5);
  CHECK(F(fmpd_lookup_even_n1)(&down, degrees, on_down + 1) == 75 && F(fmpd_lookup_even_n1)(&down, degrees, on_down + 2) == -25);

  /* A step that is written as an integer loses no digits. */
  const F(fmpd_even_axis) tens = FMPD_EVEN_AXIS(0, 10, 4, FMPD_CLAMP, FMPD_CLAMP);
  CHECK(F(fmpd_lookup_even_n1)(&tens, degrees, on_down) == 37.5);

  const real slipped[4] = {30, 10, 50, 90}, in_slip = 20;
  const F(fmpd_axis) first_falls = FMPD_AXIS(slipped, FMPD_CLAMP, FMPD_CLAMP);
  CHECK(isnan(F(fmpd_lookup_n1)(&first_falls, degrees, &in_slip)));

  /* Each query gives the number that its author meant, or NaN. */
  const real padded[3][8] = {{20, 60, 92}, {-40, 0, 32}, {-10, 30, 62, 70, 80, 90, 100}}, duty[8] = {0, 40, 72, 80, 90, 100, 110};
  for (int k = 0; k < 3; k++) {
    const F(fmpd_axis) axis = FMPD_AXIS(padded[k], FMPD_CLAMP, FMPD_CLAMP);
    CHECK(F(fmpd_lookup_check)(&axis, 1, duty, 8, NULL) == FMPD_KNOT_OUT_OF_ORDER);
    for (real above = -30; above <= 72; above += 6) {
      const real query = padded[k][0] + above, value = F(fmpd_lookup_n1)(&axis, duty, &query);
      CHECK(isnan(value) || NEAR(value, above < 0 ? 0 : above));
    }
    CHECK(!F(fmpd_solve_n1)(&axis, duty, 0, 50, &at) && isnan(at));
  }
}

static void F(solving)(void) {
  const real pedal[3] = {0, 0.5, 1}, speed[2] = {0, 20}, acceleration[6] = {0, -1, 2, 1, 3, 2};
  const F(fmpd_axis) axes[2] = {FMPD_AXIS(pedal, FMPD_CLAMP, FMPD_CLAMP), FMPD_AXIS(speed, FMPD_CLAMP, FMPD_CLAMP)};
  real at[2] = {NAN, 10};
  CHECK(F(fmpd_solve_n2)(axes, acceleration, 0, 2, at) && NEAR(at[0], 0.75) && at[1] == 10);
  CHECK(F(fmpd_solve_n2)(axes, acceleration, 1, 2.25, at) && NEAR(at[1], 5));
  CHECK(!F(fmpd_solve_n2)(axes, acceleration, 1, 9, at) && at[1] == 0);
  CHECK(!F(fmpd_solve_n2)(axes, acceleration, 2, 1, at) && NEAR(at[0], 0.75) && at[1] == 0);
  const real turning[3] = {100, 200, 150};
  CHECK(F(fmpd_solve_first_n1)(axes, turning, 0, 180, at) && NEAR(at[0], 0.4));
  CHECK(F(fmpd_solve_n1)(axes, turning, 0, 180, at) && NEAR(at[0], 0.4));
  CHECK(!F(fmpd_solve_first_n1)(axes, turning, 0, 250, at) && at[0] == 0.5);
}

static void F(shared_searches)(void) {
  /* x + 10 y. MATLAB keeps M(x, y) by columns, which is the table of the same axes in reverse. */
  const real x[3] = {0, 1, 3}, y[2] = {0, 4}, by_rows[6] = {0, 40, 1, 41, 3, 43}, by_columns[6] = {0, 1, 3, 40, 41, 43};
  const F(fmpd_axis) axes[2] = {FMPD_AXIS(x, FMPD_CLAMP, FMPD_CLAMP), FMPD_AXIS(y, FMPD_CLAMP, FMPD_CLAMP)};
  const F(fmpd_location) at[2] = {F(fmpd_locate)(axes, 1.5), F(fmpd_locate)(axes + 1, 1)}, reversed[2] = {at[1], at[0]};
  real slopes[2];
  CHECK(at[0].index == 1 && at[0].neighbour == 2 && at[0].count == 3 && at[0].weight == 0.25 && at[0].slope == 0.5);
  CHECK(F(fmpd_interpolate_gradient_n2)(at, by_rows, slopes) == 11.5 && slopes[0] == 1 && slopes[1] == 10);
  const F(fmpd_location) gathered[2] = {FMPD_GATHERED(at[0]), FMPD_GATHERED(at[1])};
  CHECK(F(fmpd_interpolate_gradient_n2)(gathered, by_rows + 2, slopes) == 11.5 && slopes[0] == 1 && slopes[1] == 10);
  CHECK(F(fmpd_interpolate_n2)(reversed, by_columns) == 11.5);
}

static void F(retuning)(void) {
  real knots[2] = {0, 2}, other[2] = {0, NAN}, value = 0;
  const real values[2] = {0, 8}, at = 1;
  const F(fmpd_axis) live = FMPD_AXIS(knots, FMPD_CLAMP, FMPD_CLAMP), spare = FMPD_AXIS(other, FMPD_CLAMP, FMPD_CLAMP);
  static F(fmpd_table) table;

  CHECK(F(fmpd_table_init_axes)(&table, &live, 1, values, 2, 1, NULL) == FMPD_OK);
  CHECK(F(fmpd_table_init_axes)(&table, &spare, 1, values, 2, 1, NULL) == FMPD_KNOT_NOT_FINITE);
  CHECK(F(fmpd_table_value)(&table, &at, 1, 1, &value) == FMPD_OK && value == 4);
  knots[1] = 4;
  CHECK(F(fmpd_table_value)(&table, &at, 1, 1, &value) == FMPD_OK && value == 2);
  knots[1] = NAN;
  CHECK(F(fmpd_table_init_axes)(&table, &live, 1, values, 2, 1, NULL) == FMPD_KNOT_NOT_FINITE);
  CHECK(F(fmpd_table_value)(&table, &at, 1, 1, &value) == FMPD_NOT_INITIALISED);
}

static void F(lookups)(void) {
  F(edges)();
  F(axis_rules)();
  F(wrapping_and_nan)();
  F(steps_at_the_ends)();
  F(even_axes)();
  F(falling_and_padded)();
  F(solving)();
  F(shared_searches)();
  F(retuning)();
}
