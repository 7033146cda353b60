package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SCALED_PRESSURE, SCALED_PRESSURE2 or SCALED_PRESSURE3: a barometer. */
public final class ScaledPressure extends Message {
    public static final int ID = 29;
    public static final int SECOND_ID = 137;
    public static final int THIRD_ID = 143;

    public long timeBootMs;
    public double pressureHpa;
    public double differentialPressureHpa;
    public int temperatureCdeg;
    public int differentialTemperatureCdeg;

    public ScaledPressure() {
        this(ID);
    }

    public ScaledPressure(int id) {
        super(id);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        pressureHpa = payload.f32(pressureHpa);
        differentialPressureHpa = payload.f32(differentialPressureHpa);
        temperatureCdeg = payload.i16(temperatureCdeg);
        differentialTemperatureCdeg = payload.i16(differentialTemperatureCdeg);
    }
}
