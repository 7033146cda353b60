/* A complementary filter for hilrig to judge, on a little-endian POSIX system: ./estimator PORT */
#include <arpa/inet.h>
#include <math.h>
#include <netinet/tcp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { PING = 4, GPS_RAW_INT = 24, RAW_IMU = 27, SCALED_PRESSURE = 29, HIGHRES_IMU = 105, ODOMETRY = 331 };
enum { PING_CRC_EXTRA = 237, ODOMETRY_CRC_EXTRA = 91, LOCAL_NED = 1, SAMPLES_TO_LEVEL = 100 };
static const double GRAVITY = 9.80665, EARTH_RADIUS_M = 6371000, DEGREE = 0.017453292519943295;

/* The filter integrates the IMU in north, east and down, and leans towards GPS, barometer and compass. */
static uint64_t time_us;
static double samples, attitude[4] = {1, 0, 0, 0}, velocity[3], position[3];

static void to_world(const double body[3], double world[3]) {
    const double w = attitude[0], x = attitude[1], y = attitude[2], z = attitude[3];
    world[0] = (1 - 2 * (y * y + z * z)) * body[0] + 2 * (x * y - w * z) * body[1] + 2 * (x * z + w * y) * body[2];
    world[1] = 2 * (x * y + w * z) * body[0] + (1 - 2 * (x * x + z * z)) * body[1] + 2 * (y * z - w * x) * body[2];
    world[2] = 2 * (x * z - w * y) * body[0] + 2 * (y * z + w * x) * body[1] + (1 - 2 * (x * x + y * y)) * body[2];
}

/* Turns the attitude by a rotation vector about north, east and down. */
static void turn(double north, double east, double down) {
    const double angle = sqrt(north * north + east * east + down * down);
    const double scale = angle > 0 ? sin(angle / 2) / angle : 0;
    const double a[4] = {cos(angle / 2), north * scale, east * scale, down * scale};
    const double b[4] = {attitude[0], attitude[1], attitude[2], attitude[3]};
    attitude[0] = a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
    attitude[1] = a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2];
    attitude[2] = a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1];
    attitude[3] = a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0];
}

/* The values are three each of acceleration, rate and magnetic field. */
static void imu(uint64_t stamp_us, const double values[9]) {
    const double dt = stamp_us > time_us ? fmin((double)(stamp_us - time_us) / 1e6, 0.1) : 0;
    double rate[3], force[3], field[3];
    time_us = stamp_us;
    samples++;
    to_world(values + 3, rate);
    turn(rate[0] * dt, rate[1] * dt, rate[2] * dt);
    to_world(values, force);
    if (samples < SAMPLES_TO_LEVEL) { /* The vehicle starts at rest, where the force points up. */
        turn(-force[1] / GRAVITY / samples, force[0] / GRAVITY / samples, 0);
    }
    to_world(values + 6, field);
    if (field[0] != 0 || field[1] != 0) { /* This takes magnetic north for true north. */
        turn(0, 0, -atan2(field[1], field[0]) * fmax(0.5 * dt, pow(samples, -0.75)));
    }
    force[2] += GRAVITY;
    for (int axis = 0; axis < 3; axis++) {
        velocity[axis] += force[axis] * dt;
        position[axis] += velocity[axis] * dt;
    }
}

static void gps(double latitude, double longitude, double speed, double course) {
    static double first[2] = {NAN, NAN};
    if (isnan(first[0])) {
        first[0] = latitude;
        first[1] = longitude;
    }
    const double measured[2] = {(latitude - first[0]) * EARTH_RADIUS_M,
                                remainder(longitude - first[1], 360 * DEGREE) * EARTH_RADIUS_M * cos(latitude)};
    const double lacking[2] = {speed * cos(course) - velocity[0], speed * sin(course) - velocity[1]};
    for (int axis = 0; axis < 2; axis++) {
        position[axis] += 0.1 * (measured[axis] - position[axis]);
        velocity[axis] += 0.2 * lacking[axis];
    }
    /* A tilt error lets gravity into the velocity, so a velocity error tells of one. */
    turn(0.008 * lacking[1], -0.008 * lacking[0], 0);
}

static void barometer(double pressure_hpa) {
    static double first_height_m = NAN;
    const double height_m = 44330 * (1 - pow(pressure_hpa / 1013.25, 0.1903));
    first_height_m = isnan(first_height_m) ? height_m : first_height_m;
    const double lacking = first_height_m - height_m - position[2];
    position[2] += 0.1 * lacking;
    velocity[2] += 0.1 * lacking;
}

/* MAVLink puts the largest fields first, so these structures need no packing. */
union payload {
    struct {
        uint64_t time_us;
        uint32_t sequence;
        uint8_t target_system, target_component;
    } ping;
    struct {
        uint64_t time_us;
        float values[9];
    } highres_imu;
    struct {
        uint64_t time_us;
        int16_t counts[9];
    } raw_imu;
    struct {
        uint32_t time_ms;
        float hpa;
    } pressure;
    struct {
        uint64_t time_us;
        int32_t lat, lon, alt;
        uint16_t eph, epv, speed, course;
        uint8_t fix_type;
    } gps;
    struct {
        uint64_t time_us;
        float position[3], attitude[4], velocity[3], rates_and_covariances[45];
        uint8_t frame_id, child_frame_id;
    } odometry;
    uint8_t bytes[255];
};

/* Sends a MAVLink 2 frame from system 1, component 197. */
static void send_frame(int link, int id, int crc_extra, const union payload *payload, uint8_t length) {
    static uint8_t sequence;
    uint8_t frame[280] = {0xfd, length, 0, 0, sequence++, 1, 197, (uint8_t)id, (uint8_t)(id >> 8), 0};
    unsigned crc = 0xffff;
    memcpy(frame + 10, payload, length);
    frame[10 + length] = (uint8_t)crc_extra;
    for (int i = 1; i <= 10 + length; i++) {
        unsigned mixed = (frame[i] ^ crc) & 0xff;
        mixed = (mixed ^ mixed << 4) & 0xff;
        crc = crc >> 8 ^ mixed << 8 ^ mixed << 3 ^ mixed >> 4;
    }
    frame[10 + length] = (uint8_t)crc;
    frame[11 + length] = (uint8_t)(crc >> 8);
    send(link, frame, 12u + length, 0);
}

static void send_odometry(int link) {
    union payload out = {.odometry = {.time_us = time_us, .frame_id = LOCAL_NED, .child_frame_id = LOCAL_NED}};
    for (int i = 0; i < 3; i++) {
        out.odometry.position[i] = (float)position[i];
        out.odometry.velocity[i] = (float)velocity[i];
    }
    for (int i = 0; i < 4; i++) {
        out.odometry.attitude[i] = (float)attitude[i];
    }
    for (int i = 0; i < 45; i++) {
        out.odometry.rates_and_covariances[i] = NAN;
    }
    send_frame(link, ODOMETRY, ODOMETRY_CRC_EXTRA, &out, 230);
}

static void handle(int link, int id, union payload *in) {
    double values[9];
    if (id == HIGHRES_IMU) { /* From PX4. */
        for (int i = 0; i < 9; i++) {
            values[i] = in->highres_imu.values[i];
        }
        imu(in->highres_imu.time_us, values);
    } else if (id == RAW_IMU) { /* From ArduPilot, in mG, mrad/s and mgauss. */
        for (int i = 0; i < 9; i++) {
            values[i] = in->raw_imu.counts[i] / 1000.0 * (i < 3 ? GRAVITY : 1);
        }
        imu(in->raw_imu.time_us, values);
    } else if (id == SCALED_PRESSURE) {
        barometer(in->pressure.hpa);
    } else if (id == GPS_RAW_INT && in->gps.fix_type >= 3) {
        gps(in->gps.lat / 1e7 * DEGREE, in->gps.lon / 1e7 * DEGREE, in->gps.speed / 100.0,
            in->gps.course / 100.0 * DEGREE);
    } else if (id == PING) { /* Answering it says that all before it has been handled. */
        in->ping.target_system = in->ping.target_component = 1;
        send_frame(link, PING, PING_CRC_EXTRA, in, 14);
    }
}

int main(int argc, char **argv) {
    struct sockaddr_in rig = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int link = socket(AF_INET, SOCK_STREAM, 0), on = 1;
    rig.sin_port = htons(argc == 2 ? (uint16_t)atoi(argv[1]) : 0);
    if (connect(link, (struct sockaddr *)&rig, sizeof rig) != 0) {
        perror("usage: estimator PORT");
        return 1;
    }
    setsockopt(link, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);

    /* The rig sends only whole, unsigned MAVLink 2 frames. */
    FILE *stream = fdopen(link, "rb");
    uint8_t header[10], checksum[2];
    uint64_t sent_us = 0;
    while (fread(header, sizeof header, 1, stream) == 1) {
        union payload in = {.bytes = {0}};
        if (fread(&in, header[1], 1, stream) != 1 || fread(checksum, sizeof checksum, 1, stream) != 1) {
            break;
        }
        handle(link, header[7] | header[8] << 8, &in);
        if (samples >= SAMPLES_TO_LEVEL && time_us - sent_us >= 20000) {
            sent_us = time_us;
            send_odometry(link);
        }
    }
    return 0;
}
