package dev.hilrig.odometry;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.doctor.Diagnosis;
import dev.hilrig.doctor.Diagnosis.Finding;
import dev.hilrig.doctor.LogDoctor;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a telemetry log keeps of a flight.
 *
 * @param imuHz the IMU's messages are thinned to this rate, as an autopilot does it: by dropping samples
 */
record Telemetry(double imuHz, boolean gps, boolean truth) {
    static final Telemetry INDOORS = new Telemetry(50, false, false);
    static final long DATE_US = 1_780_000_000_000_000L;

    byte[] tlog(TrueFlight flight, List<TrueFlight.Arrival> added) {
        List<TrueFlight.Arrival> all = new ArrayList<>();
        long nextImuUs = 0;
        for (TrueFlight.Arrival frame : flight.frames) {
            int id = frame.messageId();
            if (id == HighresImu.ID || id == RawImu.ID) {
                if (frame.timeUs() >= nextImuUs) {
                    nextImuUs = frame.timeUs() + Math.round(1e6 / imuHz) - 2000;
                    all.add(frame);
                }
            } else if (id == GpsRawInt.ID
                    ? gps
                    : (id == HilStateQuaternion.ID || id == SimState.ID) ? truth : id != ScaledImu.ID) {
                all.add(frame);
            }
        }
        all.addAll(added);
        all.sort(Comparator.comparingLong(TrueFlight.Arrival::timeUs));
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        all.forEach(frame -> log.writeBytes(MadeLogs.stamped(DATE_US + frame.timeUs(), frame.bytes())));
        return log.toByteArray();
    }

    /** What the doctor says of the odometry. */
    List<Finding> examine(TrueFlight flight, Companion... companions) {
        return examine(tlog(
                flight,
                Stream.of(companions)
                        .flatMap(each -> each.frames(flight).stream())
                        .toList()));
    }

    static List<Finding> examine(byte[] log) {
        return examine(LogContent.open(log));
    }

    static List<Finding> examine(Log log) {
        // The findings do not depend on the filter, so the quickest serves.
        Navigator navigator = new Navigator(Filters.create("attitude6"), Tuning.defaults());
        return LogDoctor.examine(log, BridgeSettings.DEFAULT, navigator, share -> {}).findings().stream()
                .filter(finding -> finding.topic().toLowerCase(Locale.ROOT).startsWith("odometry"))
                .toList();
    }

    static List<Finding> warnings(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.level() == Diagnosis.Level.WARN)
                .toList();
    }

    /** The number with which the finding on a topic begins; NaN if it begins otherwise. */
    static double figure(List<Finding> findings, String topic) {
        return findings.stream()
                .filter(finding ->
                        finding.topic().equals(topic) && finding.text().matches("-?\\d.*"))
                .mapToDouble(finding -> Double.parseDouble(finding.text().split(" ", 2)[0]))
                .findFirst()
                .orElse(Double.NaN);
    }
}
