package dev.hilrig.filter;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.EnumSet;
import java.util.Set;

/** Up to three numbers with independent noise, taken at the filter's present time. */
public final class Measurement {
    /** What {@link #value} holds. {@code R} is the attitude. */
    public enum Kind {
        /** North, east and down from the origin. A barometer gives down alone. */
        POSITION,
        /** North, east, down. */
        VELOCITY,
        /** Forward, right, down: a motion constraint, such as that of wheels or wings. */
        BODY_VELOCITY,
        /** The magnetometer: {@code Rᵀm + bias}, for the site's field {@code m}. */
        MAGNETIC_FIELD,
        /** The accelerometer of a vehicle that is not accelerating: {@code −Rᵀg + bias}. */
        GRAVITY,
        /** The gyro of a vehicle that is not turning: its bias, and the Earth's rate. */
        GYRO_AT_REST,
        /** In x: {@code axis · Rδθ}, the angle by which the estimate should turn about {@link #axis}. */
        HEADING,
        /** Zeros: the measurement is {@link #attitude}, and the residual {@code Log(q̂⁻¹ ⊗ attitude)}. */
        ATTITUDE,
        /** In x: the distance from antenna to satellite, plus the receiver's clock offset for that constellation. */
        PSEUDORANGE,
        /** In x: the pseudorange's rate of change. */
        RANGE_RATE
    }

    public Kind kind = Kind.POSITION;

    /** A component that was not measured is NaN. */
    public final Vec3 value = new Vec3();

    /** The variance of each component's noise. */
    public final Vec3 variance = new Vec3();

    /** Whether a position or velocity is that of the GPS antenna, and not the IMU's. */
    public boolean atAntenna;

    /** For {@link Kind#HEADING}: down, plus north and east components if a tilt error also moves the heading. */
    public final Vec3 axis = new Vec3(0, 0, 1);

    /** For {@link Kind#ATTITUDE}. */
    public final Quat attitude = new Quat();

    /** The satellite's system: 0 GPS, 1 Galileo, 2 GLONASS. */
    public int constellation;

    /** The satellite's number in its constellation. */
    public int satellite;

    public final Vec3 satellitePositionEcefM = new Vec3();
    public final Vec3 satelliteVelocityEcefMS = new Vec3();

    /** The variance of the slow error in this satellite's pseudoranges, in m²; 0 if it is not known. */
    public double rangeBiasVariance;

    /** Whether the receiver's clocks for all constellations run on one oscillator, and so have one drift. */
    public boolean oneOscillator;

    /** Advice: the parts that this measurement is not trusted to correct. */
    public final Set<Part> held = EnumSet.noneOf(Part.class);

    /** Advice: this measurement is trusted to correct the heading, but not roll and pitch. */
    public boolean holdsTilt;

    /** Advice: this measurement is not trusted to correct the heading. */
    public boolean holdsHeading;

    /** Advice: how many times to linearise, for a filter that can iterate its update. */
    public int iterations = 1;

    /** A position at the origin. */
    public Measurement() {}

    /** Starts a new measurement: nothing measured yet, at the IMU, with no advice. */
    public Measurement clear(Kind kind) {
        this.kind = kind;
        value.fill(Double.NaN);
        variance.fill(Double.NaN);
        atAntenna = false;
        rangeBiasVariance = 0;
        oneOscillator = false;
        axis.set(0, 0, 1);
        held.clear();
        holdsTilt = false;
        holdsHeading = false;
        iterations = 1;
        return this;
    }
}
