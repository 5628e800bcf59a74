/* Calls the functions of known.s, after any statement LAST. */
#include <stdint.h>

void count_down(int), outer(void), tail(void), recursive(int), each_rule(void), cached(int), uncached(int);
void interrupted(void), handler(void), faulty(void), endless(void);
void beside_fpu(void), unaligned(void), walk(const void *first, int count, int step), no_size(void), in_ram(void);

__attribute__((aligned(16))) const uint32_t table[256] = {1};

int inlined(int number) { return 2 * number; }
int (*volatile kept)(int) = inlined;

int main(void) {
#ifdef LAST
  if (kept) LAST;
#endif
  static void (*vectors[16])(void) __attribute__((aligned(128))) = {[11] = handler};
  count_down(10), outer(), tail(), recursive(3), each_rule(), cached(2), uncached(2);
  beside_fpu(), unaligned(), no_size(), in_ram();
  *(void *volatile *)0xE000ED08 = vectors;
  interrupted();
  return inlined(kept == 0);
}
