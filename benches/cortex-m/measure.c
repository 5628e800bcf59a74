/*
 * Calls each job that is linked, on several inputs. With CHECKS defined, it fails if a result is wrong.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "jobs.h"

typedef void job(const void *model, const float *x, float *out);
#define DECLARE(name, n) __attribute__((weak)) JOB(name, n);
SMALL_JOBS(DECLARE) SLICE_JOBS(DECLARE) CORNER_JOBS(DECLARE) LARGE_JOBS(DECLARE) BATCH_JOBS(DECLARE) LOOKUPS(DECLARE)
FOUR_MAPS(DECLARE) VECTOR_LOOKUPS(DECLARE) VECTOR_JACOBIANS(DECLARE) INTEGER_LOOKUPS(DECLARE) EVEN_LOOKUPS(DECLARE)
OTHER_LOOKUPS(DECLARE) CURVES(DECLARE) OTHER_INTEGERS(DECLARE) WEIGHTED_JOBS(DECLARE) SCHEDULES(DECLARE) SPARSE_JOBS(DECLARE)
#pragma weak make_table
#pragma weak make_integer_table

enum kind { ORDINARY, ZERO, SUBNORMAL, NOT_A_NUMBER, KINDS };

IN_FLASH static float r[1 << 13], knots[8];
static float x[8 * ITEMS], out[1 << 12], expected[1 << 12];
static const uint8_t bytes[8] = BYTES;
static const char *job_name;
/* The size in the name of the job, and its variables or axes. */
static int size, n;
/* The knots on each axis. */
static int count;

#ifdef CHECKS
enum { CHECKING = 1 };
#else
enum { CHECKING = 0 };
#endif

static int is_job(const char *word) { return __builtin_strstr(job_name, word) != NULL; }

static float random_number(void) {
  static uint32_t seed = 1;
  seed = seed * 1664525u + 1013904223u;
  return (float)(int32_t)seed * 0x1p-31f;
}

static void fill(float *numbers, size_t len, enum kind kind) {
  for (size_t i = 0; i < len; i++) {
    numbers[i] = random_number() * (float[]){1.0f, 0.0f, 1e-40f, __builtin_nanf("")}[kind];
  }
}

static void expect(float found, float right) {
  if (__builtin_fabsf(found - right) <= 1e-4f * (1 + __builtin_fabsf(right))) return;
  fprintf(stderr, "%s, n = %d: %g is not %g\n", job_name, n, (double)found, (double)right);
  exit(1);
}

static void differentiate(const float *coefficients, const float *at, int step) {
  for (int i = 0; i < 1 << n; i++) expected[i] = coefficients[i];
  for (int k = 0; k < n; k++) {
    for (int i = 0; i < 1 << n; i++) expected[i] += i >> k & 1 ? 0 : at[k * step] * expected[i | 1 << k];
  }
}

static void check_value(void) { differentiate(r, x, 1), expect(out[0], expected[0]); }

static void check_gradient(void) {
  check_value();
  for (int k = 0; k < n; k++) expect(out[1 + k], expected[1 << k]);
}

static void check_hessian(void) {
  check_gradient();
  for (int i = 0; i < n * n; i++) expect(out[1 + n + i], i / n == i % n ? 0 : expected[1 << i / n | 1 << i % n]);
}

static void check_derivatives(void) {
  check_value();
  for (int i = 0; i < 1 << n; i++) expect(out[i], expected[i]);
}

#define check_slice_value check_value
#define check_slice_gradient check_gradient
#define check_slice_hessian check_hessian
#define check_slice_derivatives check_derivatives

static void to_coefficients(void) {
  for (int i = 0; i < n << n; i++) r[i % (1 << n)] -= i >> (i >> n) & 1 ? r[i % (1 << n) ^ 1 << (i >> n)] : 0;
}

static void check_corner_value(void) { to_coefficients(), check_value(); }
static void check_corner_gradient(void) { to_coefficients(), check_gradient(); }
static void check_corner_hessian(void) { to_coefficients(), check_hessian(); }
static void check_corner_derivatives(void) { to_coefficients(), check_derivatives(); }

static float weight_of(int corner) {
  float weight = 1;
  for (int k = 0; k < n; k++) weight *= corner >> k & 1 ? x[k] : 1 - x[k];
  return weight;
}

static void check_corner_weights(void) {
  for (int corner = 0; corner < 1 << n; corner++) expect(out[corner], weight_of(corner));
}

static void check_corner_vector(void) {
  for (int output = 0; output < GAINS; output++) {
    float sum = 0;
    for (int corner = 0; corner < 1 << n; corner++) sum += weight_of(corner) * r[corner * GAINS + output];
    expect(out[output], sum);
  }
}

static void check_points(void) {
  for (int item = 0; item < ITEMS; item++) {
    differentiate(r, x + item, ITEMS), expect(out[item], expected[0]);
    for (int k = 0; k < n; k++) expect(out[(1 + k) * ITEMS + item], expected[1 << k]);
  }
}

static void check_rows(int rows) {
  for (int item = 0; item < rows; item++) {
    differentiate(r + (item << n), x, 1), expect(out[item], expected[0]);
    for (int k = 0; k < n; k++) expect(out[ITEMS + item * n + k], expected[1 << k]);
  }
}

static void check_jacobian(void) { check_rows(ITEMS); }
static void check_sparse_jacobian(void) { check_rows(n); }

static void make_sparse(void) {
  for (int state = 0; state < n; state++) {
    for (int term = 0; term < 1 << n; term++) {
      if (term != LINEAR_TERM(state) && term != PRODUCT_TERM(state)) r[(state << n) + term] = 0;
    }
  }
}

static void measure_polynomial(job *call, void (*check)(void)) {
  const int tables = is_job("jacobian") ? ITEMS : is_job("vector") ? GAINS : 1, points = is_job("points") ? ITEMS : 1;
  /* Large sizes run the loops of small ones, so they take only the first kind and the last. */
  for (enum kind kind = ORDINARY; kind < KINDS; kind += n > 8 ? KINDS - 1 : 1) {
    fill(r, tables << n, kind), fill(x, points * n, kind);
    if (is_job("sparse")) make_sparse();
    call(r, x, out);
    if (CHECKING && kind == ORDINARY) check();
  }
}

/* Interpolates from `axis` on, with the slope in place of the value along axis `by`. */
static float interpolate(const float *values, int axis, int by) {
  if (axis == n) return *values;
  int cell = 0, stride = 1, last = count - 1;
  for (int k = axis + 1; k < n; k++) stride *= count;
  while (cell < last - 1 && knots[cell + 1] <= x[axis]) cell++;
  float a = interpolate(values + cell * stride, axis + 1, by), b = interpolate(values + (cell + 1) * stride, axis + 1, by);
  float at = x[axis] < knots[0] ? knots[0] : x[axis] > knots[last] ? knots[last] : x[axis];
  float slope = (b - a) / (knots[cell + 1] - knots[cell]);
  return axis != by ? a + slope * (at - knots[cell]) : at == x[axis] ? slope : 0;
}

static void check_lookup(void) { expect(out[0], interpolate(r, 0, -1)); }

#define check_lookup_even check_lookup
#define check_lookup_scaled check_lookup
#define check_lookup_wrap check_lookup

static void check_solve(void) {
  float target = x[0];
  x[0] = out[0];
  float found = interpolate(r, 0, -1);
  if (!(target < found && out[0] == knots[0]) && !(target > found && out[0] == knots[7])) expect(found, target);
}

#define check_solve_first check_solve

static void check_lookup_gradient(void) {
  for (int k = -1; k < n; k++) expect(out[1 + k], interpolate(r, 0, k));
}

static void check_lookup_four_maps(void) {
  for (int map = 0; map < 4; map++) expect(out[map], interpolate(r + 64 * map, 0, -1));
}

/* Each output of a vector table is copied out, to be a table of its own. */
static void check_outputs(int outputs, int slopes) {
  int points = 1;
  for (int k = 0; k < n; k++) points *= count;
  for (int output = 0; output < outputs; output++) {
    for (int point = 0; point < points; point++) expected[point] = r[point * outputs + output];
    expect(out[output], interpolate(expected, 0, -1));
    for (int k = 0; k < slopes; k++) expect(out[outputs + output * n + k], interpolate(expected, 0, k));
  }
}

static void check_lookup_vector(void) { check_outputs(size, 0); }
static void check_lookup_schedule(void) { check_outputs(GAINS, 0); }
static void check_lookup_jacobian(void) { check_outputs(size, n); }

/* A place on an axis: below it, on a knot, just under one, between two, or above it. */
static float query(int place) {
  int knot = place / 3 % count;
  return place == 24 ? 9.0f : knots[knot] - (float[]){0.0f, 3e-7f, 0.05f}[place % 3];
}

/* The search depends on the query. So all axes take each place together, and then at random. */
static void measure_lookup(job *call, void (*check)(void)) {
  count = is_job("schedule") ? SCHEDULE_KNOTS : KNOTS(n);
  /* The static tables of the Rust jobs have the same values. */
  const uint32_t len = n > 4 ? 1 << 13 : (is_job("four") ? 4u : (uint32_t)size) << 3 * n;
  for (uint32_t i = 0; i < len && i < 1 << 13; i++) r[i] = (float)(int32_t)(i * i * 2654435761u) * 0x1p-31f;
  for (int i = 0; i < 64 && is_job("solve"); i++) r[i] = 0.5f * (float)(i / 8) + 0.2f * r[i];
  for (int i = 0; i < 8; i++) {
    static const float listed[8] = LISTED;
    knots[i] = is_job("even") ? FIRST + (float)i * STEP : is_job("scaled") ? FIRST + bytes[i] * SCALE : listed[i];
  }
  const void *table = is_job("even") || is_job("scaled") || is_job("wrap") ? r : make_table ? make_table(n, count, knots, r) : NULL;
  for (int trial = 0; trial < (n > 4 ? 25 : 75); trial++) {
    for (int k = 0; k < n; k++) x[k] = query(trial < 25 ? trial : (int)(12.5f + 12.49f * random_number()));
    /* Each query is one period above the knots. A wrap takes the same steps for any number of periods. */
    for (int k = 0; k < n && is_job("wrap"); k++) x[k] = 6.5f + 2.4f * random_number();
    call(table, x, out);
    for (int k = 0; k < n && is_job("wrap"); k++) x[k] -= 5;
    if (CHECKING) check();
  }
}

/* Rounding at each step may put a result a few units off. */
static void check_integer(const uint16_t *integer_knots, const uint16_t *values, const uint16_t *at) {
  int32_t value, first = 0;
  float exact = 0, t[3];
  for (int k = 0; k < n; k++) {
    int cell = 0;
    while (cell < 6 && integer_knots[cell + 1] <= at[k]) cell++;
    t[k] = (float)(at[k] - integer_knots[cell]) / (float)(integer_knots[cell + 1] - integer_knots[cell]);
    t[k] = t[k] < 0 ? 0 : t[k] > 1 ? 1 : t[k], first = 8 * first + cell;
  }
  for (int corner = 0; corner < 1 << n; corner++) {
    float weight = 1;
    int index = 0;
    for (int k = 0; k < n; k++) weight *= corner >> k & 1 ? t[k] : 1 - t[k], index = 8 * index + (corner >> k & 1);
    exact += weight * values[first + index];
  }
  __builtin_memcpy(&value, out, sizeof value);
  if (__builtin_fabsf((float)value - exact) > n + 1) fprintf(stderr, "%s: %ld is not %g\n", job_name, value, (double)exact), exit(1);
}

/*
 * A division in software takes longest when every bit of its result is set. So the queries include those just under
 * a knot, and the second table has the greatest values.
 */
static void measure_integer(job *call) {
  static const uint16_t listed[8] = {100, 9000, 9001, 9300, 30000, 31000, 64000, 65000};
  static uint16_t integer_knots[8], values[8 * 8 * 8];
  for (int i = 0; i < 8; i++) {
    integer_knots[i] = is_job("even") ? INTEGER_FIRST + i * INTEGER_STEP : is_job("scaled") ? bytes[i] * FACTOR : listed[i];
  }
  const void *table = is_job("even") || is_job("scaled") ? values : make_integer_table(integer_knots, values);
  for (int trial = 0; trial < 200; trial++) {
    uint16_t at[3];
    for (int i = 0; i < 512 && trial % 100 == 0; i++) values[i] = trial ? 65535 : (uint32_t)(i * i) * 2654435761u >> 16;
    for (int k = 0; k < n; k++) {
      int place = trial % 100 < 32 ? trial % 100 : (int)(16 + 15.99f * random_number());
      at[k] = integer_knots[place / 4] + (int[]){0, -1, -70, 130}[place % 4];
    }
    __builtin_memcpy(x, at, sizeof at), call(table, x, out);
    if (CHECKING) check_integer(integer_knots, values, at);
  }
}

/* The queries are on each knot, a third of the way to the next, and beyond both ends. */
static void measure_curve(job *call) {
  for (int i = 0; i < 20; i++) thermistor[i] = (point){(uint32_t)(3 * (21 - i) * (21 - i) * (21 - i) * 12), (int16_t)(90 * i - 400)};
  for (int place = -1; place < 40; place++) {
    const point *near = &thermistor[place < 0 ? 0 : place / 2];
    const int inside = place % 2 > 0 && place < 39;
    x[0] = (float)(place < 0 ? 400000 : place == 39 ? 0 : near->ohms - (inside ? (near->ohms - near[1].ohms) / 3 : 0));
    call(NULL, x, out);
    if (CHECKING) expect(out[0], (float)(near->tenths + 30 * inside));
  }
}

#define IF_LINKED(name, number) job_name = #name, n = size = number; if (job_##name##_##number)
#define VECTOR(name, outputs) IF_LINKED(name, outputs) n = 2, measure_lookup(job_##name##_##outputs, check_##name);
#define INTEGER(name, n) IF_LINKED(name, n) measure_integer(job_##name##_##n);
#define CURVE(name, n) IF_LINKED(name, n) measure_curve(job_##name##_##n);
#define POLYNOMIAL(name, n) IF_LINKED(name, n) measure_polynomial(job_##name##_##n, check_##name);
#define LOOKUP(name, n) IF_LINKED(name, n) measure_lookup(job_##name##_##n, check_##name);

int main(void) {
  SMALL_JOBS(POLYNOMIAL) SLICE_JOBS(POLYNOMIAL) CORNER_JOBS(POLYNOMIAL) LARGE_JOBS(POLYNOMIAL) BATCH_JOBS(POLYNOMIAL) LOOKUPS(LOOKUP)
  FOUR_MAPS(LOOKUP) VECTOR_LOOKUPS(VECTOR) VECTOR_JACOBIANS(VECTOR) INTEGER_LOOKUPS(INTEGER) EVEN_LOOKUPS(LOOKUP)
  OTHER_LOOKUPS(LOOKUP) CURVES(CURVE) OTHER_INTEGERS(INTEGER) WEIGHTED_JOBS(POLYNOMIAL) SCHEDULES(LOOKUP)
  SPARSE_JOBS(POLYNOMIAL)
  return 0;
}
