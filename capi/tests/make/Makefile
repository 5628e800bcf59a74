# The bundle is included before the flags are set, and those write files and read one that is not there yet.
include bundle/fmpd.mk

CC = arm-none-eabi-gcc
CFLAGS = $(CHIP_FLAGS) -O2 -Wall -Werror -include generated.h -MMD -MF"$(@:%.o=%.d)" -DNAME='"a b"' $(FMPD_CFLAGS)

firmware.elf: main.o start.o
	$(CC) $(CHIP_FLAGS) --specs=rdimon.specs -T link.ld -Wl,--fatal-warnings $^ $(FMPD_LIBS) -o $@
main.o start.o: generated.h
generated.h:
	touch $@
libraries:
	@echo $(FMPD_LIBS)
