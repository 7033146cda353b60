/* There is no heap: a call that needs one fails to link. */
MEMORY {
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 64K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(on_reset)

SECTIONS {
    .text : {
        LONG(ORIGIN(RAM) + LENGTH(RAM))
        KEEP(*(.vectors))
        *(.text* .rodata*)
    } > CODE
    .ARM.exidx : { *(.ARM.exidx*) } > CODE
    .data : {
        data_start = .;
        *(.data*)
        data_end = .;
    } > RAM AT > CODE
    data_load = LOADADDR(.data);
    .bss : {
        bss_start = .;
        *(.bss* COMMON)
        bss_end = .;
    } > RAM
}
