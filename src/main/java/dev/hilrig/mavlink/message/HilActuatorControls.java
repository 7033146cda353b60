package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HIL_ACTUATOR_CONTROLS: an autopilot's outputs, for a simulator. */
public final class HilActuatorControls extends Message {
    public static final int ID = 93;

    public long timeUs;

    /** Bit 0 asks for lockstep. */
    public long flags;

    public final double[] controls = new double[16];

    /** MAV_MODE_FLAG: 128 armed. */
    public int mode;

    public HilActuatorControls() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        flags = payload.i64(flags);
        payload.f32(controls);
        mode = payload.u8(mode);
    }
}
