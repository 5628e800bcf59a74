/*
 * Every function that takes an array, for valgrind. Each buffer is a heap block of just the size that
 * fmpd.h asks for, and starts undefined, so a stray access or a missing result is reported.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "fmpd.h"

static int calls, failures;
static volatile double sink;
static void *blocks[64];
static size_t block_count;

#define OK(call) (calls++, (call) == FMPD_OK ? (void)0 : (void)(failures++, printf("line %d failed\n", __LINE__)))
#define NEW(type, len) ((type *)(blocks[block_count++] = malloc((len) * sizeof(type))))

static void free_blocks(void) {
  while (block_count > 0) free(blocks[--block_count]);
}

#define real float
#define F(name) name##_f32
#include "memory.inc"
#undef real
#undef F

#define real double
#define F(name) name##_f64
#include "memory.inc"

int main(void) {
  every_size_f32();
  every_size_f64();
  printf("%d calls, %d failures\n", calls, failures);
  return failures != 0;
}
