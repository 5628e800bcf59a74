import os

env = DefaultEnvironment()
env.Replace(AR="arm-none-eabi-ar", CC="arm-none-eabi-gcc", PROGNAME="firmware.elf", LDSCRIPT_PATH="link.ld")
env.Append(CCFLAGS=["-O2", "-Wall", "-Werror"], LINKFLAGS=["--specs=rdimon.specs", *os.environ["CHIP_FLAGS"].split()])
Default(env.BuildProgram())
