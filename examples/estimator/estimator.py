"""A complementary filter for hilrig to judge: python3 estimator.py tcp:HOST:PORT"""

import math
import socket
import struct
import sys
from collections.abc import Iterator
from typing import BinaryIO

PING, GPS_RAW_INT, RAW_IMU, SCALED_PRESSURE, HIGHRES_IMU, ODOMETRY = 4, 24, 27, 29, 105, 331
CRC_EXTRA = {PING: 237, ODOMETRY: 91}
LOCAL_NED = 1
GRAVITY = 9.80665
EARTH_RADIUS_M = 6_371_000

Vector = list[float]


def frames(stream: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Yields each id and payload. The rig sends only whole, unsigned MAVLink 2 frames."""
    while len(header := stream.read(10)) == 10:
        payload = stream.read(header[1] + 2)[:-2]
        yield int.from_bytes(header[7:], "little"), payload.ljust(255, b"\0")


def frame(message_id: int, payload: bytes, sequence: int) -> bytes:
    """Packs a MAVLink 2 frame from system 1, component 197."""
    header = bytes([len(payload), 0, 0, sequence % 256, 1, 197]) + message_id.to_bytes(3, "little")
    crc = 0xFFFF
    for byte in header + payload + bytes([CRC_EXTRA[message_id]]):
        mixed = (byte ^ crc) & 0xFF
        mixed = (mixed ^ mixed << 4) & 0xFF
        crc = crc >> 8 ^ mixed << 8 ^ mixed << 3 ^ mixed >> 4
    return b"\xfd" + header + payload + struct.pack("<H", crc)


def multiply(a: Vector, b: Vector) -> Vector:
    """The product of two quaternions, each w, x, y, z."""
    return [
        a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
        a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
        a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
        a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0],
    ]


class Filter:
    """Integrates the IMU in north, east and down, and leans towards GPS, barometer and compass."""

    def __init__(self) -> None:
        self.time_us = 0
        self.samples = 0
        self.attitude = [1.0, 0.0, 0.0, 0.0]
        self.velocity = [0.0, 0.0, 0.0]
        self.position = [0.0, 0.0, 0.0]
        self.first_fix: tuple[float, float] | None = None
        self.first_height_m: float | None = None

    def to_world(self, body: Vector) -> Vector:
        w, x, y, z = self.attitude
        return multiply(multiply(self.attitude, [0, *body]), [w, -x, -y, -z])[1:]

    def turn(self, rotation: Vector) -> None:
        """Turns the attitude by a rotation vector about north, east and down."""
        angle = math.hypot(*rotation)
        scale = math.sin(angle / 2) / angle if angle else 0
        self.attitude = multiply([math.cos(angle / 2), *(r * scale for r in rotation)], self.attitude)

    def imu(self, time_us: int, accel: Vector, gyro: Vector, field: Vector) -> None:
        dt = min(max(time_us - self.time_us, 0) / 1e6, 0.1)
        self.time_us = time_us
        self.samples += 1
        self.turn([rate * dt for rate in self.to_world(gyro)])
        force = self.to_world(accel)
        if self.samples < 100:  # The vehicle starts at rest, where the force points up.
            self.turn([-force[1] / GRAVITY / self.samples, force[0] / GRAVITY / self.samples, 0])
        north, east, _ = self.to_world(field)
        if any(field):  # This takes magnetic north for true north.
            self.turn([0, 0, -math.atan2(east, north) * max(0.5 * dt, 1 / self.samples**0.75)])
        force[2] += GRAVITY
        for axis in range(3):
            self.velocity[axis] += force[axis] * dt
            self.position[axis] += self.velocity[axis] * dt

    def gps(self, latitude: float, longitude: float, speed: float, course: float) -> None:
        self.first_fix = self.first_fix or (latitude, longitude)
        north = (latitude - self.first_fix[0]) * EARTH_RADIUS_M
        east = math.remainder(longitude - self.first_fix[1], math.tau) * EARTH_RADIUS_M * math.cos(latitude)
        lacking = [speed * math.cos(course) - self.velocity[0], speed * math.sin(course) - self.velocity[1]]
        for axis, measured in enumerate([north, east]):
            self.position[axis] += 0.1 * (measured - self.position[axis])
            self.velocity[axis] += 0.2 * lacking[axis]
        # A tilt error lets gravity into the velocity, so a velocity error tells of one.
        self.turn([0.008 * lacking[1], -0.008 * lacking[0], 0])

    def barometer(self, pressure_hpa: float) -> None:
        height_m = 44330 * (1 - math.pow(pressure_hpa / 1013.25, 0.1903))
        self.first_height_m = self.first_height_m or height_m
        lacking = self.first_height_m - height_m - self.position[2]
        self.position[2] += 0.1 * lacking
        self.velocity[2] += 0.1 * lacking

    def odometry(self) -> bytes:
        unknown = [math.nan] * (3 + 21 + 21)  # The rates and both covariances.
        values = [*self.position, *self.attitude, *self.velocity, *unknown]
        return struct.pack("<Q55f2B", self.time_us, *values, LOCAL_NED, LOCAL_NED)


def main() -> None:
    _, host, port = sys.argv[1].split(":")
    link = socket.create_connection((host, int(port)))
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    state = Filter()
    sent_us = sent = 0
    for message_id, payload in frames(link.makefile("rb")):
        reply = None
        if message_id == HIGHRES_IMU:  # From PX4.
            time_us, *values = struct.unpack_from("<Q9f", payload)
            state.imu(time_us, values[0:3], values[3:6], values[6:9])
        elif message_id == RAW_IMU:  # From ArduPilot, in mG, mrad/s and mgauss.
            time_us, *counts = struct.unpack_from("<Q9h", payload)
            values = [count / 1000 for count in counts]
            state.imu(time_us, [g * GRAVITY for g in values[0:3]], values[3:6], values[6:9])
        elif message_id == SCALED_PRESSURE:
            state.barometer(struct.unpack_from("<If", payload)[1])
        elif message_id == GPS_RAW_INT:
            _, lat, lon, _, _, _, speed, course, fix_type = struct.unpack_from("<Q3i4HB", payload)
            if fix_type >= 3:
                state.gps(math.radians(lat / 1e7), math.radians(lon / 1e7), speed / 100, math.radians(course / 100))
        elif message_id == PING:  # Answering it says that all before it has been handled.
            reply = PING, payload[:12] + bytes([1, 1])
        if not reply and state.samples >= 100 and abs(state.time_us - sent_us) >= 20_000:
            sent_us = state.time_us
            reply = ODOMETRY, state.odometry()
        if reply:
            link.sendall(frame(*reply, sent))
            sent += 1


if __name__ == "__main__":
    main()
