package dev.hilrig.bridge;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.GpsSample;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where ODOMETRY's position is zero: the user's origin, else the vehicle's, else the first good fix. */
public final class Origin {
    /** Where it came from. */
    public enum OriginSource {
        NONE,
        FIRST_FIX,
        VEHICLE,
        USER
    }

    private static final int FEWEST_SATELLITES = 6;
    private static final double WORST_HDOP = 2.5;
    private static final double WORST_ACCURACY_M = 5;
    private static final double FURTHEST_ALTITUDE_M = 100_000;

    private final LocalFrame frame = new LocalFrame();
    private final Geodetic firstFix = new Geodetic();
    private final Vec3 shiftM = new Vec3();
    private final Consumer<Geodetic> placeListener;
    private OriginSource source = OriginSource.NONE;
    private double firstAltitudeM = Double.NaN;
    private boolean used;
    private int moves;

    /**
     * The listener gets each origin that is set before the first good fix, since nothing else locates the vehicle then.
     */
    Origin(@Nullable Geodetic userOrigin, Consumer<Geodetic> placeListener) {
        this.placeListener = placeListener;
        if (userOrigin != null) {
            moveTo(userOrigin, OriginSource.USER);
        }
    }

    public OriginSource source() {
        return source;
    }

    /** Not to be changed. NaN while the source is {@link OriginSource#NONE}. */
    public Geodetic place() {
        return frame.origin();
    }

    /** How often it has moved since an estimate first went out. */
    public int moves() {
        return moves;
    }

    /** Writes the place at north, east and down from the origin; NaN while there is no origin. */
    public Geodetic toPlace(Vec3 nedM, Geodetic result) {
        return frame.toGeodetic(nedM, result);
    }

    /** Writes north, east and down from the origin; NaN while there is no origin. */
    public Vec3 toNed(Geodetic place, Vec3 nedM) {
        return frame.toNed(place, nedM);
    }

    static boolean isOnEarth(Geodetic place) {
        return Math.abs(place.latDeg()) <= 90
                && Math.abs(place.lonDeg()) <= 180
                && Math.abs(place.altM) <= FURTHEST_ALTITUDE_M;
    }

    boolean acceptsVehicleOrigin() {
        return source != OriginSource.USER;
    }

    void offerVehicleOrigin(Geodetic place) {
        boolean real = (place.latRad != 0 || place.lonRad != 0) && isOnEarth(place);
        boolean same =
                source == OriginSource.VEHICLE && frame.toNed(place, shiftM).norm() == 0;
        if (acceptsVehicleOrigin() && real && !same) {
            moveTo(place, OriginSource.VEHICLE);
        }
    }

    void offer(GpsSample fix) {
        // An accuracy that is not known does not count against a fix.
        boolean poor = (fix.satellites >= 0 && fix.satellites < FEWEST_SATELLITES)
                || fix.hdop > WORST_HDOP
                || fix.horizontalAccuracyM > WORST_ACCURACY_M;
        if (!firstFix.isFinite() && fix.fixType >= GpsSample.FIX_3D && !poor) {
            firstFix.set(fix.position);
        }
    }

    /** The first fix becomes the origin only once the navigator has a valid position. */
    void offer(Estimate estimate) {
        if (source == OriginSource.NONE && estimate.positionValid && estimate.position.isFinite()) {
            moveTo(firstFix.isFinite() ? firstFix : estimate.position, OriginSource.FIRST_FIX);
        }
        if (Double.isNaN(firstAltitudeM) && estimate.heightValid) {
            firstAltitudeM = estimate.position.altM;
        }
    }

    /** Writes the estimate's position. Without an origin, as indoors, height counts from where it was first known. */
    void locate(Estimate estimate, Vec3 nedM) {
        used = true;
        if (estimate.positionValid) {
            frame.toNed(estimate.position, nedM);
        } else {
            nedM.fill(Double.NaN);
        }
        double zeroM = source == OriginSource.NONE ? firstAltitudeM : frame.origin().altM;
        nedM.z = estimate.heightValid ? zeroM - estimate.position.altM : Double.NaN;
    }

    private void moveTo(Geodetic place, OriginSource from) {
        frame.moveTo(place);
        source = from;
        if (used) {
            moves++;
        }
        if (from != OriginSource.FIRST_FIX && !firstFix.isFinite()) {
            placeListener.accept(frame.origin());
        }
    }
}
