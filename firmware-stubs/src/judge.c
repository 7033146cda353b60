#include "judge.h"

#include <math.h>
#include <string.h>

#include "motion.h"

enum { FRAME_LOCAL_NED = 1, FRAME_BODY_FRD = 12, FRAME_LOCAL_FRD = 20, COVARIANCE_ENTRIES = 21, NAME_BYTES = 10 };

static const float NORM_TOLERANCE = 1e-4f;

static uint32_t bad_frames;

static struct findings {
    uint32_t odometry_count;
    uint32_t attitude_count;
    uint32_t bad_count;
    uint64_t round_trip_sum_us;
    float position_error_m;
    float attitude_error_deg;
} found;

/* Whether every one is finite. */
static bool take_floats(struct message *message, float *values, int count) {
    bool finite = true;
    for (int i = 0; i < count; i++) {
        values[i] = take_float(message);
        finite = finite && isfinite(values[i]);
    }
    return finite;
}

/* The distance from a to sign * b. */
static float distance(const float *a, float sign, const float *b, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
        sum += (a[i] - sign * b[i]) * (a[i] - sign * b[i]);
    }
    return sqrtf(sum);
}

static void compare_attitude(const float attitude[4], const struct motion *truth) {
    /* The chord between unit quaternions is twice the sine of a quarter of the turn. */
    float chord = fminf(distance(attitude, 1, truth->attitude, 4), distance(attitude, -1, truth->attitude, 4));
    found.attitude_error_deg = fmaxf(found.attitude_error_deg, 4 * asinf(chord / 2) * DEGREES_PER_RADIAN);
}

void judge_odometry(struct message *message, uint64_t now_us) {
    float position_m[3];
    float attitude[4];
    float twist[6];
    float pose_covariance[COVARIANCE_ENTRIES];
    uint64_t stamp_us = take_int(message, 8);
    bool good = take_floats(message, position_m, 3) && take_floats(message, attitude, 4) &&
                take_floats(message, twist, 6) && take_floats(message, pose_covariance, COVARIANCE_ENTRIES);
    message->cursor += COVARIANCE_ENTRIES * sizeof(float);
    uint64_t frame = take_int(message, 1);
    good = good && (frame == FRAME_LOCAL_NED || frame == FRAME_LOCAL_FRD) && take_int(message, 1) == FRAME_BODY_FRD;
    if (!good || stamp_us > now_us || pose_covariance[0] <= 0 ||
        fabsf(distance(attitude, 0, attitude, 4) - 1) > NORM_TOLERANCE) {
        found.bad_count++;
        return;
    }
    struct motion truth = motion_at(stamp_us);
    found.odometry_count++;
    found.round_trip_sum_us += now_us - stamp_us;
    found.position_error_m = fmaxf(found.position_error_m, distance(position_m, 1, truth.position_m, 3));
    compare_attitude(attitude, &truth);
}

void judge_attitude(struct message *message, uint64_t now_us) {
    /* The stamp wraps after 49 days; its age does not. */
    uint32_t age_ms = (uint32_t)(now_us / 1000) - (uint32_t)take_int(message, 4);
    float angles_and_rates[6];
    if (!take_floats(message, angles_and_rates, 6) || age_ms > INT32_MAX || age_ms > now_us / 1000) {
        found.bad_count++;
        return;
    }
    float attitude[4];
    quaternion_from_euler(angles_and_rates, attitude);
    struct motion truth = motion_at((now_us / 1000 - age_ms) * 1000);
    found.attitude_count++;
    compare_attitude(attitude, &truth);
}

static void send_value(uint64_t time_us, const char *name, float value) {
    struct message message = {.id = NAMED_VALUE_FLOAT};
    put_int(&message, (int64_t)(time_us / 1000), 4);
    put_float(&message, value);
    memcpy(message.payload + message.cursor, name, strlen(name));
    message.cursor += NAME_BYTES;
    mavlink_send(&message);
}

void send_findings(uint64_t time_us) {
    bad_frames += found.bad_count;
    if (found.odometry_count > 0) {
        send_value(time_us, "rtt_ms", (float)found.round_trip_sum_us / (float)found.odometry_count / 1000);
        send_value(time_us, "pos_err_m", found.position_error_m);
    }
    if (found.odometry_count + found.attitude_count > 0) {
        send_value(time_us, "att_err", found.attitude_error_deg);
    }
    if (found.odometry_count + found.attitude_count + found.bad_count > 0) {
        send_value(time_us, "bad_frames", (float)bad_frames);
    }
    found = (struct findings){0};
}
