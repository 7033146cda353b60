/* All that a port to a new board provides. */
#ifndef HARDWARE_H
#define HARDWARE_H

#include <stddef.h>
#include <stdint.h>

/* Sets up the clock and the serial port. */
void hardware_init(void);

/* Microseconds since boot. Never runs backwards. */
uint64_t hardware_time_us(void);

/* The next byte received, or -1 at once when there is none. */
int hardware_read_byte(void);

/* Sends a frame. May drop it when nobody listens, but must not wait for ever. */
void hardware_write(const uint8_t *bytes, size_t count);

/* May sleep until a byte comes, for a millisecond at most; may also return at once. */
void hardware_idle(void);

#endif
