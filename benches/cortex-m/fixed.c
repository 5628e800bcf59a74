/* The jobs through the C library's functions of a fixed size. */
#include "fmpd.h"
#include "jobs.h"

#define value(n) fmpd_value_n##n##_f32(model, x)
#define gradient(n) fmpd_gradient_n##n##_f32(model, x, out + 1)
#define hessian(n) fmpd_hessian_n##n##_f32(model, x, out + 1, out + 1 + n)
#define derivatives(n) fmpd_derivatives_n##n##_f32(model, x, out)

#define DEFINE(name, n) JOB(name, n) { out[0] = name(n); }
SMALL_JOBS(DEFINE)
