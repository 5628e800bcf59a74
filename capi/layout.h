/*
 * Private: the library reads these structs with their natural layout, which -fpack-struct and #pragma pack change.
 * A struct has that layout if it is aligned as its members are. C99 without gcc's extensions can check only sizes.
 */
#ifndef FMPD_NO_CHIP_CHECK
#if defined __cplusplus && __cplusplus >= 201103L
#define FMPD_ALIGNED_AS_(type, member) (alignof(type) >= alignof(member))
#elif !defined __cplusplus && (defined __GNUC__ || defined __clang__)
#define FMPD_ALIGNED_AS_(type, member) (__extension__ _Alignof(type) >= __extension__ _Alignof(member))
#elif defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L
#define FMPD_ALIGNED_AS_(type, member) (_Alignof(type) >= _Alignof(member))
#else
#define FMPD_ALIGNED_AS_(type, member) 1
#endif
#define FMPD_LAYOUT_(type, first, second, size) \
  typedef char type##_must_not_be_packed \
      [FMPD_ALIGNED_AS_(type, first) && FMPD_ALIGNED_AS_(type, second) && sizeof(type) >= (size) ? 1 : -1]
FMPD_LAYOUT_(fmpd_axis_f32, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_f64, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_i8, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_u8, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_i16, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_axis_u16, size_t, uint8_t, 3 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_even_axis_f32, size_t, float, 3 * sizeof(size_t) + 3 * sizeof(float));
FMPD_LAYOUT_(fmpd_even_axis_f64, size_t, double, 3 * sizeof(size_t) + 3 * sizeof(double));
FMPD_LAYOUT_(fmpd_even_axis_i32, size_t, uint32_t, 3 * sizeof(size_t) + 12);
FMPD_LAYOUT_(fmpd_column, size_t, uint8_t, 4 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_curve, size_t, uint8_t, 9 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_knot, size_t, size_t, 2 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_integer_location, size_t, uint32_t, 3 * sizeof(size_t) + 8);
FMPD_LAYOUT_(fmpd_location_f32, size_t, float, 3 * sizeof(size_t) + 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_table_f32, size_t, float, 72 * sizeof(size_t) + 32 * sizeof(float));
FMPD_LAYOUT_(fmpd_sweep_f32, size_t, size_t, 20 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_complex_f32, float, float, 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_bode_f32, float, float, 2 * sizeof(float));
FMPD_LAYOUT_(fmpd_location_f64, size_t, double, 3 * sizeof(size_t) + 2 * sizeof(double));
FMPD_LAYOUT_(fmpd_table_f64, size_t, double, 72 * sizeof(size_t) + 32 * sizeof(double));
FMPD_LAYOUT_(fmpd_sweep_f64, size_t, size_t, 20 * sizeof(size_t));
FMPD_LAYOUT_(fmpd_complex_f64, double, double, 2 * sizeof(double));
FMPD_LAYOUT_(fmpd_bode_f64, double, double, 2 * sizeof(double));
#endif

