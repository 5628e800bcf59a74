/* Every function of the C library against known results. It is valid C99 and C++. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "fmpd.h"

static int failures;

#define CHECK(condition) \
  ((condition) ? (void)0 : (void)(failures++, printf("%s:%d: %s\n", __FILE__, __LINE__, #condition)))
#define NEAR(found, expected) (fabs((found) - (expected)) < 1e-5)

#define real float
#define F(name) name##_f32
#include "known.inc"
#include "lookups.inc"
#undef real
#undef F

#define real double
#define F(name) name##_f64
#include "known.inc"
#include "lookups.inc"

static void sizes(void) {
  const size_t pair[2] = {2, 0}, twice[2] = {1, 1};
  size_t position = 0;
  for (size_t n = 0; n <= FMPD_MAX_VARIABLES; n++) {
    for (size_t order = 0; order <= n + 1; order++) {
      size_t listed = fmpd_up_to_len(n, order), work = fmpd_work_len(n, order);
      CHECK(order > 4 ? FMPD_UP_TO_LEN(n, order) >= listed : FMPD_UP_TO_LEN(n, order) == listed);
      CHECK(order > 3 ? FMPD_WORK_LEN(n, order) >= work : FMPD_WORK_LEN(n, order) == work);
      CHECK(n > 16 || order > 2 || FMPD_SWEEP_WORK_LEN(n, 5, order) == fmpd_sweep_work_len(n, 5, order));
    }
  }
  CHECK(fmpd_up_to_len(8, 2) == 1 + 8 + 28 && fmpd_work_len(FMPD_MAX_VARIABLES + 1, 1) == 0);
  CHECK(fmpd_up_to_position(3, pair, 2, &position) == FMPD_OK && position == 5);
  CHECK(fmpd_up_to_position(3, twice, 2, &position) == FMPD_BAD_VARIABLE && position == 5);
}

/* A quarter of the way between the extremes of each type. */
static void integers(void) {
  const float knots[2] = {0, 4};
  const fmpd_axis_f32 axis = FMPD_AXIS(knots, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_location_f32 at = fmpd_locate_f32(&axis, 1);
  const int8_t i8[2] = {-128, 127};
  const uint8_t u8[2] = {0, 255};
  const int16_t i16[2] = {-32768, 32767};
  const uint16_t u16[2] = {0, 65535};
  float slope;
  CHECK(fmpd_interpolate_i8_n1_f32(&at, i8, 4, 1) == -256 && fmpd_interpolate_u8_n1_f32(&at, u8, 4, 1) == 256);
  CHECK(fmpd_interpolate_i16_n1_f32(&at, i16, 4, 1) == -65536);
  CHECK(fmpd_interpolate_u16_gradient_n1_f32(&at, u16, 4, 1, &slope) == 65536 && slope == 65535);
}

int main(void) {
  char version[32];
  sprintf(version, "%d.%d.%d", FMPD_VERSION_MAJOR, FMPD_VERSION_MINOR, FMPD_VERSION_PATCH);
  CHECK(strcmp(fmpd_version(), FMPD_VERSION) == 0 && strcmp(version, FMPD_VERSION) == 0);
  sizes();
  known_f32();
  known_f64();
  lookups_f32();
  lookups_f64();
  integers();
  CHECK(strcmp(fmpd_status_text(FMPD_NULL_POINTER), "A pointer is null.") == 0);
  CHECK(strcmp(fmpd_status_text(1), "The status is unknown.") == 0);
  printf("fmpd %s on %s: %d failures\n", fmpd_version(), fmpd_backend(), failures);
  return failures != 0;
}
