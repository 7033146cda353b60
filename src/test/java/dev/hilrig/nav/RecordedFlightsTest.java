package dev.hilrig.nav;

import static dev.hilrig.nav.Limits.assertAbove;
import static dev.hilrig.nav.Limits.assertBelow;
import static dev.hilrig.nav.Limits.assertBelowDegrees;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.log.Log;
import dev.hilrig.signal.Against;
import dev.hilrig.signal.Recording;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real firmware and real sensors, with the default tuning, judged from 20 s on. */
class RecordedFlightsTest {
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
        Recording recording = replay("sitl/" + name + ".tlog", Against.TRUTH, Double.POSITIVE_INFINITY);
        for (Signal nees : List.of(Signal.POSITION_NEES, Signal.VELOCITY_NEES, Signal.ATTITUDE_NEES)) {
            double sigmas = Math.sqrt(recording.statistics(nees).mean());
            assertAbove(0.3, sigmas);
            assertBelow(1.7, sigmas);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlog", "ulg"})
    void aShakingOctocopterAgreesWithItsAutopilot(String format) throws IOException {
        Recording recording =
                replay("public/px4_1140_dongguan_a." + format, Against.AUTOPILOT, Double.POSITIVE_INFINITY);
        assertBelow(0.5, recording.statistics(Signal.HORIZONTAL_ERROR).rms());
        assertBelow(0.5, recording.statistics(Signal.VELOCITY_ERROR).rms());
        assertBelowDegrees(1.6, recording.statistics(Signal.TILT_ERROR).rms());
        assertBelowDegrees(3, recording.statistics(Signal.YAW_ERROR).rms());
    }

    @Test
    void anOldCopterAgreesWithItsAutopilotUntilItCrashes() throws IOException {
        Recording recording = replay("public/copter33_log171.bin", Against.AUTOPILOT, 236);
        assertBelowDegrees(3, recording.statistics(Signal.TILT_ERROR).rms());
    }

    @Test
    void aCarStaysNearItsRtkTrackThroughOutages() throws IOException {
        Recording recording = replay("public/car_rtk_outages.tlog", Against.AUTOPILOT, Double.POSITIVE_INFINITY);
        assertBelow(1.8, recording.statistics(Signal.HORIZONTAL_ERROR).rms());
    }

    private static Recording replay(String file, Against against, double untilBootS) throws IOException {
        Navigator navigator = Flights.navigator();
        Bridge bridge = Bridge.listening(navigator);
        Recording recording = new Recording(20);
        bridge.addObserver(new SignalTap(against, recording));
        try (Log log = Log.open(Shared.file("logs/" + file))) {
            boolean more = true;
            while (more && navigator.estimate().timeUs < untilBootS * 1e6) {
                more = log.next(bridge);
            }
        }
        return recording;
    }
}
