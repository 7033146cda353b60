package dev.hilrig.mavlink.message;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SIM_STATE: a simulator's truth. It carries no time. */
public final class SimState extends Message {
    public static final int ID = 108;

    public final Quat attitude = new Quat();
    public double rollRad;
    public double pitchRad;
    public double yawRad;
    public final Vec3 accelMS2 = new Vec3();
    public final Vec3 gyroRadS = new Vec3();

    /** In degrees by the specification; ArduPilot sends degE7. */
    public double coarseLat;

    public double coarseLon;
    public double altM;
    public double horizontalSigmaM;
    public double verticalSigmaM;

    /** North, east, down. */
    public final Vec3 velocityMS = new Vec3();

    public int latDegE7;
    public int lonDegE7;

    public SimState() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        payload.f32(attitude);
        rollRad = payload.f32(rollRad);
        pitchRad = payload.f32(pitchRad);
        yawRad = payload.f32(yawRad);
        payload.f32(accelMS2);
        payload.f32(gyroRadS);
        coarseLat = payload.f32(coarseLat);
        coarseLon = payload.f32(coarseLon);
        altM = payload.f32(altM);
        horizontalSigmaM = payload.f32(horizontalSigmaM);
        verticalSigmaM = payload.f32(verticalSigmaM);
        payload.f32(velocityMS);
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
    }
}
