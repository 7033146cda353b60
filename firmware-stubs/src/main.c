/* A stand-in for a flight controller: sends each stream when it is due, and answers what comes in. */
#include "hardware.h"
#include "judge.h"
#include "mavlink.h"
#include "telemetry.h"

enum { SET_MESSAGE_INTERVAL = 511, REQUEST_MESSAGE = 512 };
enum result { ACCEPTED = 0, DENIED = 2, UNSUPPORTED = 3 };
enum { MIN_INTERVAL_US = 1000, MAX_INTERVAL_US = 1000000000 };

static struct stream {
    enum message_id id;
    void (*send)(uint64_t time_us);
    uint32_t default_interval_us;
    uint32_t interval_us; /* 0 while stopped. */
    uint64_t due_us;
} streams[] = {
    {.id = HEARTBEAT, .send = send_heartbeat, .default_interval_us = 1000000},
    {.id = GPS_GLOBAL_ORIGIN, .send = send_origin, .default_interval_us = 1000000},
    {.id = RAW_IMU, .send = send_imu, .default_interval_us = 20000},
    {.id = SCALED_PRESSURE, .send = send_pressure, .default_interval_us = 100000},
    {.id = GPS_RAW_INT, .send = send_gps, .default_interval_us = 200000},
    {.id = HIL_STATE_QUATERNION, .send = send_truth, .default_interval_us = 20000},
    {.id = NAMED_VALUE_FLOAT, .send = send_findings, .default_interval_us = 1000000},
};

static struct stream *const STREAMS_END = streams + sizeof streams / sizeof *streams;

static enum result obey(uint64_t command, float message_id, float interval_us) {
    if (command != SET_MESSAGE_INTERVAL && command != REQUEST_MESSAGE) {
        return UNSUPPORTED;
    }
    struct stream *stream = streams;
    while (stream < STREAMS_END && (float)stream->id != message_id) {
        stream++;
    }
    if (stream == STREAMS_END) {
        return DENIED;
    } else if (command == REQUEST_MESSAGE) {
        stream->send(hardware_time_us());
        return ACCEPTED;
    } else if (interval_us == 0) {
        stream->interval_us = stream->default_interval_us;
    } else if (interval_us < 0) {
        stream->interval_us = 0;
    } else if (interval_us >= MIN_INTERVAL_US && interval_us <= (float)MAX_INTERVAL_US) {
        stream->interval_us = (uint32_t)interval_us;
    } else {
        return DENIED;
    }
    stream->due_us = 0;
    return ACCEPTED;
}

static bool addressed_to_us(struct message *message) {
    uint64_t system = take_int(message, 1);
    uint64_t component = take_int(message, 1);
    return (system == 0 || system == SYSTEM_ID) && (component == 0 || component == COMPONENT_ID);
}

static void answer_command(struct message *request) {
    float message_id = take_float(request);
    float interval_us = take_float(request);
    request->cursor = 7 * sizeof(float);
    uint64_t command = take_int(request, 2);
    if (addressed_to_us(request)) {
        struct message ack = {.id = COMMAND_ACK};
        put_int(&ack, (int64_t)command, 2);
        put_int(&ack, obey(command, message_id, interval_us), 1);
        mavlink_send(&ack);
    }
}

static void answer_timesync(struct message *request, uint64_t now_us) {
    bool is_request = take_int(request, 8) == 0;
    uint64_t their_time_ns = take_int(request, 8);
    if (is_request && addressed_to_us(request)) {
        struct message answer = {.id = TIMESYNC};
        put_int(&answer, (int64_t)(now_us * 1000), 8);
        put_int(&answer, (int64_t)their_time_ns, 8);
        mavlink_send(&answer);
    }
}

static void receive(struct message *message, uint64_t now_us) {
    switch (message->id) {
    case COMMAND_LONG: answer_command(message); break;
    case TIMESYNC: answer_timesync(message, now_us); break;
    case ODOMETRY: judge_odometry(message, now_us); break;
    case ATTITUDE: judge_attitude(message, now_us); break;
    default: break;
    }
}

static void send_if_due(struct stream *stream) {
    uint64_t now_us = hardware_time_us();
    if (stream->interval_us > 0 && now_us >= stream->due_us) {
        stream->send(now_us);
        /* Keeps the beat, and skips what a stall has missed. */
        stream->due_us = now_us - now_us % stream->interval_us + stream->interval_us;
    }
}

int main(void) {
    static struct parser parser;
    static struct message message;
    hardware_init();
    for (struct stream *stream = streams; stream < STREAMS_END; stream++) {
        stream->interval_us = stream->default_interval_us;
    }
    for (;;) {
        for (struct stream *stream = streams; stream < STREAMS_END; stream++) {
            send_if_due(stream);
        }
        int byte = hardware_read_byte();
        if (byte < 0) {
            hardware_idle();
            continue;
        }
        mavlink_feed(&parser, (uint8_t)byte);
        while (mavlink_next(&parser, &message)) {
            receive(&message, hardware_time_us());
        }
    }
}
