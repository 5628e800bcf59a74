/*
 * Lookups as a firmware team writes them: rising knots, clamped, by binary search. They promise
 * nothing about NaN or rounding.
 */
#include "jobs.h"

#define INLINE static inline __attribute__((always_inline))
#define CALLED __attribute__((noipa)) static

typedef struct {
  const float *knots;
  int count;
} axis;

typedef struct {
  axis axes[4];
  const float *values;
} table;

INLINE int locate(const axis *along, float at, float *t, float *slope) {
  const float *k = along->knots;
  int low = 0, high = along->count - 1;
  if (at < k[0]) return *t = 0, *slope = 0, 0;
  if (at > k[high]) return *t = 1, *slope = 0, high - 1;
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (k[middle] <= at) low = middle; else high = middle;
  }
  *slope = 1 / (k[low + 1] - k[low]), *t = (at - k[low]) * *slope;
  return low;
}

INLINE float plane(const float *v, int stride, float s, float t, float *by_s, float *by_t) {
  float near_rise = v[1] - v[0], far_rise = v[stride + 1] - v[stride], near = v[0] + t * near_rise;
  *by_s = v[stride] + t * far_rise - near, *by_t = near_rise + s * (far_rise - near_rise);
  return near + s * *by_s;
}

INLINE float box(const float *v, int page, int row, float q, float s, float t, float by[3]) {
  float s0, t0, s1, t1, near = plane(v, row, s, t, &s0, &t0);
  by[0] = plane(v + page, row, s, t, &s1, &t1) - near, by[1] = s0 + q * (s1 - s0), by[2] = t0 + q * (t1 - t0);
  return near + q * by[0];
}

INLINE float axes1(const axis *axes, const float *v, const float *at, float *gradient) {
  float t, dt;
  v += locate(axes, at[0], &t, &dt);
  float rise = v[1] - v[0], value = v[0] + t * rise;
  gradient[0] = rise * dt;
  return value;
}

INLINE float axes2(const axis *axes, const float *v, const float *at, float *gradient) {
  float s, ds, t, dt, by_s, by_t;
  int i = locate(axes, at[0], &s, &ds), j = locate(axes + 1, at[1], &t, &dt);
  float value = plane(v + i * axes[1].count + j, axes[1].count, s, t, &by_s, &by_t);
  gradient[0] = by_s * ds, gradient[1] = by_t * dt;
  return value;
}

INLINE float axes3(const axis *axes, const float *v, const float *at, float *gradient) {
  float q, dq, s, ds, t, dt, by[3];
  int h = locate(axes, at[0], &q, &dq), i = locate(axes + 1, at[1], &s, &ds), j = locate(axes + 2, at[2], &t, &dt);
  int row = axes[2].count, page = row * axes[1].count;
  float value = box(v + h * page + i * row + j, page, row, q, s, t, by);
  gradient[0] = by[0] * dq, gradient[1] = by[1] * ds, gradient[2] = by[2] * dt;
  return value;
}

INLINE float axes4(const axis *axes, const float *v, const float *at, float *gradient) {
  float p, dp, q, dq, s, ds, t, dt, a[3], b[3];
  int g = locate(axes, at[0], &p, &dp), h = locate(axes + 1, at[1], &q, &dq);
  int i = locate(axes + 2, at[2], &s, &ds), j = locate(axes + 3, at[3], &t, &dt);
  int row = axes[3].count, page = row * axes[2].count, book = page * axes[1].count;
  v += g * book + h * page + i * row + j;
  float near = box(v, page, row, q, s, t, a), rise = box(v + book, page, row, q, s, t, b) - near;
  gradient[0] = rise * dp, gradient[1] = (a[0] + p * (b[0] - a[0])) * dq;
  gradient[2] = (a[1] + p * (b[1] - a[1])) * ds, gradient[3] = (a[2] + p * (b[2] - a[2])) * dt;
  return near + p * rise;
}

#define DEFINE(unused, n)                                                                            \
  CALLED float lookup##n(const axis *axes, const float *v, const float *at) {                        \
    float dropped[n];                                                                                \
    return axes##n(axes, v, at, dropped);                                                            \
  }                                                                                                  \
  CALLED float lookup_gradient##n(const axis *axes, const float *v, const float *at, float *gradient) { \
    return axes##n(axes, v, at, gradient);                                                           \
  }                                                                                                  \
  JOB(lookup, n) { out[0] = lookup##n(((const table *)model)->axes, ((const table *)model)->values, x); } \
  JOB(lookup_gradient, n) {                                                                          \
    out[0] = lookup_gradient##n(((const table *)model)->axes, ((const table *)model)->values, x, out + 1); \
  }
UP_TO_4(DEFINE, )

/* A gain schedule: `outputs` numbers at each point of the grid, side by side. */
CALLED void lookup_vector(const axis *axes, const float *v, int outputs, const float *at, float *restrict out) {
  float s, t, unused;
  int i = locate(axes, at[0], &s, &unused), j = locate(axes + 1, at[1], &t, &unused), row = axes[1].count * outputs;
  v += i * row + j * outputs;
  for (int k = 0; k < outputs; k++) {
    float near = v[k] + t * (v[k + outputs] - v[k]), far = v[k + row] + t * (v[k + row + outputs] - v[k + row]);
    out[k] = near + s * (far - near);
  }
}

#define VECTOR(name, n) JOB(name, n) { lookup_vector(((const table *)model)->axes, ((const table *)model)->values, n, x, out); }
VECTOR_LOOKUPS(VECTOR)

/* The same on four axes, for a known number of outputs and of knots. */
CALLED void lookup_schedule(const axis *axes, const float *v, const float *at, float *restrict out) {
  enum { ROW = GAINS * SCHEDULE_KNOTS, PAGE = ROW * SCHEDULE_KNOTS, BOOK = PAGE * SCHEDULE_KNOTS };
  float t[4], unused;
  v += locate(axes, at[0], t, &unused) * BOOK + locate(axes + 1, at[1], t + 1, &unused) * PAGE;
  v += locate(axes + 2, at[2], t + 2, &unused) * ROW + locate(axes + 3, at[3], t + 3, &unused) * GAINS;
  for (int k = 0; k < GAINS; k++) {
    float a[16];
    _Pragma("GCC unroll 16") for (int i = 0; i < 16; i++) a[i] = v[k + i % 2 * BOOK + i / 2 % 2 * PAGE + i / 4 % 2 * ROW + i / 8 * GAINS];
    _Pragma("GCC unroll 4") for (int axis = 0; axis < 4; axis++) {
      _Pragma("GCC unroll 8") for (int i = 0; i < 8 >> axis; i++) a[i] = a[2 * i] + t[axis] * (a[2 * i + 1] - a[2 * i]);
    }
    out[k] = a[0];
  }
}

JOB(lookup_schedule, 4) { lookup_schedule(((const table *)model)->axes, ((const table *)model)->values, x, out); }

/* Evenly spaced axes, as in a bed mesh. A query on a knot need not give the stored value. */
typedef struct {
  float first, cells_per_unit;
  int count;
} even_axis;

INLINE int locate_even(const even_axis *along, float at, float *t) {
  float place = (at - along->first) * along->cells_per_unit;
  int cell = (int)place, last = along->count - 2;
  if (place < 0) return *t = 0, 0;
  if (cell > last) return *t = 1, last;
  return *t = place - cell, cell;
}

CALLED float lookup_even1(const even_axis *axes, const float *v, const float *at) {
  float t;
  v += locate_even(axes, at[0], &t);
  return v[0] + t * (v[1] - v[0]);
}

CALLED float lookup_even2(const even_axis *axes, const float *v, const float *at) {
  float s, t, by_s, by_t;
  int i = locate_even(axes, at[0], &s), j = locate_even(axes + 1, at[1], &t);
  return plane(v + i * axes[1].count + j, axes[1].count, s, t, &by_s, &by_t);
}

CALLED float lookup_even3(const even_axis *axes, const float *v, const float *at) {
  float q, s, t, by[3];
  int h = locate_even(axes, at[0], &q), i = locate_even(axes + 1, at[1], &s), j = locate_even(axes + 2, at[2], &t);
  int row = axes[2].count, page = row * axes[1].count;
  return box(v + h * page + i * row + j, page, row, q, s, t, by);
}

IN_FLASH even_axis even[3] = {{FIRST, 1 / STEP, 8}, {FIRST, 1 / STEP, 8}, {FIRST, 1 / STEP, 8}};
#define EVEN(name, n) JOB(name, n) { out[0] = lookup_even##n(even, model, x); }
EVEN_LOOKUPS(EVEN)

/* The query is taken to the units of the stored knots, so one on a knot need not give the stored value. */
INLINE int locate_byte(const uint8_t *k, int count, float at, float *t) {
  int low = 0, high = count - 1, whole = (int)at;
  if (at < k[0]) return *t = 0, 0;
  if (whole >= k[high]) return *t = 1, high - 1;
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (k[middle] <= whole) low = middle; else high = middle;
  }
  return *t = (at - k[low]) / (k[low + 1] - k[low]), low;
}

CALLED float lookup_scaled(const uint8_t *k, int count, const float *v, float first, float second) {
  float s, t, by_s, by_t;
  int i = locate_byte(k, count, first, &s), j = locate_byte(k, count, second, &t);
  return plane(v + i * count + j, count, s, t, &by_s, &by_t);
}

IN_FLASH uint8_t bytes[8] = BYTES;
JOB(lookup_scaled, 2) { out[0] = lookup_scaled(bytes, 8, model, (x[0] - FIRST) * (1 / SCALE), (x[1] - FIRST) * (1 / SCALE)); }

/* For the first of two axes, along which the map must rise. */
CALLED float solve(const axis *axes, const float *v, float target, float other) {
  float t, unused;
  const float *k = axes[0].knots;
  int low = 0, high = axes[0].count - 1, row = axes[1].count;
  v += locate(axes + 1, other, &t, &unused);
#define AT(i) (v[(i) * row] + t * (v[(i) * row + 1] - v[(i) * row]))
  float under = AT(low), over = AT(high);
  if (target <= under) return k[low];
  if (target >= over) return k[high];
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    float value = AT(middle);
    if (value <= target) low = middle, under = value; else high = middle, over = value;
  }
  return k[low] + (target - under) / (over - under) * (k[high] - k[low]);
}

JOB(solve, 2) { out[0] = solve(((const table *)model)->axes, ((const table *)model)->values, x[0], x[1]); }

const void *make_table(int axes, int count, const float *knots, const float *values) {
  IN_FLASH static table made;
  for (int k = 0; k < axes; k++) made.axes[k] = (axis){knots, count};
  made.values = values;
  return &made;
}

/* It knows the types of its fields, and that the knots fall. */
CALLED float curve(const point *p, int count, float at) {
  if (at >= (float)p[0].ohms) return p[0].tenths;
  if (at <= (float)p[count - 1].ohms) return p[count - 1].tenths;
  for (int cells = count - 1, half; (half = cells / 2); cells -= half) p += (float)p[half].ohms > at ? half : 0;
  return p[0].tenths + ((float)p[0].ohms - at) / (float)(p[0].ohms - p[1].ohms) * (float)(p[1].tenths - p[0].tenths);
}
JOB(lookup_curve, 20) { out[0] = curve(thermistor, 20, x[0]); }
