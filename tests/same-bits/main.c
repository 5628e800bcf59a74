/*
 * Prints a hash of the results of each kind of function. Every library that rounds twice must print
 * hashes.txt. The program does no arithmetic on floats itself, and needs only putchar.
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

int main(void) {
  everything_f32();
  everything_f64();
  corners_f32();
  corners_f64();
  return failures != 0;
}
