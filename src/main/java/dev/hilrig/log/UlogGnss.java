package dev.hilrig.log;

import dev.hilrig.log.SampleBuffers.LoggedSensor;
import dev.hilrig.log.UlogTopics.Stamp;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import java.util.HashMap;
import java.util.Map;

/** Decodes PX4's receivers, under the names with "gps" and the newer ones with "gnss". */
final class UlogGnss {
    private static final int FIX_RTK = 6;
    private static final String NESTED = "receiver.";
    private static final long OLDEST_HEADING_US = 500_000;

    private final SampleBuffers out;
    private final GpsSample fix;

    // The newest heading from a topic of its own, which goes with the next fix.
    private double headingRad = Double.NaN;
    private double headingAccuracyRad;
    private long headingUs;

    UlogGnss(SampleBuffers out) {
        this.out = out;
        fix = out.gps;
    }

    Topic fixes(Layout whole, LoggedSensor sensor) {
        Layout layout = receiverIn(whole);
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field lat = needed.require(
                layout.field("latitude", "latitude_deg").or(layout.field("lat").scaled(1e-7)), "latitude");
        Field lon = needed.require(
                layout.field("longitude", "longitude_deg")
                        .or(layout.field("lon").scaled(1e-7)),
                "longitude");
        Field alt = needed.require(
                layout.field("altitude_msl", "altitude_msl_m")
                        .or(layout.field("alt").scaled(1e-3)),
                "altitude_msl");
        Field ellipsoid = layout.field("altitude_ellipsoid", "altitude_ellipsoid_m")
                .or(layout.field("alt_ellipsoid").scaled(1e-3));
        Field fixType = needed.field("fix_type");
        Field satellites = layout.field("satellites_used");
        Field utc = layout.field("time_utc_usec");
        Field heading = layout.field("heading");
        Field headingAccuracy = layout.field("heading_accuracy");
        Topic motion = motion(layout, needed);
        return needed.checked((record, sink) -> {
            // Above RTK comes "extrapolated", which is no measurement.
            fix.fixType = fixType.read(record) <= FIX_RTK ? (int) fixType.read(record) : 0;
            fix.satellites = satellites.read(record) > 0 ? (int) satellites.read(record) : -1;
            fix.position.set(Math.toRadians(lat.read(record)), Math.toRadians(lon.read(record)), alt.read(record));
            fix.setEllipsoidHeight(ellipsoid.read(record));
            fix.utcUs = (long) utc.read(record);
            motion.read(record, sink);
            setHeading(heading.read(record), headingAccuracy.readPositive(record), stamp.us(record));
            if (fix.fixType >= GpsSample.FIX_3D) {
                sink.date(fix.utcUs);
            }
            out.pass(sink, sensor, fix, stamp.us(record), true);
        });
    }

    Topic headings(Layout layout) {
        NeededFields needed = new NeededFields(layout);
        Field time = needed.field("timestamp");
        Field heading = needed.field("heading");
        Field accuracy = layout.field("heading_accuracy");
        return needed.checked((record, sink) -> {
            headingUs = (long) time.read(record);
            headingRad = heading.read(record);
            headingAccuracyRad = accuracy.readPositive(record);
        });
    }

    /** A driver that knows of no heading may leave it at zero. */
    private void setHeading(double ownRad, double ownAccuracyRad, long timeUs) {
        boolean apart = !Double.isNaN(headingRad) && Math.abs(timeUs - headingUs) < OLDEST_HEADING_US;
        fix.headingRad = apart ? headingRad : ownRad == 0 ? Double.NaN : ownRad;
        fix.headingAccuracyRad = apart ? headingAccuracyRad : ownAccuracyRad;
        fix.headingAgeUs = apart ? timeUs - headingUs : 0;
        headingRad = Double.NaN;
    }

    /**
     * vehicle_gnss holds the receiver's report as a field. PX4 takes its own guess of the delay off the time of the
     * sample there, so that is left out, and the navigator finds the same delay as in every other topic.
     */
    private static Layout receiverIn(Layout whole) {
        Map<String, Field> fields = new HashMap<>();
        whole.fields().forEach((name, field) -> {
            if (name.startsWith(NESTED)) {
                fields.put(name.substring(NESTED.length()), field);
            }
        });
        if (fields.isEmpty()) {
            return whole;
        }
        fields.remove("timestamp_sample");
        fields.put("timestamp", whole.field("timestamp"));
        return new Layout(whole.name(), fields);
    }

    private Topic motion(Layout layout, NeededFields needed) {
        Field north = needed.field("vel_north", "vel_n_m_s");
        Field east = needed.field("vel_east", "vel_e_m_s");
        Field down = needed.field("vel_down", "vel_d_m_s");
        Field valid = layout.field("vel_ned_valid");
        Field hdop = layout.field("hdop");
        Field vdop = layout.field("vdop");
        Field horizontal = layout.field("eph");
        Field vertical = layout.field("epv");
        // Despite its old name, this field is a standard deviation and not a variance.
        Field speed = layout.field("speed_accuracy", "s_variance_m_s");
        return (record, sink) -> {
            Vec3 velocity = fix.velocityMS.set(north.read(record), east.read(record), down.read(record));
            if (valid.isFalse(record)) {
                velocity.fill(Double.NaN);
            }
            fix.groundSpeedMS = Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
            fix.hdop = hdop.readPositive(record);
            fix.vdop = vdop.readPositive(record);
            fix.horizontalAccuracyM = horizontal.readPositive(record);
            fix.verticalAccuracyM = vertical.readPositive(record);
            fix.speedAccuracyMS = speed.readPositive(record);
        };
    }
}
