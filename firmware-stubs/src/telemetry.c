#include "telemetry.h"

#include <math.h>

#include "mavlink.h"
#include "motion.h"

/* The origin, near Zurich, with its scale, gravity, standard atmosphere and magnetic field for 2027. */
static const int32_t ORIGIN[3] = {474000000, 85500000, 500000}; /* 1e-7 degrees, and millimetres */
static const float ORIGIN_UNITS_PER_M[3] = {89.93828f, 132.46362f, -1000};
static const float GRAVITY_M_S2 = 9.80683f;
static const float PRESSURE_HPA = 954.608f;
static const float PRESSURE_HPA_PER_M = 0.11445f;
static const float FIELD_GAUSS[3] = {0.21527f, 0.01405f, 0.43363f};

static const float GYRO_BIAS_RAD_S[3] = {0.004f, -0.003f, 0.002f};
static const float MILLI_G_PER_M_S2 = 1000 / 9.80665f;

enum { MAV_TYPE_QUADROTOR = 2, MAV_AUTOPILOT_GENERIC = 0, MAV_STATE_STANDBY = 3, GPS_FIX_3D = 3 };

/* Uniform, with this standard deviation, and the same at every boot. */
static float noise(float sigma) {
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return sigma * 3.4641f * ((float)(state >> 8) / 16777216 - 0.5f);
}

static void put_rounded(struct message *message, float value, size_t width) { put_int(message, lroundf(value), width); }

static void put_place(struct message *message, const float position_m[3], float sigma_m) {
    for (int axis = 0; axis < 3; axis++) {
        put_int(message, ORIGIN[axis] + lroundf((position_m[axis] + noise(sigma_m)) * ORIGIN_UNITS_PER_M[axis]), 4);
    }
}

static void specific_force(const struct motion *motion, float body_m_s2[3]) {
    const float *acceleration = motion->acceleration_m_s2;
    float world_m_s2[3] = {acceleration[0], acceleration[1], acceleration[2] - GRAVITY_M_S2};
    rotate_into_body(motion->attitude, world_m_s2, body_m_s2);
}

void send_heartbeat(uint64_t time_us) {
    (void)time_us;
    struct message message = {.id = HEARTBEAT};
    put_int(&message, 0, 4); /* custom_mode */
    put_int(&message, MAV_TYPE_QUADROTOR, 1);
    put_int(&message, MAV_AUTOPILOT_GENERIC, 1);
    put_int(&message, 0, 1); /* base_mode: disarmed */
    put_int(&message, MAV_STATE_STANDBY, 1);
    put_int(&message, 3, 1); /* mavlink_version */
    mavlink_send(&message);
}

void send_origin(uint64_t time_us) {
    struct message message = {.id = GPS_GLOBAL_ORIGIN};
    for (int axis = 0; axis < 3; axis++) {
        put_int(&message, ORIGIN[axis], 4);
    }
    put_int(&message, (int64_t)time_us, 8);
    mavlink_send(&message);
}

void send_imu(uint64_t time_us) {
    struct motion motion = motion_at(time_us);
    float force_m_s2[3];
    float field_gauss[3];
    specific_force(&motion, force_m_s2);
    rotate_into_body(motion.attitude, FIELD_GAUSS, field_gauss);

    struct message message = {.id = RAW_IMU};
    put_int(&message, (int64_t)time_us, 8);
    for (int axis = 0; axis < 3; axis++) {
        put_rounded(&message, (force_m_s2[axis] + noise(0.02f)) * MILLI_G_PER_M_S2, 2);
    }
    for (int axis = 0; axis < 3; axis++) {
        put_rounded(&message, (motion.body_rate_rad_s[axis] + GYRO_BIAS_RAD_S[axis] + noise(0.001f)) * 1000, 2);
    }
    for (int axis = 0; axis < 3; axis++) {
        put_rounded(&message, (field_gauss[axis] + noise(0.002f)) * 1000, 2);
    }
    mavlink_send(&message);
}

void send_pressure(uint64_t time_us) {
    struct message message = {.id = SCALED_PRESSURE};
    put_int(&message, (int64_t)(time_us / 1000), 4);
    put_float(&message, PRESSURE_HPA + (motion_at(time_us).position_m[2] + noise(0.1f)) * PRESSURE_HPA_PER_M);
    put_float(&message, 0);     /* press_diff */
    put_int(&message, 2000, 2); /* temperature, in hundredths of a degree */
    mavlink_send(&message);
}

void send_gps(uint64_t time_us) {
    struct motion motion = motion_at(time_us);
    float north_m_s = motion.velocity_m_s[0] + noise(0.03f);
    float east_m_s = motion.velocity_m_s[1] + noise(0.03f);

    struct message message = {.id = GPS_RAW_INT};
    put_int(&message, (int64_t)time_us, 8);
    put_place(&message, motion.position_m, 0.2f);
    put_int(&message, 80, 2);  /* eph */
    put_int(&message, 120, 2); /* epv */
    put_rounded(&message, hypotf(north_m_s, east_m_s) * 100, 2);
    put_int(&message, (lroundf(atan2f(east_m_s, north_m_s) * DEGREES_PER_RADIAN * 100) + 36000) % 36000, 2);
    put_int(&message, GPS_FIX_3D, 1);
    put_int(&message, 14, 1);  /* satellites_visible */
    put_int(&message, 0, 4);   /* alt_ellipsoid */
    put_int(&message, 300, 4); /* h_acc, in millimetres */
    put_int(&message, 300, 4); /* v_acc */
    put_int(&message, 50, 4);  /* vel_acc */
    mavlink_send(&message);
}

void send_truth(uint64_t time_us) {
    struct motion motion = motion_at(time_us);
    float force_m_s2[3];
    specific_force(&motion, force_m_s2);

    struct message message = {.id = HIL_STATE_QUATERNION};
    put_int(&message, (int64_t)time_us, 8);
    for (int i = 0; i < 4; i++) {
        put_float(&message, motion.attitude[i]);
    }
    for (int axis = 0; axis < 3; axis++) {
        put_float(&message, motion.body_rate_rad_s[axis]);
    }
    put_place(&message, motion.position_m, 0);
    for (int axis = 0; axis < 3; axis++) {
        put_rounded(&message, motion.velocity_m_s[axis] * 100, 2);
    }
    put_int(&message, 0, 4); /* both airspeeds */
    for (int axis = 0; axis < 3; axis++) {
        put_rounded(&message, force_m_s2[axis] * MILLI_G_PER_M_S2, 2);
    }
    mavlink_send(&message);
}
