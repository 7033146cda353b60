package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.log.Log;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's real hardware, with reboots, wrong clocks, junk and slow IMUs. */
class PublicLogsTest implements BridgeObserver {
    private static final long LONGEST_GAP_US = 3_000_000;

    private record Place(long timeUs, Geodetic place) {}

    private final List<Place> sinceFix = new ArrayList<>();
    private final GpsSample fix = new GpsSample();
    private int imuSamples;
    private int estimates;
    private int besideFixes;
    private int compared;
    private int near;

    @ParameterizedTest
    @CsvSource({
        "copter_v1_canberra.tlog, 1, true",
        "copter_v1_berkeley.tlog, 0, true",
        "copter_v2_brasilia_jump.tlog, 2, true",
        "plane_v1v2_canberra.tlog, 0, true",
        "px4_1140_dongguan_a.tlog, 0, true",
        "car_rtk_outages.tlog, 0, true",
        "bench_v2_nofix.tlog, 0, false",
        "px4_1140_dongguan_a.ulg, 0, true",
        "copter33_log171.bin, 0, true",
        "auav_bench_nogps.ulg, 0, false"
    })
    void replaysToItsEndAndFollowsTheGps(String name, int reboots, boolean hasFixes) throws IOException {
        Bridge bridge = Bridge.listening(Flights.navigator());
        bridge.addObserver(this);
        try (Log log = Log.open(Shared.file("logs/public/" + name))) {
            log.play(bridge);
        }

        assertThat(bridge.vehicle().reboots()).isEqualTo(reboots);
        assertThat(bridge.estimate().timeUs).isEqualTo(bridge.vehicle().imuTimeUs());
        assertThat(estimates).isGreaterThan(imuSamples * 9 / 10);
        assertThat(bridge.estimate().positionValid).isEqualTo(hasFixes);
        if (hasFixes) {
            assertThat(compared).isGreaterThan(besideFixes * 95 / 100);
            assertThat(near).isGreaterThanOrEqualTo(compared * 95 / 100);
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        estimates++;
        assertThat(estimate.attitude.isFinite()).isTrue();
        assertThat(!estimate.positionValid || (estimate.position.isFinite() && estimate.velocityMS.isFinite()))
                .isTrue();
        sinceFix.add(new Place(estimate.timeUs, estimate.positionValid ? estimate.position.copy() : new Geodetic()));
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        imuSamples += sample.sensor() == Sensor.IMU ? 1 : 0;
        if (sample instanceof GpsSample next && next.fixType >= GpsSample.FIX_3D) {
            if (fix.fixType > 0 && next.timeUs > fix.timeUs && next.timeUs - fix.timeUs < LONGEST_GAP_US) {
                sinceFix.stream()
                        .filter(row -> row.timeUs() >= fix.timeUs && row.timeUs() <= next.timeUs)
                        .forEach(row -> compare(row, next));
            }
            sinceFix.removeIf(row -> row.timeUs() <= next.timeUs);
            fix.set(next);
        }
    }

    /** Against the straight line between two fixes, at the estimate's own time. */
    private void compare(Place row, GpsSample next) {
        besideFixes++;
        if (row.place().isFinite()) {
            LocalFrame frame = new LocalFrame(fix.position);
            double share = (double) (row.timeUs() - fix.timeUs) / (double) (next.timeUs - fix.timeUs);
            Vec3 trackM = frame.toNed(next.position, new Vec3()).scale(share);
            compared++;
            near += frame.toNed(row.place(), new Vec3()).distance(trackM) <= 30 ? 1 : 0;
        }
    }

    @Override
    public void rebooted(long hostUs) {
        sinceFix.clear();
        fix.fixType = 0;
    }
}
