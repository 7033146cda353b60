package dev.hilrig.sensor;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * What an estimate is judged against. It is not a {@link Sample}, so it cannot reach a navigator. Each part is NaN when
 * this report does not carry it: attitude and position often come in separate messages.
 */
public final class Reference {
    /** Where a reference comes from. */
    public enum Provenance {
        /** A simulator's state, or motion capture. */
        TRUTH,
        /** The autopilot's own estimate. */
        AUTOPILOT
    }

    public Provenance kind = Provenance.TRUTH;

    /** On the IMU's clock, as samples are. */
    public long timeUs;

    public final Quat attitude = new Quat();
    public final Geodetic position = new Geodetic();

    /** North, east, down. */
    public final Vec3 velocityMS = new Vec3();

    public final Vec3 gyroBiasRadS = new Vec3();
    public final Vec3 accelBiasMS2 = new Vec3();
    public final Vec3 magBiasGauss = new Vec3();

    public Reference() {
        clear(Provenance.TRUTH, 0);
    }

    /** Starts a new report, with every part unknown. */
    public Reference clear(Provenance kind, long timeUs) {
        this.kind = kind;
        this.timeUs = timeUs;
        attitude.set(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        position.set(Double.NaN, Double.NaN, Double.NaN);
        velocityMS.fill(Double.NaN);
        gyroBiasRadS.fill(Double.NaN);
        accelBiasMS2.fill(Double.NaN);
        magBiasGauss.fill(Double.NaN);
        return this;
    }

    public Reference set(Reference other) {
        kind = other.kind;
        timeUs = other.timeUs;
        attitude.set(other.attitude);
        position.set(other.position);
        velocityMS.set(other.velocityMS);
        gyroBiasRadS.set(other.gyroBiasRadS);
        accelBiasMS2.set(other.accelBiasMS2);
        magBiasGauss.set(other.magBiasGauss);
        return this;
    }
}
