/* Bare metal on Arm's MPS2 board with the AN386 image, a Cortex-M4, as QEMU emulates it. */
#include <string.h>

#include "hardware.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define TIMER_CONTROL REGISTER(0x40000000)
#define TIMER_VALUE REGISTER(0x40000004)
#define TIMER_RELOAD REGISTER(0x40000008)
#define UART_DATA REGISTER(0x40004000)
#define UART_STATE REGISTER(0x40004004)
#define UART_CONTROL REGISTER(0x40004008)
#define UART_INTERRUPT_CLEAR REGISTER(0x4000400C)
#define UART_BAUD_DIVIDER REGISTER(0x40004010)
#define SYSTICK_CONTROL REGISTER(0xE000E010)
#define SYSTICK_RELOAD REGISTER(0xE000E014)
#define INTERRUPT_ENABLE REGISTER(0xE000E100)
#define COPROCESSOR_ACCESS REGISTER(0xE000ED88)

enum { TICKS_PER_US = 25, BAUD = 921600, WRITE_TIMEOUT_US = 2000 };
enum { UART_TX = 1, UART_RX = 2, UART_RX_INTERRUPT = 8 };
enum { TIMER_ON = 1, SYSTICK_ON_WITH_INTERRUPT = 7, UART_RX_LINE = 1, FPU_FULL_ACCESS = 0xF << 20 };

static volatile uint8_t received[4096];
static volatile uint32_t received_count;
static volatile uint32_t taken_count;

void hardware_init(void) {
    TIMER_RELOAD = UINT32_MAX;
    TIMER_VALUE = UINT32_MAX;
    TIMER_CONTROL = TIMER_ON;
    SYSTICK_RELOAD = 1000 * TICKS_PER_US - 1;
    SYSTICK_CONTROL = SYSTICK_ON_WITH_INTERRUPT;
    UART_BAUD_DIVIDER = TICKS_PER_US * 1000000 / BAUD;
    UART_CONTROL = UART_TX | UART_RX | UART_RX_INTERRUPT;
    INTERRUPT_ENABLE = UART_RX_LINE;
}

/* A free-running counter, since counted interrupts fall behind when the emulator is busy. It wraps in 171 s. */
uint64_t hardware_time_us(void) {
    static uint64_t ticks;
    ticks += (uint32_t)(UINT32_MAX - TIMER_VALUE - (uint32_t)ticks);
    return ticks / TICKS_PER_US;
}

int hardware_read_byte(void) {
    if (taken_count == received_count) {
        return -1;
    }
    int byte = received[taken_count % sizeof received];
    taken_count++;
    return byte;
}

void hardware_write(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (UART_STATE & UART_TX) {
            uint64_t deadline_us = hardware_time_us() + WRITE_TIMEOUT_US;
            while (UART_STATE & UART_TX) {
                if (hardware_time_us() > deadline_us) {
                    return;
                }
            }
        }
        UART_DATA = bytes[i];
    }
}

void hardware_idle(void) {
    /* Masked, so that a byte that comes after the test still ends the wait. */
    __asm__ volatile("cpsid i" ::: "memory");
    if (taken_count == received_count) {
        __asm__ volatile("wfi");
    }
    __asm__ volatile("cpsie i" ::: "memory");
}

static void on_byte(void) {
    UART_INTERRUPT_CLEAR = UART_RX;
    while (UART_STATE & UART_RX) {
        uint8_t byte = (uint8_t)UART_DATA;
        if (received_count - taken_count < sizeof received) {
            received[received_count % sizeof received] = byte;
            received_count++;
        }
    }
}

/* Only wakes the processor. */
static void on_tick(void) {}

static void on_fault(void) {
    for (;;) {
    }
}

extern char data_load[], data_start[], data_end[], bss_start[], bss_end[];
int main(void);
void on_reset(void);

void on_reset(void) {
    COPROCESSOR_ACCESS |= FPU_FULL_ACCESS;
    __asm__ volatile("dsb\n isb" ::: "memory");
    memcpy(data_start, data_load, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    main();
}

/* From exception 1 on; the linker script puts the initial stack pointer before it. */
__attribute__((section(".vectors"), used)) static void (*const VECTORS[])(void) = {
    [0] = on_reset, [1] = on_fault, [2] = on_fault, [14] = on_tick, [15] = on_byte};
