package dev.hilrig.log;

import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;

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
    private final CourseOverGround courses = new CourseOverGround();
    private boolean pending;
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
        Field instance = layout.field("I");
        Field used = layout.field("U");
        Topic values = values(layout);
        return (record, sink) -> {
            flush(sink);
            if (instance.exists() && (used.exists() ? used.isFalse(record) : instance.read(record) > 0)) {
                return;
            }
            values.read(record, sink);
            timeUs = boot.exists() ? (long) boot.read(record) : out.imu.timeUs;
            pending = true;
            if (fix.fixType >= GpsSample.FIX_3D) {
                sink.date((long) (1e6 * (GPS_EPOCH_UNIX_S + WEEK_S * week.read(record) + weekMs.read(record) / 1000)));
            }
        };
    }

    private Topic values(Layout layout) {
        Field status = layout.field("Status");
        Field satellites = layout.field("NSats");
        Field hdop = layout.field("HDop");
        Field lat = layout.field("Lat");
        Field lon = layout.field("Lng");
        Field alt = layout.field("Alt");
        Field speed = layout.field("Spd");
        Field course = layout.field("GCrs");
        Field down = layout.field("VZ");
        return (record, sink) -> {
            fix.fixType = (int) status.read(record);
            fix.satellites = satellites.read(record) > 0 ? (int) satellites.read(record) : -1;
            fix.position.set(Math.toRadians(lat.read(record)), Math.toRadians(lon.read(record)), alt.read(record));
            courses.apply(speed.read(record), course.read(record), fix);
            downMS = down.read(record);
            // A receiver that gives no vertical speed leaves it at zero; only GPA can tell the two apart.
            fix.velocityMS.z = downMS == 0 ? Double.NaN : downMS;
            fix.hdop = known(hdop, record);
            fix.vdop = Double.NaN;
            fix.horizontalAccuracyM = Double.NaN;
            fix.verticalAccuracyM = Double.NaN;
            fix.speedAccuracyMS = Double.NaN;
        };
    }

    Topic accuracies(Layout layout) {
        Field vdop = layout.field("VDop");
        Field horizontal = layout.field("HAcc");
        Field vertical = layout.field("VAcc");
        Field speed = layout.field("SAcc");
        Field hasDown = layout.field("VV");
        Field sampledMs = layout.field("SMS");
        return (record, sink) -> {
            if (!pending) {
                return;
            }
            fix.vdop = known(vdop, record);
            fix.horizontalAccuracyM = known(horizontal, record);
            fix.verticalAccuracyM = known(vertical, record);
            fix.speedAccuracyMS = known(speed, record);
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
        if (pending) {
            pending = false;
            out.pass(sink, fix, timeUs);
        }
    }

    private static double known(Field field, ByteWindow record) {
        double value = field.readPositive(record);
        return value < SATURATED ? value : Double.NaN;
    }
}
