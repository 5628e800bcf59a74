/*
 * An engine controller in the SysTick interrupt. It solves one map for the load, two more share one search, and
 * the main loop retunes them while it runs. docs/control.md explains it. The numbers are made up.
 */
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>

#include "fmpd.h"

enum { SPEEDS = 4, LOADS = 3, POINTS = SPEEDS * LOADS };

typedef struct {
  float speeds[SPEEDS];    /* rpm */
  float loads[LOADS];      /* manifold pressure in kPa */
  float torque[POINTS];    /* N m */
  uint8_t advance[POINTS]; /* half degrees from -10 */
} calibration;

static const calibration factory = {
    {800, 2000, 4000, 6500},
    {20, 60, 100},
    {0, 60, 110, 0, 80, 160, -10, 90, 190, -20, 70, 160},
    {50, 40, 30, 80, 64, 48, 100, 84, 64, 104, 92, 72},
};
static const calibration *_Atomic live = &factory;

/* A learning map: the fuel correction that the exhaust sensor has taught it. */
static float trim[POINTS];

static volatile float speed = 3000, wanted_torque = 130, load = 40, advance, fuel_error;
static volatile unsigned ticks;

static void axes_of(const calibration *maps, fmpd_axis_f32 axes[2]) {
  axes[0] = (fmpd_axis_f32)FMPD_AXIS(maps->speeds, FMPD_CLAMP, FMPD_CLAMP);
  axes[1] = (fmpd_axis_f32)FMPD_AXIS(maps->loads, FMPD_EXTEND, FMPD_EXTEND);
}

static void learn(const fmpd_location_f32 at[2], float error) {
  for (int corner = 0; corner < 4; corner++) {
    size_t index = 0;
    float weight = 1;
    for (int k = 0; k < 2; k++) {
      const int far = corner >> k & 1;
      index = index * at[k].count + (far ? at[k].neighbour : at[k].index);
      weight *= far ? at[k].weight : 1 - at[k].weight;
    }
    trim[index] += weight * error;
  }
}

void systick(void) {
  const calibration *maps = live;
  fmpd_axis_f32 axes[2];
  axes_of(maps, axes);

  /* The load that gives the wanted torque at this speed, or comes nearest. */
  float inputs[2] = {speed, 0};
  fmpd_solve_n2_f32(axes, maps->torque, 1, wanted_torque, inputs);
  load = inputs[1];

  const fmpd_location_f32 at[2] = {fmpd_locate_f32(&axes[0], speed), fmpd_locate_f32(&axes[1], load)};
  advance = fmpd_interpolate_u8_n2_f32(at, maps->advance, 0.5f, -10.0f);
  /* This engine needs 4% more fuel than its design. */
  fuel_error = 0.04f - fmpd_interpolate_n2_f32(at, trim);
  learn(at, fuel_error);
  ticks = ticks + 1;
}

/*
 * Copies `edited` to the buffer that is not in use, checks it, and switches. A tick runs to its end
 * before this resumes, so it sees all of one calibration. A refused one is never seen.
 */
static int32_t retune(const calibration *edited) {
  static calibration buffers[2];
  calibration *spare = &buffers[live == &buffers[0]];
  fmpd_axis_f32 axes[2];
  *spare = *edited;
  axes_of(spare, axes);
  const int32_t status = fmpd_lookup_check_f32(axes, 2, spare->torque, POINTS, NULL);
  if (status == FMPD_OK) live = spare;
  return status;
}

/* Runs for 60 ms, and compares with figures worked out on paper. */
static int settles_at(const char *title, float expected_load, float expected_advance) {
  for (const unsigned start = ticks; ticks - start < 60;) __asm__ volatile("wfi" ::: "memory");
  printf("%-9s load %.2f kPa, advance %.2f degrees, fuel error %.5f\n", title, (double)load, (double)advance, (double)fuel_error);
  return fabsf(load - expected_load) < 1e-3f && fabsf(advance - expected_advance) < 1e-3f && fabsf(fuel_error) < 1e-5f;
}

int main(void) {
  volatile uint32_t *timer = (volatile uint32_t *)0xE000E010;
  if (retune(&factory) != FMPD_OK) return 1;
  timer[1] = 25000; /* 1 ms at 25 MHz */
  timer[0] = 7;     /* count the processor clock, and interrupt */
  if (!settles_at("factory", 80, 22.5f)) return 1;

  calibration edited = factory;
  edited.loads[2] = 120;
  if (retune(&edited) != FMPD_OK || !settles_at("retuned", 90, 22.5f)) return 1;

  edited.speeds[1] = 5000;
  const int32_t status = retune(&edited);
  printf("refused:  %s\n", fmpd_status_text(status));
  return status == FMPD_KNOT_OUT_OF_ORDER && settles_at("unchanged", 90, 22.5f) ? 0 : 1;
}
