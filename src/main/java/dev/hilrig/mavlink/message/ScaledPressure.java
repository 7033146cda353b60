package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SCALED_PRESSURE: the first barometer. */
public final class ScaledPressure extends Message {
    public static final int ID = 29;

    public long timeBootMs;
    public double pressureHpa;
    public double differentialPressureHpa;
    public int temperatureCdeg;
    public int differentialTemperatureCdeg;

    public ScaledPressure() {
        super(ID);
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
