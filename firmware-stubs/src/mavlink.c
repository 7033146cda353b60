#include "mavlink.h"

#include <string.h>

#include "hardware.h"

enum { MAGIC_V1 = 0xFE, MAGIC_V2 = 0xFD, HEADER_V1 = 6, HEADER_V2 = 10, CHECKSUM_BYTES = 2 };

/* Seeds the checksum with the message's layout; -1 for a message that the stub does not know. */
static int crc_extra(uint32_t id) {
    switch (id) {
    case HEARTBEAT: return 50;
    case GPS_RAW_INT: return 24;
    case RAW_IMU: return 144;
    case SCALED_PRESSURE: return 115;
    case ATTITUDE: return 39;
    case GPS_GLOBAL_ORIGIN: return 39;
    case COMMAND_LONG: return 152;
    case COMMAND_ACK: return 143;
    case TIMESYNC: return 34;
    case HIL_STATE_QUATERNION: return 4;
    case NAMED_VALUE_FLOAT: return 170;
    case ODOMETRY: return 91;
    default: return -1;
    }
}

/* CRC-16/MCRF4XX of the frame after its first byte, and of the extra byte. */
static unsigned checksum(const uint8_t *frame, size_t end, uint32_t id) {
    unsigned crc = 0xFFFF;
    for (size_t at = 1; at <= end; at++) {
        crc ^= at < end ? frame[at] : (unsigned)crc_extra(id);
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ 0x8408 : crc >> 1;
        }
    }
    return crc;
}

void put_int(struct message *message, int64_t value, size_t width) {
    for (size_t i = 0; i < width; i++) {
        message->payload[message->cursor++] = (uint8_t)((uint64_t)value >> 8 * i);
    }
}

void put_float(struct message *message, float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_int(message, bits, sizeof bits);
}

uint64_t take_int(struct message *message, size_t width) {
    uint64_t value = 0;
    for (size_t i = 0; i < width; i++) {
        value |= (uint64_t)message->payload[message->cursor++] << 8 * i;
    }
    return value;
}

float take_float(struct message *message) {
    uint32_t bits = (uint32_t)take_int(message, sizeof bits);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

void mavlink_send(const struct message *message) {
    static uint8_t sequence;
    size_t length = message->cursor;
    while (length > 1 && message->payload[length - 1] == 0) {
        length--;
    }
    uint8_t frame[MAX_FRAME] = {MAGIC_V2,
                                (uint8_t)length,
                                0,
                                0,
                                sequence++,
                                SYSTEM_ID,
                                COMPONENT_ID,
                                (uint8_t)message->id,
                                (uint8_t)(message->id >> 8),
                                0};
    memcpy(frame + HEADER_V2, message->payload, length);
    size_t end = HEADER_V2 + length;
    unsigned crc = checksum(frame, end, message->id);
    frame[end] = (uint8_t)crc;
    frame[end + 1] = (uint8_t)(crc >> 8);
    hardware_write(frame, end + CHECKSUM_BYTES);
}

void mavlink_feed(struct parser *parser, uint8_t byte) { parser->bytes[parser->count++] = byte; }

static void discard(struct parser *parser, size_t count) {
    parser->count -= count;
    memmove(parser->bytes, parser->bytes + count, parser->count);
}

/* A false start costs one byte, so a frame that begins inside it is still found. A signature is skipped as junk. */
bool mavlink_next(struct parser *parser, struct message *message) {
    const uint8_t *bytes = parser->bytes;
    for (; parser->count > 0; discard(parser, 1)) {
        if (bytes[0] != MAGIC_V1 && bytes[0] != MAGIC_V2) {
            continue;
        }
        size_t header = bytes[0] == MAGIC_V2 ? HEADER_V2 : HEADER_V1;
        if (parser->count < header) {
            return false;
        }
        uint32_t id = header == HEADER_V1 ? bytes[5] : bytes[7] | (uint32_t)bytes[8] << 8 | (uint32_t)bytes[9] << 16;
        if (crc_extra(id) < 0) {
            continue;
        }
        size_t end = header + bytes[1];
        if (parser->count < end + CHECKSUM_BYTES) {
            return false;
        }
        if (checksum(bytes, end, id) == (bytes[end] | (unsigned)bytes[end + 1] << 8)) {
            *message = (struct message){.id = id};
            memcpy(message->payload, bytes + header, bytes[1]);
            discard(parser, end + CHECKSUM_BYTES);
            return true;
        }
    }
    return false;
}
