/* Private: what a build of the library may need, and whether this compiler's target has it. */
#if defined __ARM_ARCH_PROFILE && __ARM_ARCH_PROFILE == 'M' && !defined __ARM_BIG_ENDIAN
#define FMPD_HAS_CORTEX_M 1
#endif
#if defined __arm__ && defined __ARM_BIG_ENDIAN
#define FMPD_HAS_ARM32_BIG_ENDIAN 1
#elif defined __arm__
#define FMPD_HAS_ARM32 1
#endif
#if defined __ARM_ARCH_PROFILE && __ARM_ARCH_PROFILE == 'R'
#define FMPD_HAS_CORTEX_R 1
#elif defined __ARM_ARCH_PROFILE && __ARM_ARCH_PROFILE == 'A'
#define FMPD_HAS_CORTEX_A 1
#endif
#if defined __riscv_32e || defined __riscv_abi_rve
#define FMPD_HAS_RV32E 1
#elif defined __riscv_xlen && __riscv_xlen == 32
#define FMPD_HAS_RV32 1
#elif defined __riscv_xlen
#define FMPD_HAS_RV64 1
#endif
/* Whether floats are passed in their own registers. */
#if defined __ARM_PCS_VFP || defined __riscv_float_abi_single
#define FMPD_HAS_HARD 1
#elif defined __riscv_float_abi_double
#define FMPD_HAS_HARD_DOUBLE 1
#else
#define FMPD_HAS_SOFT 1
#endif
#if defined __ARM_FP || defined __riscv_flen
#define FMPD_HAS_FPU 1
#endif
#if defined __ARM_FP && __ARM_FP & 8
#define FMPD_HAS_DOUBLE 1
#endif
#if defined __ARM_ARCH_ISA_THUMB && __ARM_ARCH_ISA_THUMB >= 2
#define FMPD_HAS_THUMB2 1
#endif
#if defined __ARM_ARCH && __ARM_ARCH >= 5
#define FMPD_HAS_V5 1
#endif
#if defined __ARM_ARCH && __ARM_ARCH >= 6
#define FMPD_HAS_V6 1
#endif
#if defined __ARM_ARCH && __ARM_ARCH >= 7
#define FMPD_HAS_V7 1
#endif
#if defined __ARM_ARCH && __ARM_ARCH >= 8
#define FMPD_HAS_V8 1
#endif
#ifdef __ARM_FEATURE_DSP
#define FMPD_HAS_DSP 1
#endif
#ifdef __ARM_FEATURE_MVE
#define FMPD_HAS_INTEGER_HELIUM 1
#endif
#if defined __ARM_FEATURE_MVE && __ARM_FEATURE_MVE & 2
#define FMPD_HAS_HELIUM 1
#endif
#ifdef __riscv_div
#define FMPD_HAS_MULTIPLY 1
#endif
#if defined __riscv_compressed || defined __riscv_zca
#define FMPD_HAS_COMPRESSED 1
#endif
#if defined __x86_64__ || defined _M_X64
#define FMPD_HAS_X86_64 1
#elif defined __aarch64__ && defined __ARM_BIG_ENDIAN
#define FMPD_HAS_ARM64_BIG_ENDIAN 1
#elif defined __aarch64__
#define FMPD_HAS_ARM64 1
#endif
#ifdef __linux__
#define FMPD_HAS_LINUX 1
#elif defined __APPLE__
#define FMPD_HAS_MACOS 1
#elif defined __MINGW32__
#define FMPD_HAS_MINGW 1
#elif defined _MSC_VER
#define FMPD_HAS_MSVC 1
#endif
