/* Times the C library beside straight-line C, in f32. times.sh gives each way's jobs their own prefix. */
#include <stdio.h>
#include <time.h>

typedef void job(const void *model, const float *x, float *out);

#define SIZES(X, name) X(name, 2) X(name, 4) X(name, 6) X(name, 8)
#define JOBS(X) SIZES(X, value) SIZES(X, gradient) SIZES(X, hessian) SIZES(X, derivatives)
#define DECLARE(name, n) job fixed_job_##name##_##n, checked_job_##name##_##n, hand_job_##name##_##n;
JOBS(DECLARE)

enum { WAYS = 3, ROUNDS = 500, CALLS = 2000 };
static _Alignas(64) float r[256], x[8], out[256];

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static void contest(const char *name, int n, job *const ways[WAYS]) {
  double best[WAYS] = {1e9, 1e9, 1e9};
  for (int turn = 0; turn < ROUNDS * WAYS; turn++) {
    const double start = nanoseconds();
    for (int call = 0; call < CALLS; call++) ways[turn % WAYS](r, x, out);
    const double each = (nanoseconds() - start) / CALLS;
    if (each < best[turn % WAYS]) best[turn % WAYS] = each;
  }
  printf("| %s, %d | %.1f | %.1f | %.1f |\n", name, n, best[0], best[1], best[2]);
}

int main(void) {
  for (int i = 0; i < 256; i++) r[i] = x[i % 8] = 0.5f + (float)i / 256;
  puts("| From C, `f32`, ns | fixed size | checked | by hand |\n|---|--:|--:|--:|");
#define CONTEST(name, n) contest(#name, n, (job *const[]){fixed_job_##name##_##n, checked_job_##name##_##n, hand_job_##name##_##n});
  JOBS(CONTEST)
  return 0;
}
