/* Columns of each type and each shape, against known results. It is valid C11 and C++. */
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
  EXTREMES(char, CHAR_MIN, CHAR_MAX) EXTREMES(int8_t, INT8_MIN, INT8_MAX) EXTREMES(uint8_t, 0, UINT8_MAX)
  EXTREMES(int16_t, INT16_MIN, INT16_MAX) EXTREMES(uint16_t, 0, UINT16_MAX)
  EXTREMES(int32_t, INT32_MIN, INT32_MAX) EXTREMES(uint32_t, 0, UINT32_MAX)
  return 0;
}
