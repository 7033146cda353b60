/* The known motion: five seconds at rest, then a sway along and about every axis that repeats each minute. */
#ifndef MOTION_H
#define MOTION_H

#include <stdint.h>

#define DEGREES_PER_RADIAN 57.29578f

struct motion {
    float position_m[3]; /* North, east and down from the origin; so are the next two. */
    float velocity_m_s[3];
    float acceleration_m_s2[3];
    float attitude[4]; /* Scalar first; turns the body into the world. */
    float body_rate_rad_s[3];
};

struct motion motion_at(uint64_t time_us);

void quaternion_from_euler(const float roll_pitch_yaw_rad[3], float attitude[4]);

void rotate_into_body(const float attitude[4], const float world[3], float body[3]);

#endif
