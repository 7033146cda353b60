/* MAVLink framing for the few messages that the stub speaks. It sends version 2 and reads both. */
#ifndef MAVLINK_H
#define MAVLINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SYSTEM_ID = 1, COMPONENT_ID = 1, MAX_PAYLOAD = 255, MAX_FRAME = 280 };

enum message_id {
    HEARTBEAT = 0,
    GPS_RAW_INT = 24,
    RAW_IMU = 27,
    SCALED_PRESSURE = 29,
    ATTITUDE = 30,
    GPS_GLOBAL_ORIGIN = 49,
    COMMAND_LONG = 76,
    COMMAND_ACK = 77,
    TIMESYNC = 111,
    HIL_STATE_QUATERNION = 115,
    NAMED_VALUE_FLOAT = 251,
    ODOMETRY = 331
};

/* Fields are put and taken in wire order, at a cursor. */
struct message {
    uint32_t id;
    size_t cursor;
    uint8_t payload[MAX_PAYLOAD];
};

struct parser {
    size_t count;
    uint8_t bytes[MAX_FRAME];
};

void put_int(struct message *message, int64_t value, size_t width);
void put_float(struct message *message, float value);
uint64_t take_int(struct message *message, size_t width);
float take_float(struct message *message);

void mavlink_send(const struct message *message);

/* Adds one byte. Call mavlink_next until it is false before adding another. */
void mavlink_feed(struct parser *parser, uint8_t byte);

/* Takes the next whole frame of a known message with a good checksum; all else is skipped. */
bool mavlink_next(struct parser *parser, struct message *message);

#endif
