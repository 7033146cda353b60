package dev.hilrig.mavlink.inbound;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.selection.SensorSelection;
import dev.hilrig.sensor.selection.SensorSource;

/** Turns one receiver's messages into samples, with each sender's way of saying "unknown" made NaN. */
final class GpsDecoder {
    private static final int FIX_2D = 2;
    private static final int FIX_RTK = 6;
    private static final int FIX_PPP = 8;
    private static final int UNKNOWN_U8 = 0xFF;
    private static final int UNKNOWN_U16 = 0xFFFF;
    private static final int UNKNOWN_DOP = 9999;
    private static final int FULL_TURN_CDEG = 36_000;

    /** Receivers use accuracies of 1,000 km and more to mean "unknown". */
    private static final long UNKNOWN_ACCURACY_MM = 1_000_000_000;

    /** The greatest age of a fix on arrival: that of a 1 Hz receiver reported by a slow stream. */
    private static final long OLDEST_US = 1_500_000;

    private final CourseOverGround course = new CourseOverGround();
    private final GpsRawInt message;
    private final SensorSource source;
    private final SensorSelection selection;
    private final GpsSample sample = new GpsSample();
    private final VehicleClock clock;
    private final StampAligner stamps;
    private final DropCounters drops;
    private final DecodedSink sink;
    private long lastStampUs = -1;
    private int lastLatDegE7;
    private int lastLonDegE7;
    private int lastAltMm;
    private int lastSpeedCmS;
    private long repeatsUntilUs;
    private double geoidHeightM;

    GpsDecoder(
            GpsRawInt message,
            int instance,
            SensorSelection selection,
            VehicleClock clock,
            DropCounters drops,
            DecodedSink sink) {
        this.message = message;
        this.selection = selection;
        source = new SensorSource(MessageCatalog.name(message.id()), instance);
        this.clock = clock;
        this.drops = drops;
        this.sink = sink;
        stamps = new StampAligner(clock, OLDEST_US);
    }

    void restart() {
        stamps.restart();
        lastStampUs = -1;
        repeatsUntilUs = 0;
    }

    /** How far sea level is above the ellipsoid, as a fix last said; 0 if none has. */
    double geoidHeightM() {
        return geoidHeightM;
    }

    long clockOffsetUs() {
        return stamps.offsetUs();
    }

    void accept(long hostUs, Frame frame, long bootOffsetUs) {
        message.decode(frame);
        convert();
        if (sample.fixType < FIX_2D) {
            // Without a fix the stamp is 0, or that of the last fix.
            sample.timeUs = clock.newestUs();
            pass(hostUs);
        } else if (Math.abs(sample.position.latDeg()) > 90 || Math.abs(sample.position.lonDeg()) > 180) {
            drops.add(Drop.INVALID_SAMPLE);
        } else {
            passFix(hostUs, bootOffsetUs);
        }
    }

    private void passFix(long hostUs, long bootOffsetUs) {
        boolean stamped = message.timeUs != 0;
        boolean sameStamp = stamped && message.timeUs == lastStampUs;
        boolean samePlace = message.latDegE7 == lastLatDegE7 && message.lonDegE7 == lastLonDegE7;
        boolean sameReading = samePlace && message.altMm == lastAltMm && message.groundSpeedCmS == lastSpeedCmS;
        // Some senders stamp the time of sending, or give no stamp, so repeats are also found by value. A reading that
        // stays the same for longer than a receiver's period is not a repeat: the receiver is noiseless or at rest.
        if ((sameStamp && samePlace) || (sameReading && clock.newestUs() < repeatsUntilUs)) {
            drops.add(Drop.REPEATED_SAMPLE);
            return;
        }
        if (!sameReading && lastStampUs != -1) {
            repeatsUntilUs = clock.newestUs() + OLDEST_US;
        }
        lastStampUs = message.timeUs;
        lastLatDegE7 = message.latDegE7;
        lastLonDegE7 = message.lonDegE7;
        lastAltMm = message.altMm;
        lastSpeedCmS = message.groundSpeedCmS;
        sample.timeUs = stamped && !sameStamp ? stamps.align(hostUs, message.timeUs, bootOffsetUs) : clock.newestUs();
        if (sample.timeUs == StampAligner.UNUSABLE) {
            drops.add(Drop.BAD_TIME);
            return;
        }
        sink.date(message.timeUs);
        sample.utcUs = sameStamp ? 0 : message.timeUs;
        geoidHeightM = Double.isNaN(sample.geoidHeightM) ? geoidHeightM : sample.geoidHeightM;
        pass(hostUs);
    }

    private void pass(long hostUs) {
        if (selection.admits(source, sample, true)) {
            sink.sample(hostUs, sample);
        } else {
            drops.add(Drop.OTHER_SENSOR);
        }
    }

    private void convert() {
        boolean nowhere = message.latDegE7 == 0 && message.lonDegE7 == 0;
        if (message.fixType > FIX_PPP || (nowhere && message.fixType >= FIX_2D)) {
            sample.fixType = 0;
        } else {
            sample.fixType = message.fixType > FIX_RTK ? GpsSample.FIX_3D : message.fixType;
        }
        boolean uncounted = message.satellites == UNKNOWN_U8 || (message.satellites == 0 && sample.fixType >= FIX_2D);
        sample.satellites = uncounted ? -1 : message.satellites;
        MavlinkUnits.place(message.latDegE7, message.lonDegE7, message.altMm, sample.position);
        sample.setEllipsoidHeight(message.altEllipsoidMm / 1000.0);
        course.apply(
                message.groundSpeedCmS == UNKNOWN_U16 ? Double.NaN : message.groundSpeedCmS / 100.0,
                message.courseCdeg <= FULL_TURN_CDEG ? message.courseCdeg / 100.0 : Double.NaN,
                sample);
        sample.velocityMS.z = Double.NaN;
        sample.hdop = dilution(message.hdopE2);
        sample.vdop = dilution(message.vdopE2);
        sample.horizontalAccuracyM = accuracy(message.horizontalAccuracyMm);
        sample.verticalAccuracyM = accuracy(message.verticalAccuracyMm);
        sample.speedAccuracyMS = accuracy(message.speedAccuracyMmS);
        sample.headingRad = message.headingRad();
        sample.headingAccuracyRad = Math.toRadians(accuracy(message.headingAccuracyDegE5) / 100);
        sample.headingAgeUs = 0;
    }

    private static double dilution(int hundredths) {
        return hundredths == 0 || hundredths == UNKNOWN_DOP || hundredths == UNKNOWN_U16
                ? Double.NaN
                : hundredths / 100.0;
    }

    private static double accuracy(long thousandths) {
        return thousandths == 0 || thousandths >= UNKNOWN_ACCURACY_MM ? Double.NaN : thousandths / 1000.0;
    }
}
