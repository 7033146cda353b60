package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.log.Log;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real firmware and real sensors, with the default tuning, judged from 20 s on. */
class RecordedFlightsTest {
    private static final double SETTLE_S = 20;

    /** Horizontal, vertical, velocity, tilt and yaw: each error with its sigma. */
    private static final List<Map<Signal, Signal>> PARTS = List.of(
            Map.of(Signals.NORTH_ERROR, Signals.NORTH_SIGMA, Signals.EAST_ERROR, Signals.EAST_SIGMA),
            Map.of(Signals.DOWN_ERROR, Signals.DOWN_SIGMA),
            Map.of(
                    Signals.VELOCITY_NORTH_ERROR,
                    Signals.VELOCITY_NORTH_SIGMA,
                    Signals.VELOCITY_EAST_ERROR,
                    Signals.VELOCITY_EAST_SIGMA,
                    Signals.VELOCITY_DOWN_ERROR,
                    Signals.VELOCITY_DOWN_SIGMA),
            Map.of(
                    Signals.ATTITUDE_NORTH_ERROR,
                    Signals.ATTITUDE_NORTH_SIGMA,
                    Signals.ATTITUDE_EAST_ERROR,
                    Signals.ATTITUDE_EAST_SIGMA),
            Map.of(Signals.ATTITUDE_DOWN_ERROR, Signals.YAW_SIGMA));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ardupilot-square",
                "ardupilot-gps-faults",
                "ardupilot-10hz",
                "px4-sih-square",
                "px4-sih-gps-outage"
            })
    void theUncertaintyFitsTheErrors(String name) throws IOException {
        List<SigmaTally> tallies =
                PARTS.stream().map(axes -> new SigmaTally(SETTLE_S, axes)).toList();
        SignalSink all = (signal, timeS, value) -> tallies.forEach(tally -> tally.accept(signal, timeS, value));
        play("sitl/" + name + ".tlog", new SignalTap(ErrorReference.TRUTH, all), Double.POSITIVE_INFINITY);
        StringBuilder row = new StringBuilder(name);
        for (SigmaTally tally : tallies) {
            row.append(String.format(
                    Locale.ROOT, " | %.1f %%, %.2f", 100 * tally.shareWithinThreeSigmas(), tally.rmsSigmas()));
        }
        System.out.println(row);
        for (SigmaTally tally : tallies) {
            assertAbove(0.95, tally.shareWithinThreeSigmas());
            assertAbove(0.3, tally.rmsSigmas());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlog", "ulg"})
    void aShakingOctocopterAgreesWithItsAutopilot(String format) throws IOException {
        SignalRecording recording = replay("public/px4_1140_dongguan_a." + format, Double.POSITIVE_INFINITY);
        assertBelow(0.5, recording.statistics(Signals.HORIZONTAL_ERROR).rms());
        assertBelow(0.5, recording.statistics(Signals.VELOCITY_ERROR).rms());
        assertBelowDegrees(1.6, recording.statistics(Signals.TILT_ERROR).rms());
        assertBelowDegrees(3, recording.statistics(Signals.YAW_ERROR).rms());
    }

    @Test
    void anOldCopterAgreesWithItsAutopilotUntilItCrashes() throws IOException {
        SignalRecording recording = replay("public/copter33_log171.bin", 236);
        double tiltRad = recording.statistics(Signals.TILT_ERROR).rms();
        System.out.printf(Locale.ROOT, "copter33_log171 before the crash: tilt %.2f deg%n", Math.toDegrees(tiltRad));
        assertBelowDegrees(3, tiltRad);
    }

    @Test
    void aCarStaysNearItsRtkTrackThroughOutages() throws IOException {
        SignalRecording recording = replay("public/car_rtk_outages.tlog", Double.POSITIVE_INFINITY);
        assertBelow(1.8, recording.statistics(Signals.HORIZONTAL_ERROR).rms());
    }

    /** The distance from the autopilot's own estimate. */
    private static SignalRecording replay(String file, double untilBootS) throws IOException {
        SignalRecording recording = new SignalRecording(SETTLE_S);
        play(file, new SignalTap(ErrorReference.AUTOPILOT, recording), untilBootS);
        return recording;
    }

    private static void play(String file, SignalTap tap, double untilBootS) throws IOException {
        Navigator navigator = Flights.navigator();
        Bridge bridge = Bridge.listening(navigator);
        bridge.addObserver(tap);
        try (Log log = Log.open(Shared.file("logs/" + file))) {
            boolean more = true;
            while (more && navigator.estimate().timeUs < untilBootS * 1e6) {
                more = log.next(bridge);
            }
        }
    }
}
