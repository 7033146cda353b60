/* A POSIX process on a pseudo-terminal, whose name it prints. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "hardware.h"

static int wire;
static uint64_t boot_us;

static int checked(int result) {
    if (result < 0) {
        perror("cannot open a pseudo-terminal");
        exit(2);
    }
    return result;
}

void hardware_init(void) {
    wire = checked(posix_openpt(O_RDWR | O_NOCTTY));
    checked(grantpt(wire));
    checked(unlockpt(wire));
    checked(fcntl(wire, F_SETFL, O_NONBLOCK));

    /* The far end stays open here, so that it keeps its raw mode between listeners and never hangs up. */
    int far_end = checked(open(ptsname(wire), O_RDWR | O_NOCTTY));
    struct termios mode;
    checked(tcgetattr(far_end, &mode));
    mode.c_iflag = 0;
    mode.c_oflag = 0;
    mode.c_lflag = 0;
    checked(tcsetattr(far_end, TCSANOW, &mode));

    printf("%s\n", ptsname(wire));
    fflush(stdout);
    boot_us = hardware_time_us();
}

uint64_t hardware_time_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000 - boot_us;
}

int hardware_read_byte(void) {
    static uint8_t buffer[512];
    static ssize_t count;
    static ssize_t taken;
    if (taken >= count) {
        count = read(wire, buffer, sizeof buffer);
        taken = 0;
    }
    return taken < count ? buffer[taken++] : -1;
}

void hardware_write(const uint8_t *bytes, size_t count) {
    /* What does not fit is lost, as on a wire that nobody reads. */
    ssize_t written = write(wire, bytes, count);
    (void)written;
}

void hardware_idle(void) {
    struct pollfd readable = {.fd = wire, .events = POLLIN};
    poll(&readable, 1, 1);
}
