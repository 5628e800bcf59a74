/*
 * A control loop in the SysTick interrupt. Each tick takes one Newton step on three actuators, so
 * that a multilinear plant's output follows a set point. It starts at x = 0, where a method that
 * divides by the variables would give NaN.
 */
#include <math.h>
#include <stdio.h>

#include "fmpd.h"

enum { N = 3, TICKS = 12 };

/* 0.5 + 2 x0 - x1 + 0.3 x0 x1 + 0.8 x2 - 0.2 x1 x2 + 0.1 x0 x1 x2 */
static const float plant[FMPD_TABLE_LEN(N)] = {0.5f, 2.0f, -1.0f, 0.3f, 0.8f, 0.0f, -0.2f, 0.1f};
static const float set_point = 4.0f;

static float x[N];
static volatile float outputs[TICKS];
static volatile int tick;

void systick(void) {
  if (tick == TICKS) return;
  float slopes[N], norm = 0.0f;
  float output = fmpd_gradient_n3_f32(plant, x, slopes);

  /* The shortest step that would reach the set point if the plant were linear. */
  for (int k = 0; k < N; k++) norm += slopes[k] * slopes[k];
  for (int k = 0; k < N; k++) x[k] += (set_point - output) * slopes[k] / norm;
  outputs[tick] = output;
  tick = tick + 1;
}

int main(void) {
  volatile uint32_t *timer = (volatile uint32_t *)0xE000E010;
  timer[1] = 25000; /* 1 ms at 25 MHz */
  timer[0] = 7;     /* count the processor clock, and interrupt */
  while (tick < TICKS) __asm__ volatile("wfi" ::: "memory");

  printf("fmpd %s on %s\n", fmpd_version(), fmpd_backend());
  for (int i = 0; i < tick; i++) printf("tick %2d: output %f\n", i, (double)outputs[i]);

  /* The plant again, written out, so that fmpd does not judge its own result. */
  float output = 0.5f + 2.0f * x[0] + (0.3f * x[0] - 1.0f) * x[1] +
                 (0.8f + (0.1f * x[0] - 0.2f) * x[1]) * x[2];
  return fabsf(output - set_point) < 1e-5f ? 0 : 1;
}
