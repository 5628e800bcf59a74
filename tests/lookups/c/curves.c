/* Columns of each type and each shape, and integer axes, against known results. It is valid C11 and C++. */
#include <assert.h>
#include <limits.h>

#include "fmpd.h"

static const struct { int16_t millivolts; float percent; } cell[] = {{4200, 100}, {3700, 50}, {3000, 0}};
static const int32_t rows[][2] = {{-400, 336000}, {250, 10000}, {1250, 340}};
#pragma pack(push, 1)
static const struct { uint8_t flag; uint32_t hertz; double volts; } packed[] = {{0, 0, 0.5}, {1, 4000000000u, 1.5}};
#pragma pack(pop)

static const fmpd_curve charge = FMPD_CURVE(FMPD_COLUMN(cell, .millivolts), FMPD_COLUMN(cell, .percent), FMPD_CLAMP, FMPD_CLAMP);
static const fmpd_curve voltage = FMPD_CURVE(FMPD_COLUMN(cell, .percent), FMPD_COLUMN(cell, .millivolts), FMPD_WRAP, FMPD_EXTEND);
static const fmpd_curve tenths = FMPD_CURVE(FMPD_COLUMN(rows, [1]), FMPD_COLUMN(rows, [0]), FMPD_CLAMP, FMPD_CLAMP);
static const fmpd_curve tuning = FMPD_CURVE(FMPD_COLUMN(packed, .hertz), FMPD_COLUMN(packed, .volts), FMPD_CLAMP, FMPD_CLAMP);

static const struct { float input, output; } ended[] = {{20, 10}, {60, 50}, {92, 100}, {0, 0}};
#define CLAMPED(knots, values) FMPD_CURVE(knots, values, FMPD_CLAMP, FMPD_CLAMP)
static const fmpd_curve terminated = CLAMPED(FMPD_COLUMN(ended, .input), FMPD_COLUMN(ended, .output));
static const fmpd_curve counted = CLAMPED(FMPD_COLUMN_OF(&ended[0], 3, .input), FMPD_COLUMN_OF(&ended[0], 3, .output));

static void integers(void) {
  static const int8_t celsius[] = {20, 100};
  static const uint8_t duty[] = {0, 255, 0, 0}, padded[4] = {20, 100};
  static const uint16_t counts[] = {4000, 0};
  const fmpd_axis_i8 heat = FMPD_AXIS(celsius, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_axis_u8 short_list = FMPD_AXIS(padded, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_axis_u16 falling = FMPD_AXIS(counts, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_even_axis_i32 down = FMPD_INTEGER_EVEN_AXIS(4000, -4000, 2, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_integer_location at[] = {fmpd_locate_i8(&heat, 130), fmpd_locate_u16(&falling, -2), fmpd_locate_u16(&falling, 3200),
                                      fmpd_locate_even_i32(&down, 3200), fmpd_locate_u8(&short_list, 36), fmpd_locate_u8(&short_list, 200)};
  const uint8_t expected[] = {255, 255, 51, 51, 51, 255};
  for (int i = 0; i < 6; i++) assert(fmpd_interpolate_n1_u8(at + i, duty) == expected[i]);
  assert(fmpd_even_axis_check_i32(&down, 2) == FMPD_OK);

  /* Under a negative scale, the knots are -20 and -100. */
  static const float level[] = {0, 80};
  const fmpd_axis_i8 mirrored = FMPD_SCALED_AXIS(celsius, FMPD_EXTEND, FMPD_CLAMP);
  const fmpd_location_f32 places[] = {fmpd_locate_scaled_i8_f32(&mirrored, -1, 0, -60), fmpd_locate_scaled_i8_f32(&mirrored, -1, 0, -180)};
  assert(fmpd_interpolate_n1_f32(places, level) == 40 && fmpd_interpolate_n1_f32(places + 1, level) == 160);

  const fmpd_curve flags = CLAMPED(FMPD_COLUMN(packed, .hertz), FMPD_COLUMN(packed, .flag));
  assert(fmpd_curve_i32(&flags, 3000000000u) == 1 && fmpd_curve_i32(&flags, 1000000000u) == 0);
}

#define EXTREMES(type, least, most) { \
  static const type ends[] = {least, most}; \
  const fmpd_curve same = FMPD_CURVE(FMPD_COLUMN(ends, ), FMPD_COLUMN(ends, ), FMPD_CLAMP, FMPD_CLAMP); \
  assert(fmpd_curve_f64(&same, -1e10) == (double)least && fmpd_curve_f64(&same, 1e10) == (double)most); \
  assert(fmpd_curve_i32(&same, 77) == 77 && fmpd_curve_check(&same, NULL) == FMPD_OK); \
}

int main(void) {
  double slope = 0;
  assert(fmpd_curve_f32(&charge, 3950) == 75 && fmpd_curve_f32(&charge, 5000) == 100 && fmpd_curve_f32(&voltage, -50) == 3700);
  assert(fmpd_curve_gradient_f64(&voltage, 150, &slope) == 4700 && slope == 10);
  assert(fmpd_curve_i32(&tenths, 173000) == -75 && fmpd_curve_i32(&charge, 3950) == INT32_MIN);
  assert(fmpd_curve_f32(&tuning, 2e9f) == 1);
  const float lost = fmpd_curve_f32(&terminated, 40);
  assert(lost != lost && fmpd_curve_f32(&counted, 40) == 30);
  integers();
  EXTREMES(char, CHAR_MIN, CHAR_MAX) EXTREMES(int8_t, INT8_MIN, INT8_MAX) EXTREMES(uint8_t, 0, UINT8_MAX)
  EXTREMES(int16_t, INT16_MIN, INT16_MAX) EXTREMES(uint16_t, 0, UINT16_MAX)
  EXTREMES(int32_t, INT32_MIN, INT32_MAX) EXTREMES(uint32_t, 0, UINT32_MAX)
  return 0;
}
