/*
 * Prints a hash of the results of each kind of function. Every library that rounds twice must print
 * hashes.txt, and every one that fuses fused.txt, unless it flushes subnormals. The program does
 * no arithmetic on floats itself, and needs only putchar.
 */
#include "fmpd.h"

int putchar(int character);

static uint32_t seed = 1, hash;
static int failures;

#define OK(call) (failures += (call) != FMPD_OK)

static uint32_t random_bits(void) {
  seed ^= seed << 13, seed ^= seed >> 17, seed ^= seed << 5;
  return seed;
}

/* FNV-1a. */
static void absorb(const void *results, size_t size) {
  for (size_t i = 0; i < size; i++) hash = (hash ^ ((const unsigned char *)results)[i]) * 16777619u;
}

static void report(const char *name) {
  for (int shift = 28; shift >= 0; shift -= 4) putchar("0123456789abcdef"[hash >> shift & 15]);
  while (*name) putchar(*name++);
  hash = 0;
}

#define real float
#define bits uint32_t
#define FRACTION_BITS 23
#define BIAS 127
#define F(name) name##_f32
#define SUFFIX " f32\n"
#include "hashes.inc"

#define real double
#define bits uint64_t
#define FRACTION_BITS 52
#define BIAS 1023
#define F(name) name##_f64
#define SUFFIX " f64\n"
#include "hashes.inc"

/* Cells of every width, so that each chip's way to divide is tried. */
static void integers(void) {
  seed = 1;
  for (int trial = 0; trial < 2000; trial++) {
    uint16_t knots[3][2], values[8], at[3], results[3];
    int32_t slopes[6];
    fmpd_axis_u16 axes[3];
    for (int i = 0; i < 8; i++) values[i] = (uint16_t)(trial % 2 ? random_bits() : 0 - (random_bits() & 1));
    for (int k = 0; k < 3; k++) {
      knots[k][0] = 0, knots[k][1] = (uint16_t)(random_bits() >> (16 + trial / 2 * (k + 1) % 16)) | 1, at[k] = (uint16_t)random_bits();
      axes[k].knots = knots[k], axes[k].count = 2, axes[k].below = axes[k].above = FMPD_WRAP;
    }
    results[0] = fmpd_lookup_gradient_n1_u16(axes, values, at, slopes);
    results[1] = fmpd_lookup_gradient_n2_u16(axes, values, at, slopes + 1);
    results[2] = fmpd_lookup_gradient_n3_u16(axes, values, at, slopes + 3);
    absorb(results, sizeof results), absorb(slopes, sizeof slopes);
  }
  report(" integers\n");
}

int main(void) {
  everything_f32();
  everything_f64();
  corners_f32();
  corners_f64();
  integers();
  return failures != 0;
}
