package dev.hilrig.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A sensor that the navigator has never heard of needs only its own class and a place in the list. */
class AidingSourceTest {
    private static final double SURFACE_PA = 101_325;
    private static final double WATER_PA_PER_M = 9807;
    private static final double DEPTH_M = 12;

    /**
     * A depth gauge. It borrows the barometer's sample and names, but reads pressures that the barometer calls absurd.
     */
    private static final class DepthGauge extends DelayedAid<BaroSample> implements AidingSource {
        private static final double VARIANCE_M2 = 0.01;

        DepthGauge(AidPorts ports) {
            super(ports, 16, BaroSample::new);
        }

        @Override
        public Set<Sensor> sensors() {
            return Set.of(Sensor.BAROMETER);
        }

        @Override
        public void offer(double stampS, Sample sample) {
            if (admit(stampS)) {
                enqueue(stampS).pressurePa = ((BaroSample) sample).pressurePa;
            }
        }

        @Override
        public void addFindings(FindingList findings) {
            findings.inform(FindingTopic.BAROMETER_NOISE, Math.sqrt(VARIANCE_M2), "The depth gauge works.");
        }

        @Override
        protected double delayS() {
            return 0.1;
        }

        @Override
        protected void fuse(BaroSample reading, double ageS) {
            double altM = (SURFACE_PA - reading.pressurePa) / WATER_PA_PER_M;
            if (!view.hasHeight()) {
                control.resetAltitude(altM, VARIANCE_M2);
                control.declareHeightKnown();
            }
            Measurement height = update.begin(Measurement.Kind.POSITION);
            height.value.z = view.originAltM() - altM;
            height.variance.z = VARIANCE_M2;
            update.offer(Aid.BAROMETER, ageS);
        }

        @Override
        protected void discard(double takenS, Outcome outcome) {
            update.discard(Aid.BAROMETER, takenS, outcome);
        }
    }

    @Test
    void aSourceAddedToTheListIsFusedCountedAndReported() {
        List<Function<AidPorts, AidingSource>> sources = new ArrayList<>(AidingSources.ALL);
        assertThat(restUnderWater(sources).estimate().heightValid).isFalse();

        sources.add(DepthGauge::new);
        Navigator navigator = restUnderWater(sources);
        assertThat(navigator.estimate().heightValid).isTrue();
        assertThat(navigator.estimate().position.altM).isCloseTo(-DEPTH_M, within(0.01));
        assertThat(navigator.status(Aid.BAROMETER).count(Outcome.FUSED)).isGreaterThan(40);
        assertThat(navigator.findings()).extracting(NavigatorFinding::text).contains("The depth gauge works.");
    }

    @Test
    void noSourceNeedsAnotherToBeInTheList() {
        for (Function<AidPorts, AidingSource> source : AidingSources.ALL) {
            Navigator navigator = new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults(), List.of(source));
            TestFlight flight = new TestFlight(TestFlight.setup(1, ""), navigator).takeOff();
            assertThat(flight.estimate.aligned).isTrue();
            assertThat(flight.notices).isEmpty();
        }
    }

    /** Five seconds of a level IMU at 100 Hz, and of the water's pressure at 10 Hz. */
    private static Navigator restUnderWater(List<Function<AidPorts, AidingSource>> sources) {
        Navigator navigator = new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults(), sources);
        ImuSample imu = new ImuSample();
        imu.gyroRadS.fill(0);
        imu.accelMS2.set(0, 0, -Wgs84.STANDARD_GRAVITY_M_S2);
        BaroSample pressure = new BaroSample();
        pressure.pressurePa = SURFACE_PA + DEPTH_M * WATER_PA_PER_M;
        for (long timeUs = 0; timeUs < 5_000_000; timeUs += 10_000) {
            imu.timeUs = timeUs;
            navigator.accept(imu);
            if (timeUs % 100_000 == 0) {
                pressure.timeUs = timeUs;
                navigator.accept(pressure);
            }
        }
        return navigator;
    }
}
