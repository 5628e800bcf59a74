/* Two threads run one function, and a timer switches between them as an RTOS does. Alone, a call has 204 instructions. */
#include <stdint.h>
#include <stdlib.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

__attribute__((naked)) void work(void) {
  __asm__("push {r4, lr}\n movs r4, #50\n 1: push {r0}\n pop {r0}\n subs r4, #1\n bne 1b\n nop\n pop {r4, pc}");
}

static void first(void) {
  for (int call = 0; call < 20; call++) work();
  exit(0);
}

static void second(void) {
  for (;;) work();
}

static uint32_t stacks[2][256] __attribute__((aligned(8)));
uint32_t *waiting = stacks[1] + 256 - 16;

__attribute__((naked)) void systick(void) {
  __asm__("mrs r0, psp\n stmdb r0!, {r4-r11}\n ldr r1, =waiting\n ldr r2, [r1]\n str r0, [r1]\n"
          "ldmia r2!, {r4-r11}\n msr psp, r2\n bx lr\n .ltorg");
}

int main(void) {
  waiting[14] = (uint32_t)second & ~1u, waiting[15] = 1u << 24;
  __asm__ volatile("msr psp, %0\n msr control, %1\n isb" : : "r"(stacks[0] + 256), "r"(2));
  REGISTER(0xE000E014) = 157, REGISTER(0xE000E010) = 7;
  first();
}
