/*
 * What a firmware team writes, or generates, in place of fmpd: straight-line code that does the same
 * butterflies, depth first, and checks nothing. Each function has the arguments of fmpd's own.
 */
#include "jobs.h"

#define INLINE static inline __attribute__((always_inline))
#define CALLED __attribute__((noipa)) static
#define FOR(i, end) _Pragma("GCC unroll 256") for (int i = 0; i < (end); i++)

/*
 * Each fold leaves its results in `out`. The gradient's has the value, and then the slopes. The
 * Hessian's has the value, and then for each variable its slope and its pairs with the lower ones.
 */
#define SLOPE(k) (1 + (k) * ((k) + 1) / 2)
INLINE float zeroth0(const float *r, const float *x) { return (void)x, r[0]; }
INLINE void first0(const float *r, const float *x, float *out) { (void)x, out[0] = r[0]; }
INLINE void second0(const float *r, const float *x, float *out) { (void)x, out[0] = r[0]; }

#define FOLD(n, m)                                                                     \
  INLINE float zeroth##n(const float *r, const float *x) {                             \
    float lower = zeroth##m(r, x);                                                     \
    return lower + x[m] * zeroth##m(r + (1 << m), x);                                  \
  }                                                                                    \
  INLINE void first##n(const float *r, const float *x, float *out) {                   \
    float upper[n];                                                                    \
    first##m(r, x, out), first##m(r + (1 << m), x, upper);                             \
    FOR(i, n) out[i] += x[m] * upper[i];                                               \
    out[n] = upper[0];                                                                 \
  }                                                                                    \
  INLINE void second##n(const float *r, const float *x, float *out) {                  \
    float upper[SLOPE(m)];                                                             \
    second##m(r, x, out), second##m(r + (1 << m), x, upper);                           \
    FOR(i, SLOPE(m)) out[i] += x[m] * upper[i];                                        \
    out[SLOPE(m)] = upper[0];                                                          \
    FOR(j, m) out[SLOPE(m) + 1 + j] = upper[SLOPE(j)];                                 \
  }                                                                                    \
  CALLED float value##n(const float *r, const float *x) { return zeroth##n(r, x); }    \
  CALLED float gradient##n(const float *r, const float *x, float *restrict gradient) { \
    float out[n + 1];                                                                  \
    first##n(r, x, out);                                                               \
    FOR(k, n) gradient[k] = out[1 + k];                                                \
    return out[0];                                                                     \
  }                                                                                    \
  CALLED float hessian##n(const float *r, const float *x, float *restrict gradient,    \
                          float *restrict hessian) {                                   \
    float out[SLOPE(n)];                                                               \
    second##n(r, x, out);                                                              \
    FOR(k, n) gradient[k] = out[SLOPE(k)], hessian[k * n + k] = 0;                     \
    FOR(i, n * n) if (i % n < i / n) {                                                 \
      hessian[i] = hessian[i % n * n + i / n] = out[SLOPE(i / n) + 1 + i % n];         \
    }                                                                                  \
    return out[0];                                                                     \
  }                                                                                    \
  CALLED float derivatives##n(const float *r, const float *x, float *restrict out) {   \
    all_orders(r, x, n, out);                                                          \
    return out[0];                                                                     \
  }

/* Up to four silos in registers, on entries that are `stride` apart. */
INLINE void cube(const float *from, float *to, int stride, const float *x, int depth) {
  float a[16];
  FOR(i, 1 << depth) a[i] = from[i * stride];
  FOR(k, depth) FOR(i, 1 << depth) if (!(i >> k & 1)) a[i] += x[k] * a[i | 1 << k];
  FOR(i, 1 << depth) to[i * stride] = a[i];
}

INLINE void all_orders(const float *r, const float *at, int n, float *out) {
  float x[8];
  FOR(k, n) x[k] = at[k];
  for (int i = 0; i < 1 << n; i += 16) cube(r + i, out + i, 1, x, n < 4 ? n : 4);
  for (int i = 0; i < 16 && n > 4; i++) cube(out + i, out + i, 16, x + 4, n - 4);
}

FOLD(1, 0) FOLD(2, 1) FOLD(3, 2) FOLD(4, 3) FOLD(5, 4) FOLD(6, 5) FOLD(7, 6) FOLD(8, 7)

#define value(n) value##n(model, x)
#define gradient(n) gradient##n(model, x, out + 1)
#define hessian(n) hessian##n(model, x, out + 1, out + 1 + n)
#define derivatives(n) derivatives##n(model, x, out)

#define DEFINE(name, n) JOB(name, n) { out[0] = name(n); }
SMALL_JOBS(DEFINE)

JOB(points, 4) {
  for (int item = 0; item < ITEMS; item++) {
    float point[4], first[5];
    FOR(k, 4) point[k] = x[k * ITEMS + item];
    first4(model, point, first);
    FOR(k, 5) out[k * ITEMS + item] = first[k];
  }
}

JOB(jacobian, 4) {
  const float point[4] = {x[0], x[1], x[2], x[3]};
  for (int item = 0; item < ITEMS; item++) {
    float first[5];
    first4((const float *)model + 16 * item, point, first);
    out[item] = first[0];
    FOR(k, 4) out[ITEMS + 4 * item + k] = first[1 + k];
  }
}

JOB(sparse_jacobian, 4) {
  const float point[4] = {x[0], x[1], x[2], x[3]};
  FOR(state, 4) {
    const float *r = (const float *)model + 16 * state;
    const float linear = r[LINEAR_TERM(state)], product = r[PRODUCT_TERM(state)];
    const float by_next = product * point[LATER(state, 2)], by_second = product * point[LATER(state, 1)];
    float *row = out + ITEMS + 4 * state;
    out[state] = linear * point[state] + by_next * point[LATER(state, 1)];
    row[state] = linear;
    row[LATER(state, 1)] = by_next;
    row[LATER(state, 2)] = by_second;
    row[LATER(state, 3)] = 0;
  }
}
