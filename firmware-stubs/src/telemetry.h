/* What the stub tells of itself: each function sends one message for that moment. */
#ifndef TELEMETRY_H
#define TELEMETRY_H

#include <stdint.h>

void send_heartbeat(uint64_t time_us);
void send_origin(uint64_t time_us);
void send_imu(uint64_t time_us);
void send_pressure(uint64_t time_us);
void send_gps(uint64_t time_us);
void send_truth(uint64_t time_us);

#endif
