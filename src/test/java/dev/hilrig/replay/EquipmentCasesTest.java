package dev.hilrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.log.Log;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equipment from public bug reports, and real vehicles whose several sensors all work. */
class EquipmentCasesTest {
    private static FlightSummary replay(String name) throws IOException {
        Bridge bridge = Bridge.listening(Flights.navigator());
        FlightMonitor monitor = new FlightMonitor(bridge);
        try (Log log = Log.open(Shared.file(name))) {
            log.play(bridge);
        }
        return monitor.result(name).summary();
    }

    @ParameterizedTest
    @CsvSource({
        "dead-imu.bin, 0.5",
        "second-gps.tlog, 0.5",
        "late-copies.tlog, 0.4",
        "companion-first.tlog, 0.5",
        "highres-compass.tlog, 0.5",
        "sensor-gnss.ulg, 1"
    })
    void theEstimateFollowsTheTruth(String name, double tiltDeg) throws IOException {
        FlightSummary summary = replay("cases/equipment/" + name);
        ErrorStatistics errors = Objects.requireNonNull(summary.estimate().againstTruth());
        assertThat(summary.vehicle().reboots()).isZero();
        assertThat(errors.horizontalM().rms()).isLessThan(1.5);
        assertThat(errors.tiltDeg().rms()).isLessThan(tiltDeg);
        assertThat(errors.yawDeg().rms()).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"dive.tlog, 0.3", "gentle-descent.tlog, 0.5"})
    void aDescentOfTenMetresWithoutGpsIsMeasured(String name, double toleranceM) throws IOException {
        Bridge bridge = Bridge.listening(Flights.navigator());
        List<Double> altitudesM = new ArrayList<>();
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void estimate(long hostUs, Estimate estimate) {
                altitudesM.add(estimate.position.altM);
            }
        });
        try (Log log = Log.open(Shared.file("cases/equipment/" + name))) {
            log.play(bridge);
        }
        altitudesM.removeIf(altM -> altM.isNaN());
        assertThat(altitudesM.get(100) - altitudesM.get(altitudesM.size() - 1)).isCloseTo(10, within(toleranceM));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plane_v1v2_canberra.tlog",
                "copter_v1_berkeley.tlog",
                "copter33_log171.bin",
                "px4_1140_dongguan_a.ulg"
            })
    void workingSensorsAreKept(String name) throws IOException {
        FlightSummary summary = replay("logs/public/" + name);
        assertThat(summary.dropped()).containsKey("other_imu").doesNotContainKey("copy");
        assertThat(summary.estimate().findings())
                .extracting(FlightSummary.FilterFinding::topic)
                .doesNotContain("sensor_choice", "unread_name");
    }
}
