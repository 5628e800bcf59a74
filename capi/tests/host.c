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
#include "../../tests/lookups/c/known.inc"
#undef real
#undef F

#define real double
#define F(name) name##_f64
#include "known.inc"
#include "../../tests/lookups/c/known.inc"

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

static void exact_integers(void) {
  const uint16_t counts[2] = {0, 1023}, wide[2] = {0, 65535}, slipped[3] = {9, 3, 5}, at[3] = {1, 65535, 7};
  const uint16_t box[8] = {65535, 65535, 65535, 65535, 0, 0, 0, 0};
  const int16_t full[2] = {-32768, 32767}, query = -12345;
  const uint8_t duty[2] = {0, 255};
  const fmpd_axis_u16 sensor = FMPD_AXIS(counts, FMPD_CLAMP, FMPD_CLAMP), side = FMPD_AXIS(wide, FMPD_WRAP, FMPD_WRAP);
  const fmpd_axis_u16 cube[3] = {side, side, side}, turned[2] = {side, FMPD_AXIS(slipped, FMPD_CLAMP, FMPD_CLAMP)};
  const fmpd_axis_i16 whole = FMPD_SCALED_AXIS(full, FMPD_CLAMP, FMPD_EXTEND);
  const fmpd_integer_location inside = fmpd_locate_u16(&sensor, 129), last = fmpd_locate_u16(&sensor, 1023);
  int32_t slopes[3];
  fmpd_knot refused;
  CHECK(fmpd_interpolate_n1_u8(&inside, duty) == 32 && fmpd_interpolate_n1_u8(&last, duty) == 255);
  CHECK(fmpd_lookup_gradient_n1_i16(&whole, full, &query, slopes) == query && slopes[0] == FMPD_SLOPE_ONE);
  CHECK(fmpd_lookup_gradient_n3_u16(cube, box, at, slopes) == 65534 && slopes[0] == -FMPD_SLOPE_ONE && !slopes[2]);
  CHECK(fmpd_lookup_check_u16(cube, 3, 8, NULL) == FMPD_OK && fmpd_lookup_check_i16(&whole, 1, 2, NULL) == FMPD_BAD_OPTION);
  CHECK(fmpd_lookup_check_u16(turned, 2, 6, &refused) == FMPD_KNOT_OUT_OF_ORDER && refused.axis == 1 && refused.position == 2);
  CHECK(fmpd_lookup_check_u16(cube, 4, 16, NULL) == FMPD_TOO_MANY_VARIABLES);
}

/* Each type of scaled knot, and the axes of integers that have no list. */
static void other_kinds(void) {
  const int8_t i8[2] = {-128, 127};
  const uint8_t hundreds[3] = {8, 30, 35}, duty[3] = {0, 20, 31};
  const int16_t i16[2] = {-32768, 32767}, sine[4] = {0, 1000, 0, -1000};
  const uint16_t u16[2] = {0, 65535};
  const fmpd_axis_i8 narrow = FMPD_AXIS(i8, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_axis_u8 rpm = FMPD_SCALED_AXIS(hundreds, FMPD_CLAMP, FMPD_EXTEND);
  const fmpd_axis_i16 wide = FMPD_AXIS(i16, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_axis_u16 turn = FMPD_AXIS(u16, FMPD_WRAP, FMPD_WRAP);
  const fmpd_location_f32 on_knot = fmpd_locate_scaled_u8_f32(&rpm, 100, 0, 3000), beyond = fmpd_locate_scaled_u8_f32(&rpm, 100, 0, 4000);
  CHECK(on_knot.index == 1 && on_knot.weight == 0 && NEAR(fmpd_interpolate_u8_n1_f32(&beyond, duty, 1, 0), 42));
  CHECK(NEAR(fmpd_locate_scaled_i8_f32(&narrow, 4, 1, -256).weight, 0.25) && NEAR(fmpd_locate_scaled_i16_f32(&wide, 4, 1, -65536).weight, 0.25));
  CHECK(NEAR(fmpd_locate_scaled_u16_f32(&turn, 4, 1, -65534).weight, 0.75));

  const uint8_t far[2] = {0, 200}, back[3] = {9, 8, 9};
  const fmpd_axis_u8 long_axis = FMPD_AXIS(far, FMPD_CLAMP, FMPD_CLAMP), turning = FMPD_AXIS(back, FMPD_CLAMP, FMPD_CLAMP);
  fmpd_knot refused;
  CHECK(fmpd_scaled_axis_check_u8(&long_axis, 500, 2, NULL) == FMPD_AXIS_TOO_LONG && fmpd_scaled_axis_check_u8(&long_axis, 327, 2, NULL) == FMPD_OK);
  CHECK(fmpd_scaled_axis_check_i8(&narrow, 257, 3, NULL) == FMPD_WRONG_LENGTH && fmpd_scaled_axis_check_u8(&rpm, 1, 3, NULL) == FMPD_BAD_OPTION);
  CHECK(fmpd_scaled_axis_check_u8_f32(&rpm, 100, 0, 3, NULL) == FMPD_OK && fmpd_scaled_axis_check_i8_f32(&narrow, -1, 0, 2, NULL) == FMPD_OK);
  CHECK(fmpd_scaled_axis_check_i16_f32(&wide, 1, 0, 3, NULL) == FMPD_WRONG_LENGTH && fmpd_scaled_axis_check_u16_f32(&turn, 1e35f, 0, 2, NULL) == FMPD_KNOT_NOT_FINITE);
  CHECK(fmpd_scaled_axis_check_u8_f32(&turning, 1, 0, 3, &refused) == FMPD_KNOT_OUT_OF_ORDER && refused.position == 2);

  static const fmpd_even_axis_i32 phase = FMPD_INTEGER_PERIODIC_AXIS(0, 16384, 4), cold = FMPD_INTEGER_EVEN_AXIS(-40, 30, 3, FMPD_CLAMP, FMPD_CLAMP);
  const fmpd_integer_location at[3] = {fmpd_locate_scaled_u8(&rpm, 100, 3250), fmpd_locate_even_i32(&phase, -8192), fmpd_locate_even_i32(&cold, 5)};
  CHECK(fmpd_interpolate_n1_u8(at, duty) == 26 && fmpd_interpolate_n1_i16(at + 1, sine) == -500 && fmpd_interpolate_n1_u8(at + 2, duty) == 26);
  const fmpd_integer_location last = fmpd_locate_even_i32(&cold, 20);
  CHECK((last.distance == last.width ? last.neighbour : last.index) == 2 && at[2].distance != at[2].width && at[2].index == 1);
  CHECK(fmpd_locate_scaled_i8(&narrow, 257, 0).distance == 128 * 257);
  CHECK(fmpd_even_axis_check_i32(&phase, 4) == FMPD_OK && fmpd_even_axis_check_i32(&cold, 4) == FMPD_WRONG_LENGTH);
}

/* Output k is k*x + y, for every number of outputs that lanes can leave over. */
static void vectors(void) {
  const float knots[2] = {0, 4}, at[2] = {1, 3};
  const fmpd_axis_f32 axes[2] = {FMPD_AXIS(knots, FMPD_CLAMP, FMPD_CLAMP), FMPD_AXIS(knots, FMPD_CLAMP, FMPD_CLAMP)};
  for (size_t outputs = 1; outputs < 18; outputs++) {
    float values[4 * 17], out[18] = {0}, again[18] = {0}, slopes[2 * 18] = {0};
    for (size_t i = 0; i < 4 * outputs; i++) values[i] = (float)(i % outputs) * knots[i / outputs / 2] + knots[i / outputs % 2];
    fmpd_lookup_vector_n2_f32(axes, values, outputs, at, out);
    fmpd_lookup_vector_jacobian_n2_f32(axes, values, outputs, at, again, slopes);
    for (size_t k = 0; k < outputs; k++) CHECK(out[k] == k + 3 && again[k] == k + 3 && slopes[2 * k] == k && slopes[2 * k + 1] == 1);
    CHECK(out[outputs] == 0 && again[outputs] == 0 && slopes[2 * outputs] == 0);
  }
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
  other_kinds();
  exact_integers();
  vectors();
  CHECK(strcmp(fmpd_status_text(FMPD_NULL_POINTER), "A pointer is null.") == 0);
  CHECK(strcmp(fmpd_status_text(1), "The status is unknown.") == 0);
  printf("fmpd %s on %s: %d failures\n", fmpd_version(), fmpd_backend(), failures);
  return failures != 0;
}
