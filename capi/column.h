/**
 * Fills an fmpd_column, from an array (not a pointer) and what follows `array[i]` to name the field: `.volts`, `[1]`, or
 * nothing. The field is a float, a double, or an integer of up to 32 bits. It needs C11 or C++.
 */
#define FMPD_COLUMN(array, field) \
  {&(array)[0] field, sizeof((array)[0]), sizeof(array) / sizeof((array)[0]) + 0 * FMPD_NO_POINTER_(array), \
   FMPD_TYPE_OF_((array)[0] field)}

/** Fills an fmpd_curve, from two FMPD_COLUMNs and the rules below and above the knots. */
#define FMPD_CURVE(knots, values, below, above) {knots, values, (below), (above)}

/* Private: the fmpd_type of a field, as the size of an array. Any other type does not compile. */
#define FMPD_INTEGER_(type) \
  (sizeof(type) > 4 ? -1 : (sizeof(type) == 4 ? FMPD_INT32 : sizeof(type) == 2 ? FMPD_INT16 : FMPD_INT8) + ((type)-1 > 0))
#define FMPD_TYPES_(integer, real) \
  integer(char) integer(signed char) integer(unsigned char) integer(short) integer(unsigned short) integer(int) \
  integer(unsigned) integer(long) integer(unsigned long) real(float, FMPD_FLOAT) \
  real(double, sizeof(double) == 8 ? FMPD_DOUBLE : FMPD_FLOAT)
#define FMPD_INTEGER_CASE_(type) FMPD_CASE_(type, FMPD_INTEGER_(type))
#if defined __cplusplus
#define FMPD_CASE_(type, kind) template <> struct fmpd_type_of_a_column<type> { static const int size = (kind); };
extern "C++" {
template <class T> struct fmpd_type_of_a_column;
FMPD_TYPES_(FMPD_INTEGER_CASE_, FMPD_CASE_)
template <class T> char (&fmpd_type_of_(const T *))[fmpd_type_of_a_column<T>::size];
}
#define FMPD_TYPE_OF_(entry) sizeof(fmpd_type_of_(&entry))
#else
#define FMPD_CASE_(type, kind) , type : (kind)
#define FMPD_TYPE_OF_(entry) sizeof(char[_Generic(entry FMPD_TYPES_(FMPD_INTEGER_CASE_, FMPD_CASE_))])
#endif

