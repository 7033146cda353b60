"""An estimator for tests, which claims to stand still: probe.py PORT [HABIT[=VALUE]]..."""

import math
import os
import signal
import socket
import struct
import subprocess
import sys
import time

CRC_EXTRA = {0: 50, 4: 237, 102: 158, 138: 109, 331: 91}
habits = dict(word.partition("=")[::2] for word in sys.argv[2:])


def send(link: socket.socket, message_id: int, payload: bytes) -> None:
    if "v1" in habits:
        start, header = b"\xfe", bytes([len(payload), 0, 1, 197, message_id])
    else:
        start, header = b"\xfd", bytes([len(payload), 0, 0, 0, 1, 197]) + message_id.to_bytes(3, "little")
    crc = 0xFFFF
    for byte in header + payload + bytes([CRC_EXTRA[message_id]]):
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x8408 if crc & 1 else 0)
    link.sendall(start + header + payload + struct.pack("<H", crc))


def send_pose(link: socket.socket, time_us: int) -> None:
    time_us += int(habits.get("clock", 0))
    if "v1" in habits:
        send(link, 102, struct.pack("<Q6f", time_us, 70, -80, 90, 0, 0, 0))
    elif "mocap" in habits:
        send(link, 138, struct.pack("<Q7f", time_us, 1, 0, 0, 0, 70, -80, 90))
    else:
        values = [70, -80, 90, 1, 0, 0, 0, 0, 0, 0] + [math.nan] * 45
        send(link, 331, struct.pack("<Q55f2B", time_us, *values, int(habits.get("frame", 1)), 12))


def misbehave(link: socket.socket, time_us: int) -> None:
    print("about to misbehave")
    if "exit" in habits:
        sys.exit(7)
    if "hang" in habits:
        time.sleep(600)
    while "flood" in habits:
        send_pose(link, time_us)
    while "junk" in habits:
        link.sendall(b"x=1.0 y=2.0\n")


def main() -> None:
    if "family" in habits:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        child = subprocess.Popen(["sleep", "600"], start_new_session=True)
        orphan = subprocess.check_output(["sh", "-c", "sleep 600 >/dev/null 2>&1 & echo $!"], text=True)
        with open(habits["family"], "w") as pids:
            print(os.getpid(), child.pid, orphan, file=pids)
    link = socket.create_connection(("127.0.0.1", int(sys.argv[1])))
    stream = link.makefile("rb")
    heard = open(habits.get("heard", os.devnull), "wb", buffering=0)
    if "v1" in habits:
        send(link, 0, struct.pack("<I5B", 0, 18, 8, 0, 4, 3))
    samples = 0
    while start := stream.read(1):
        header = stream.read(9 if start == b"\xfd" else 5)
        rest = stream.read(header[0] + 2)
        heard.write(start + header + rest)
        message_id = int.from_bytes(header[6:] or header[4:], "little")
        payload = rest[:-2].ljust(255, b"\0")
        if "v1" in habits and start == b"\xfd":
            continue
        if message_id == 4 and "deaf" not in habits:
            link.sendall(b"\xfd\xf0\0" if "stray" in habits and samples < 9 else b"")
            send(link, 4, payload[:12] + b"\1\1")
        elif message_id in (27, 105):
            samples += 1
            time_us = struct.unpack_from("<Q", payload)[0]
            if samples % 5 == 0 and "mute" not in habits:
                send_pose(link, time_us)
            if samples == 100:
                misbehave(link, time_us)


main()
