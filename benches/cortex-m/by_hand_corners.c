/* What a firmware team writes for values at corners. Each function has the arguments of fmpd's own. */
#include "jobs.h"

#define INLINE static inline __attribute__((always_inline))
#define CALLED __attribute__((noipa)) static
#define FOR(i, end) _Pragma("GCC unroll 256") for (int i = 0; i < (end); i++)

/* Value and gradient by a + x·(b − a), depth first. That loses the digits of a small result near x = 1, which fmpd keeps. */
INLINE void corners0(const float *c, const float *x, float *out) { (void)x, out[0] = c[0]; }
#define FOLD(n, m)                                                                     \
  INLINE void corners##n(const float *c, const float *x, float *out) {                 \
    float upper[n];                                                                    \
    corners##m(c, x, out), corners##m(c + (1 << m), x, upper);                         \
    out[n] = upper[0] - out[0];                                                        \
    FOR(i, n) out[i] += x[m] * (upper[i] - out[i]);                                    \
  }                                                                                    \
  CALLED float gradient##n(const float *c, const float *x, float *restrict gradient) { \
    float out[n + 1];                                                                  \
    corners##n(c, x, out);                                                             \
    FOR(k, n) gradient[k] = out[1 + k];                                                \
    return out[0];                                                                     \
  }
FOLD(1, 0) FOLD(2, 1) FOLD(3, 2) FOLD(4, 3) FOLD(5, 4) FOLD(6, 5) FOLD(7, 6) FOLD(8, 7)

#define DEFINE(name, n) JOB(name, n) { out[0] = gradient##n(model, x, out + 1); }
CORNER_GRADIENTS(DEFINE)

/* Each variable doubles the weights. */
INLINE void weights(const float *restrict x, int n, float *restrict w) {
  w[0] = 1;
  FOR(k, n) {
    const float rest = 1 - x[k];
    FOR(i, 1 << k) w[i + (1 << k)] = w[i] * x[k], w[i] *= rest;
  }
}

CALLED void weights6(const float *restrict x, float *restrict w) { weights(x, 6, w); }
JOB(corner_weights, 6) { weights6(x, out); }

/* A polytopic gain schedule. Unlike fmpd's, it knows its number of outputs. */
CALLED void vector5(const float *restrict corners, const float *restrict x, float *restrict gains) {
  float w[32];
  weights(x, 5, w);
  for (int j = 0; j < GAINS; j++) {
    float sum = w[0] * corners[j];
    FOR(i, 31) sum += w[i + 1] * corners[GAINS * (i + 1) + j];
    gains[j] = sum;
  }
}
JOB(corner_vector, 5) { vector5(model, x, out); }
