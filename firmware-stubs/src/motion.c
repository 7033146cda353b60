#include "motion.h"

#include <math.h>

#define PI 3.14159265f
#define REST_US 5000000u

/* amplitude * sin^4(pi t / period), which leaves rest with no jump in rate or acceleration. */
struct sway {
    float amplitude;
    uint32_t period_s;
};

static const struct sway POSITION_M[3] = {{8, 10}, {-10, 12}, {-4, 15}};
static const struct sway EULER_RAD[3] = {{0.4f, 6}, {-0.3f, 5}, {1.5f, 20}};

/* Writes the value and its first two derivatives. */
static void sway_at(struct sway sway, uint64_t time_us, float result[3]) {
    uint32_t period_us = sway.period_s * 1000000u;
    /* Whole numbers keep the phase exact, however long the stub runs. */
    uint32_t phase_us = time_us < REST_US ? 0 : (uint32_t)((time_us - REST_US) % period_us);
    float angle = PI * (float)phase_us / (float)period_us;
    float rate = PI / (float)sway.period_s;
    float s = sinf(angle);
    float c = cosf(angle);
    result[0] = sway.amplitude * s * s * s * s;
    result[1] = sway.amplitude * rate * 4 * s * s * s * c;
    result[2] = sway.amplitude * rate * rate * 4 * s * s * (3 * c * c - s * s);
}

struct motion motion_at(uint64_t time_us) {
    struct motion motion;
    float euler[3];
    float euler_rate[3];
    for (int axis = 0; axis < 3; axis++) {
        float derivatives[3];
        sway_at(POSITION_M[axis], time_us, derivatives);
        motion.position_m[axis] = derivatives[0];
        motion.velocity_m_s[axis] = derivatives[1];
        motion.acceleration_m_s2[axis] = derivatives[2];
        sway_at(EULER_RAD[axis], time_us, derivatives);
        euler[axis] = derivatives[0];
        euler_rate[axis] = derivatives[1];
    }
    quaternion_from_euler(euler, motion.attitude);
    float level_yaw_rate = euler_rate[2] * cosf(euler[1]);
    motion.body_rate_rad_s[0] = euler_rate[0] - euler_rate[2] * sinf(euler[1]);
    motion.body_rate_rad_s[1] = euler_rate[1] * cosf(euler[0]) + level_yaw_rate * sinf(euler[0]);
    motion.body_rate_rad_s[2] = level_yaw_rate * cosf(euler[0]) - euler_rate[1] * sinf(euler[0]);
    return motion;
}

void quaternion_from_euler(const float roll_pitch_yaw_rad[3], float attitude[4]) {
    float c[3];
    float s[3];
    for (int axis = 0; axis < 3; axis++) {
        c[axis] = cosf(roll_pitch_yaw_rad[axis] / 2);
        s[axis] = sinf(roll_pitch_yaw_rad[axis] / 2);
    }
    attitude[0] = c[0] * c[1] * c[2] + s[0] * s[1] * s[2];
    attitude[1] = s[0] * c[1] * c[2] - c[0] * s[1] * s[2];
    attitude[2] = c[0] * s[1] * c[2] + s[0] * c[1] * s[2];
    attitude[3] = c[0] * c[1] * s[2] - s[0] * s[1] * c[2];
}

void rotate_into_body(const float attitude[4], const float world[3], float body[3]) {
    const float *u = attitude + 1;
    float w = attitude[0];
    float along = u[0] * world[0] + u[1] * world[1] + u[2] * world[2];
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        body[i] = (2 * w * w - 1) * world[i] + 2 * along * u[i] - 2 * w * (u[j] * world[k] - u[k] * world[j]);
    }
}
