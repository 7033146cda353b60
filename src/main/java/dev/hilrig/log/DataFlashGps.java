package dev.hilrig.log;

import dev.hilrig.log.SampleBuffers.LoggedSensor;
import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.selection.SensorSource;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins each GPS record with the GPA record that follows it in newer logs, which holds its accuracies and its stamp. */
final class DataFlashGps {
    /** The start of GPS time. Leap seconds are left out: the date serves only the magnetic model. */
    private static final double GPS_EPOCH_UNIX_S = 315_964_800;

    private static final double WEEK_S = 604_800;
    private static final long OLDEST_SAMPLE_US = 1_000_000;

    /** What a 16-bit field of centimetres holds when the receiver gave more, or nothing. */
    private static final double SATURATED = 655;

    private final SampleBuffers out;
    private final GpsSample fix;
    private final CourseOverGround[] courses = Stream.generate(CourseOverGround::new)
            .limit(SensorSource.MOST_INSTANCES)
            .toArray(CourseOverGround[]::new);
    private @Nullable LoggedSensor pending;
    private int receiver;
    private int primary;
    private long timeUs;
    private double downMS;

    DataFlashGps(SampleBuffers out) {
        this.out = out;
        fix = out.gps;
    }

    Topic fixes(Layout layout) {
        // In old logs TimeMS is the time of week, and T the time since boot.
        Field boot = layout.field("TimeUS").or(layout.field("T").scaled(1000));
        Field week = layout.field("GWk", "Week");
        Field weekMs = layout.field("GMS", "TimeMS");
        DataFlashInstances instances = new DataFlashInstances(layout);
        NeededFields needed = new NeededFields(layout);
        Field used = layout.field("U");
        Topic values = values(layout, needed);
        return needed.checked((record, sink) -> {
            flush(sink);
            receiver = instances.of(record);
            if (receiver < 0) {
                return;
            }
            if (used.exists()) {
                tellPrimary(!used.isFalse(record), sink);
            }
            values.read(record, sink);
            fix.gpsTimeUs = (long) (1e6 * WEEK_S * week.read(record) + 1000 * weekMs.read(record));
            fix.geoidHeightM = Double.NaN;
            timeUs = boot.exists() ? (long) boot.read(record) : out.imu.timeUs;
            pending = instances.sensor(receiver);
            if (fix.fixType >= GpsSample.FIX_3D) {
                sink.date((long) (1e6 * (GPS_EPOCH_UNIX_S + WEEK_S * week.read(record) + weekMs.read(record) / 1000)));
            }
        });
    }

    /** A receiver that is no longer used says so before the other says that it is. */
    private void tellPrimary(boolean used, LogSink sink) {
        if (used) {
            primary = receiver;
        } else if (primary == receiver) {
            primary = receiver == 0 ? 1 : 0;
        }
        sink.primary(Sensor.GPS, primary);
    }

    private Topic values(Layout layout, NeededFields needed) {
        Field status = needed.field("Status");
        Field satellites = layout.field("NSats");
        Field hdop = layout.field("HDop");
        Field lat = needed.field("Lat");
        Field lon = needed.field("Lng");
        Field alt = needed.field("Alt");
        Field speed = needed.field("Spd");
        Field course = needed.field("GCrs");
        Field down = layout.field("VZ");
        Field yaw = layout.field("Yaw");
        return (record, sink) -> {
            fix.fixType = (int) status.read(record);
            fix.satellites = satellites.read(record) > 0 ? (int) satellites.read(record) : -1;
            fix.position.set(Math.toRadians(lat.read(record)), Math.toRadians(lon.read(record)), alt.read(record));
            courses[receiver].apply(speed.read(record), course.read(record), fix);
            downMS = down.read(record);
            // A receiver that gives no vertical speed leaves it at zero; only GPA can tell the two apart.
            fix.velocityMS.z = downMS == 0 ? Double.NaN : downMS;
            fix.hdop = known(hdop, record);
            fix.vdop = Double.NaN;
            fix.horizontalAccuracyM = Double.NaN;
            fix.verticalAccuracyM = Double.NaN;
            fix.speedAccuracyMS = Double.NaN;
            // Without a heading, it is left at zero.
            fix.headingRad = yaw.isFalse(record) ? Double.NaN : Math.toRadians(yaw.read(record));
            fix.headingAccuracyRad = Double.NaN;
        };
    }

    Topic accuracies(Layout layout) {
        Field vdop = layout.field("VDop");
        Field horizontal = layout.field("HAcc");
        Field vertical = layout.field("VAcc");
        Field speed = layout.field("SAcc");
        Field yaw = layout.field("YAcc");
        DataFlashInstances instances = new DataFlashInstances(layout);
        Field ellipsoid = layout.field("AEl");
        // Before that field, the log gave the altitude less the height above the ellipsoid.
        Field undulation = layout.field("Und");
        Field hasDown = layout.field("VV");
        Field sampledMs = layout.field("SMS");
        boolean numbered = layout.field("I").exists() || !layout.name().equals("GPA");
        return (record, sink) -> {
            if (pending == null || (numbered && instances.of(record) != receiver)) {
                return;
            }
            fix.vdop = known(vdop, record);
            fix.horizontalAccuracyM = known(horizontal, record);
            fix.verticalAccuracyM = known(vertical, record);
            fix.speedAccuracyMS = known(speed, record);
            fix.headingAccuracyRad = Math.toRadians(yaw.readPositive(record));
            fix.setEllipsoidHeight(
                    ellipsoid.exists() ? ellipsoid.read(record) : fix.position.altM - undulation.read(record));
            if (hasDown.exists()) {
                fix.velocityMS.z = hasDown.isFalse(record) ? Double.NaN : downMS;
            }
            double sampledUs = 1000 * sampledMs.read(record);
            if (Math.abs(sampledUs - (double) timeUs) < OLDEST_SAMPLE_US) {
                timeUs = (long) sampledUs;
            }
            flush(sink);
        };
    }

    /** Passes on a fix for which no GPA has come. */
    void flush(LogSink sink) {
        if (pending != null) {
            out.pass(sink, pending, fix, timeUs, true);
            pending = null;
        }
    }

    private static double known(Field field, ByteWindow record) {
        double value = field.readPositive(record);
        return value < SATURATED ? value : Double.NaN;
    }
}
