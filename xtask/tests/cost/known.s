@ Functions whose costs are known by hand. Each line has its cycles with no wait states.
  .syntax unified
  .thumb
  .macro function name
  .section .text.\name, "ax"
  .global \name
  .type \name, %function
\name:
  .endm

function count_down         @ 2 instructions for each of r0 turns, and 1. It branches to its own start.
1:subs r0, #1               @ 1
  bne 1b                    @ 1, and 1 if taken
  bx lr                     @ 3
  .size count_down, . - count_down

function outer              @ 7 instructions, and the 7 of its call. 28 bytes of stack, and 16 + 6 of flash.
  push {r4, r5, lr}         @ 4
  sub sp, #16               @ 1
  movs r0, #3               @ 1
  bl count_down             @ 2, and 11
  add sp, #16               @ 1
  nop                       @ 1
  pop {r4, r5, pc}          @ 6
  .size outer, . - outer

function tail               @ Its return is that of count_down.
  movs r0, #1               @ 1
  b.w count_down            @ 2, and 5
  .size tail, . - tail

function recursive          @ 5 instructions for each of r0 levels, less the last call.
  push {r4, lr}
  subs r0, #1
  beq 1f
  bl recursive
1:pop {r4, pc}
  .size recursive, . - recursive

function each_rule          @ 23 instructions, and 69 cycles.
  vpush {d8-d9}             @ 5
  mov r0, sp                @ 1
  vldr s0, [r0, #4]         @ 3: its address was just computed
  ldr r1, [r0]              @ 1: after a load
  ldrd r2, r3, [r0]         @ 3: it overlaps nothing
  ldr r1, [r0]              @ 2: nor does what follows it
  str r0, [r0, #4]          @ 0: after a load
  ldr r1, [r0, #4]          @ 2: nothing overlaps a store
  ldr r2, [r1]              @ 2: its address was just loaded
  movs r2, #4               @ 1
  udiv r3, r2, r2           @ 12
  str r3, [r0, r2]          @ 2
  vldmia r0, {s1-s3}        @ 4
  vmul.f32 s4, s0, s1       @ 1
  vadd.f32 s5, s4, s2       @ 2: it waits for s4
  vmla.f32 s5, s0, s1       @ 3: it reads its addend late
  vdiv.f32 s5, s0, s1       @ 14
  vstr s5, [r0]             @ 3
  vstr d0, [r0]             @ 2
  cmp r0, r0                @ 1
  str r0, [r0]              @ 1: a comparison computes no address
  add sp, #16               @ 1
  bx lr                     @ 3
  .size each_rule, . - each_rule

@ A loop of `bytes`, which runs twice. It has one cycle for each 4 bytes.
  .macro twice name, bytes
function \name
1:.rept \bytes / 4 - 2
  nop.w
  .endr
  subs.w r0, #1
  bne.w 1b
  bx lr
  .size \name, . - \name
  .endm
  twice cached, 512
  twice uncached, 2048

function beside_fpu         @ 9 instructions, and 23 cycles.
  vdiv.f32 s0, s1, s2       @ 14, with the next three underneath
  cmp r0, r0
  it ne
  udivne r0, r0, r0         @ Skipped, it takes one cycle and not 12.
  vadd.f32 s3, s0, s0       @ 2: it waits for s0
  vfma.f32 s4, s1, s2       @ 3, with the branch underneath
  b 1f
  nop
1:vmov.f32 s5, s1           @ 1
  bx lr                     @ 3
  .size beside_fpu, . - beside_fpu

function unaligned          @ 3 instructions, and 7 cycles.
  b 1f                      @ 3: its target has 32 bits, and is not aligned
  nop
  nop
1:nop.w                     @ 1
  bx lr                     @ 3
  .size unaligned, . - unaligned

function walk               @ Loads r1 words, r2 bytes apart from r0, and then the same again.
  movs r3, #2
1:mov ip, r1
  push {r0}
2:vldr s0, [r0]
  add r0, r2
  subs ip, #1
  bne 2b
  pop {r0}
  subs r3, #1
  bne 1b
  bx lr
  .size walk, . - walk

function no_size            @ 8 bytes with its literal. The table after it is not code.
  .balign 4
  ldr r0, 1f
  bx lr
1:.word 7
  .fill 100, 4, 1

  .data
  .balign 4
  .global in_ram
  .type in_ram, %function
in_ram:                     @ 65 instructions, and 67 cycles with any flash.
  .rept 64
  nop.w
  .endr
  bx lr
  .size in_ram, . - in_ram

function interrupted        @ 4 instructions, with a handler after the second.
  nop
  svc 0
  nop
  bx lr
  .size interrupted, . - interrupted

function handler
  push {r4, lr}
  pop {r4, pc}
  .size handler, . - handler

function faulty
  udf 0
  .size faulty, . - faulty

function endless
  b endless
  .size endless, . - endless
