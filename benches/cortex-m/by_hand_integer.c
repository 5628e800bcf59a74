/* What a firmware team writes, or generates, for a chip with no FPU: a clamping binary search, a 16-bit fraction
 * for each axis, and a rounding after each. It is up to about 1.5 units off on two axes. */
#include "jobs.h"

#define INLINE static inline __attribute__((always_inline))

typedef struct { const uint16_t *knots; int count; } hand_axis_u16;

INLINE int locate(const hand_axis_u16 *axis, uint32_t at, uint32_t *fraction) {
  const uint16_t *k = axis->knots;
  int low = 0, high = axis->count - 1;
  if (at <= k[0]) return *fraction = 0, 0;
  if (at >= k[high]) return *fraction = 1 << 16, high - 1;
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (k[middle] <= at) low = middle; else high = middle;
  }
  *fraction = ((at - k[low]) << 16) / (uint32_t)(k[low + 1] - k[low]);
  return low;
}

INLINE uint32_t blend(uint32_t a, uint32_t b, uint32_t t) { return ((a << 16) + (b - a) * t + (1 << 15)) >> 16; }

INLINE uint32_t plane(const uint16_t *v, int stride, uint32_t s, uint32_t t) {
  return blend(blend(v[0], v[1], t), blend(v[stride], v[stride + 1], t), s);
}

__attribute__((noipa)) static uint16_t hand_lookup_n1_u16(const hand_axis_u16 *axes, const uint16_t *v, const uint16_t *at) {
  uint32_t t;
  v += locate(axes, at[0], &t);
  return blend(v[0], v[1], t);
}

__attribute__((noipa)) static uint16_t hand_lookup_n2_u16(const hand_axis_u16 *axes, const uint16_t *v, const uint16_t *at) {
  uint32_t s, t;
  int i = locate(axes, at[0], &s), j = locate(axes + 1, at[1], &t);
  return plane(v + i * axes[1].count + j, axes[1].count, s, t);
}

__attribute__((noipa)) static uint16_t hand_lookup_n3_u16(const hand_axis_u16 *axes, const uint16_t *v, const uint16_t *at) {
  uint32_t q, s, t;
  int h = locate(axes, at[0], &q), i = locate(axes + 1, at[1], &s), j = locate(axes + 2, at[2], &t);
  int row = axes[2].count, page = row * axes[1].count;
  v += h * page + i * row + j;
  return blend(plane(v, row, s, t), plane(v + page, row, s, t), q);
}

typedef struct {
  hand_axis_u16 axes[3];
  const uint16_t *values;
} table;

#define DEFINE(name, n)                                                                                        \
  JOB(name, n) {                                                                                               \
    *(int32_t *)out = hand_lookup_n##n##_u16(((const table *)model)->axes, ((const table *)model)->values, (const uint16_t *)x); \
  }
UP_TO_3(DEFINE, lookup_integer)

/* The step is a power of two, so the low bits are the fraction. */
__attribute__((noipa)) static uint16_t hand_lookup_even(int first, int shift, int count, const uint16_t *v, int at) {
  int cell = (at - first) >> shift;
  if (cell < 0) return v[0];
  if (cell >= count - 1) return v[count - 1];
  return blend(v[cell], v[cell + 1], (uint16_t)((at - first) << (16 - shift)));
}

JOB(lookup_integer_even, 1) { *(int32_t *)out = hand_lookup_even(INTEGER_FIRST, __builtin_ctz(INTEGER_STEP), 8, model, *(const uint16_t *)x); }

INLINE int locate_byte(const uint8_t *k, int count, uint32_t factor, uint32_t at, uint32_t *fraction) {
  int low = 0, high = count - 1;
  if (at <= k[0] * factor) return *fraction = 0, 0;
  if (at >= k[high] * factor) return *fraction = 1 << 16, high - 1;
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (k[middle] * factor <= at) low = middle; else high = middle;
  }
  *fraction = ((at - k[low] * factor) << 16) / ((k[low + 1] - k[low]) * factor);
  return low;
}

__attribute__((noipa)) static uint16_t hand_lookup_scaled(const uint8_t *k, int count, uint32_t factor, const uint16_t *v, const uint16_t *at) {
  uint32_t s, t;
  int i = locate_byte(k, count, factor, at[0], &s), j = locate_byte(k, count, factor, at[1], &t);
  return plane(v + i * count + j, count, s, t);
}

/* It is not `const`, so that it is not counted as code. */
uint8_t bytes[8] = BYTES;
JOB(lookup_integer_scaled, 2) { *(int32_t *)out = hand_lookup_scaled(bytes, 8, FACTOR, model, (const uint16_t *)x); }

const void *make_integer_table(const uint16_t *knots, const uint16_t *values) {
  static table made;
  for (int k = 0; k < 3; k++) made.axes[k] = (hand_axis_u16){knots, KNOTS(3)};
  made.values = values;
  return &made;
}
