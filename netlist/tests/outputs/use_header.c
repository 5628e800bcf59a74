/* Uses a header from `fmpd-netlist --header filter.h`. */
#include <stdio.h>

#include "filter.h"
#include "fmpd.h"

enum { N = FILTER_VARIABLES, WORK_LEN = FMPD_SWEEP_WORK_LEN(N, FILTER_POWERS, 1) };

int main(void) {
  static const char *const names[N] = FILTER_NAMES;
  static const float nominal[N] = FILTER_NOMINAL, x[N] = {1, 1, 1, 1, 1};
  static fmpd_complex_f32 work[WORK_LEN], h, sensitivities[N];
  static fmpd_sweep_f32 sweep;
  const fmpd_complex_f32 s = {0, 6.2831853f * 1000 / FILTER_OMEGA};

  if (fmpd_sweep_init_f32(&sweep, filter_numerator, FILTER_NUMERATOR_LEN, filter_denominator,
                          FILTER_DENOMINATOR_LEN, x, N, 1, work, WORK_LEN) != FMPD_OK ||
      fmpd_sweep_sensitivities_f32(&sweep, s, N, &h, sensitivities) != FMPD_OK) {
    return 1;
  }
  printf("%s %g: H = %.4f %+.4fj, sensitivity %.4f %+.4fj\n", names[0], (double)nominal[0], (double)h.re,
         (double)h.im, (double)sensitivities[0].re, (double)sensitivities[0].im);
  return 0;
}
