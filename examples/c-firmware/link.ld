/* The boards that QEMU emulates. boards.txt has the addresses that differ. */
MEMORY {
  VECTORS (r) : ORIGIN = DEFINED(vector_start) ? vector_start : 0, LENGTH = 0x100
  FLASH (rx) : ORIGIN = (DEFINED(flash_start) ? flash_start : 0) + 0x100, LENGTH = 2M - 0x100
  RAM (rw) : ORIGIN = DEFINED(ram_start) ? ram_start : 0x20000000, LENGTH = 512K
}

ENTRY(reset)

SECTIONS {
  .vectors : { KEEP(*(.vectors)) } > VECTORS
  /* Each function starts a line of flash, so that its cycles do not depend on the code before it. */
  .text : SUBALIGN(16) { *(.text .text.*) } > FLASH
  .rodata : { KEEP(*(.init)) KEEP(*(.fini)) *(.rodata .rodata.* .eh_frame) } > FLASH
  .init_array : { __init_array_start = .; KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array)) __init_array_end = .; } > FLASH
  .ARM.exidx : { __exidx_start = .; *(.ARM.exidx*) __exidx_end = .; } > FLASH
  /* The emulator loads this section straight into RAM. */
  .data : { *(.data .data.*) } > RAM
  .bss : { __bss_start__ = .; *(.bss .bss.* COMMON) __bss_end__ = .; } > RAM
  end = ALIGN(8);
  __end__ = end;
  stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
