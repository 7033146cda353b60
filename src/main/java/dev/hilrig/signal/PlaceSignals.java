package dev.hilrig.signal;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Ground tracks, and where the true vehicle is and points. */
final class PlaceSignals {
    private static final long SPACING_US = 95_000;
    private static final long ATTITUDE_SPACING_US = 35_000;

    private final SignalEmitter out;
    private final Vec3 nedM = new Vec3();
    private final Geodetic level = new Geodetic();
    private final long[] lastUs = new long[Track.TrackSource.values().length];
    private long lastAttitudeUs = Long.MIN_VALUE / 2;
    private @Nullable LocalFrame map;
    private @Nullable LocalFrame fromTrueStart;

    PlaceSignals(SignalEmitter out) {
        this.out = out;
        Arrays.fill(lastUs, Long.MIN_VALUE / 2);
    }

    /** Adds to a track, ten times a second at most. Returns whether it did. */
    boolean put(Track.TrackSource whose, long timeUs, Geodetic place) {
        if (!Double.isFinite(place.latRad + place.lonRad) || Math.abs(timeUs - lastUs[whose.ordinal()]) < SPACING_US) {
            return false;
        }
        lastUs[whose.ordinal()] = timeUs;
        level.set(place.latRad, place.lonRad, 0);
        if (map == null) {
            map = new LocalFrame(level);
        }
        map.toNed(level, nedM);
        out.sink.place(whose, out.nowS, nedM.x, nedM.y);
        return true;
    }

    @Nullable
    LocalFrame map() {
        return map;
    }

    void putTruth(Reference truth) {
        if (truth.attitude.isFinite() && Math.abs(truth.timeUs - lastAttitudeUs) >= ATTITUDE_SPACING_US) {
            lastAttitudeUs = truth.timeUs;
            putAttitude(truth.attitude);
        }
        if (put(Track.TrackSource.TRUTH, truth.timeUs, truth.position) && truth.position.isFinite()) {
            if (fromTrueStart == null) {
                fromTrueStart = new LocalFrame(truth.position);
            }
            fromTrueStart.toNed(truth.position, nedM);
            out.put(Signals.TRUE_NORTH, nedM.x);
            out.put(Signals.TRUE_EAST, nedM.y);
            out.put(Signals.TRUE_HEIGHT, -nedM.z);
            if (ReferencePart.VELOCITY.isIn(truth)) {
                out.put(Signals.TRUE_SPEED, truth.velocityMS.norm());
            }
        }
    }

    private void putAttitude(Quat q) {
        out.put(Signals.TRUE_ROLL, q.rollRad());
        out.put(Signals.TRUE_PITCH, q.pitchRad());
        out.put(Signals.TRUE_YAW, q.yawRad());
        out.put(
                Signals.TRUE_TILT,
                2 * StrictMath.atan2(Math.sqrt(q.x * q.x + q.y * q.y), Math.sqrt(q.w * q.w + q.z * q.z)));
    }
}
