package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** VIBRATION: what the autopilot measures at its IMU's full rate. */
public final class Vibration extends Message {
    public static final int ID = 241;

    public long timeUs;

    /** From ArduPilot, the RMS on each axis in m/s². PX4 puts its accelerometer's metric in z, and its gyro's in the others. */
    public final Vec3 level = new Vec3();

    // How often each accelerometer has clipped since the boot.
    public long firstClips;
    public long secondClips;
    public long thirdClips;

    public Vibration() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(level);
        firstClips = payload.u32(firstClips);
        secondClips = payload.u32(secondClips);
        thirdClips = payload.u32(thirdClips);
    }
}
