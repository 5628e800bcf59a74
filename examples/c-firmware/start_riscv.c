/* What a program needs under qemu-riscv32, without a C library. */
#include <stddef.h>

int main(void);

static void system_call(long number, long first, const void *second, long third) {
  register long a7 __asm__("a7") = number, a0 __asm__("a0") = first, a2 __asm__("a2") = third;
  register const void *a1 __asm__("a1") = second;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a7), "r"(a1), "r"(a2) : "memory");
}

int putchar(int character) {
  system_call(64, 1, &character, 1);
  return character;
}

void *memcpy(void *to, const void *from, size_t len) {
  while (len-- > 0) ((volatile char *)to)[len] = ((const char *)from)[len];
  return to;
}

void *memset(void *to, int byte, size_t len) {
  while (len-- > 0) ((volatile char *)to)[len] = (char)byte;
  return to;
}

/* C++ registers destructors here. Firmware never runs them. */
void *__dso_handle;
int __cxa_atexit(void (*destructor)(void *), void *object, void *library) { return (void)destructor, (void)object, (void)library, 0; }

extern void (*__init_array_start[])(void), (*__init_array_end[])(void);

__attribute__((noinline)) static int run(void) {
  for (void (**constructor)(void) = __init_array_start; constructor != __init_array_end; constructor++) (*constructor)();
  return main();
}

/* The linker reaches small data from gp. */
void _start(void) {
  __asm__ volatile(".option push\n .option norelax\n la gp, __global_pointer$\n .option pop" ::: "memory");
  system_call(93, run(), NULL, 0);
}
