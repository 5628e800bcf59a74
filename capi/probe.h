/* Private: names the first row of chips.txt whose needs this compiler meets. Make and PlatformIO preprocess it. CMake
 * compiles it, and can read the symbol in any format of object. A test in xtask/src/needs prints these lines anew. */
#include "needs.h"
#if 0
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_HARD && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_V8 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU && defined FMPD_HAS_DOUBLE && defined FMPD_HAS_HELIUM
#define FMPD_BUILD fmpd_build_cortex_m55_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_HARD && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU && defined FMPD_HAS_DOUBLE
#define FMPD_BUILD fmpd_build_cortex_m7_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_HARD && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_V8 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_cortex_m33_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_SOFT && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_V8 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_cortex_m33_softfp_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_HARD && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_cortex_m4f_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_SOFT && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_DSP && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_cortex_m4f_softfp_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_HARD && defined FMPD_HAS_THUMB2 && defined FMPD_HAS_V8 && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_cortex_m33_nodsp_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_SOFT && defined FMPD_HAS_THUMB2
#define FMPD_BUILD fmpd_build_cortex_m3_END
#elif defined FMPD_HAS_CORTEX_M && defined FMPD_HAS_SOFT
#define FMPD_BUILD fmpd_build_cortex_m0_END
#elif defined FMPD_HAS_RV32 && defined FMPD_HAS_HARD && defined FMPD_HAS_MULTIPLY && defined FMPD_HAS_COMPRESSED && defined FMPD_HAS_FPU
#define FMPD_BUILD fmpd_build_rv32imafc_END
#elif defined FMPD_HAS_RV32 && defined FMPD_HAS_SOFT && defined FMPD_HAS_MULTIPLY && defined FMPD_HAS_COMPRESSED
#define FMPD_BUILD fmpd_build_rv32imac_END
#elif defined FMPD_HAS_LINUX && defined FMPD_HAS_X86_64
#define FMPD_BUILD fmpd_build_linux_x86_64_END
#elif defined FMPD_HAS_LINUX && defined FMPD_HAS_ARM64
#define FMPD_BUILD fmpd_build_linux_arm64_END
#elif defined FMPD_HAS_MACOS && defined FMPD_HAS_X86_64
#define FMPD_BUILD fmpd_build_macos_x86_64_END
#elif defined FMPD_HAS_MACOS && defined FMPD_HAS_ARM64
#define FMPD_BUILD fmpd_build_macos_arm64_END
#elif defined FMPD_HAS_MINGW && defined FMPD_HAS_X86_64
#define FMPD_BUILD fmpd_build_windows_mingw_END
#elif defined FMPD_HAS_MSVC && defined FMPD_HAS_X86_64
#define FMPD_BUILD fmpd_build_windows_msvc_END
#else
#define FMPD_BUILD fmpd_no_build
#endif
extern char FMPD_BUILD;
char FMPD_BUILD = 1;
