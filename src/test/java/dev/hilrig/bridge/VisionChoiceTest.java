package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.VirtualFlightController;
import dev.hilrig.sim.sensors.SensorProfile;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which poses reach the filter, and which are the truth. */
class VisionChoiceTest implements BridgeObserver {
    private final List<String> seen = new ArrayList<>();

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof VisionSample pose) {
            seen.add("fused " + Math.round(pose.positionM.x));
        }
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        seen.add("truth");
    }

    private static Navigator navigator(String vision) {
        return new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults().with("vision: { " + vision + " }"));
    }

    private StillVehicle rig(String vision) {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT, navigator(vision)).run(3);
        rig.bridge.addObserver(this);
        return rig;
    }

    /** The pose's x is its sender's component id. */
    private static void odometry(StillVehicle rig, int componentId, int estimatorType, int frameId) {
        Odometry pose = new Odometry();
        pose.timeUs = rig.bootUs;
        pose.positionM.x = componentId;
        pose.estimatorType = estimatorType;
        pose.frameId = frameId;
        rig.bridge.accept(rig.hostUs, new FrameWriter(7, componentId).write(pose));
    }

    private static void mocap(StillVehicle rig, int componentId) {
        AttPosMocap pose = new AttPosMocap();
        pose.timeUs = rig.bootUs;
        pose.positionM.x = componentId;
        rig.bridge.accept(rig.hostUs, new FrameWriter(7, componentId).write(pose));
    }

    @Test
    void noEstimateFromTheVehiclesOwnSensorsIsFused() {
        StillVehicle rig = rig("use: true");
        assertThat(rig.sent(Odometry::new)).isNotEmpty();
        List.copyOf(rig.sent).forEach(echo -> rig.bridge.accept(rig.hostUs, echo));
        odometry(rig, 1, 3, 1);
        odometry(rig, 191, 8, 1);
        assertThat(seen).isEmpty();
        odometry(rig, 197, 3, 1);
        List.copyOf(rig.sent).forEach(echo -> rig.bridge.accept(rig.hostUs, echo));
        assertThat(seen).containsExactly("fused 197");
    }

    @Test
    void theFirstStreamIsKeptUnlessTheTuningNamesAnother() {
        for (String vision : List.of("use: true", "use: true, component: 192")) {
            StillVehicle rig = rig(vision);
            odometry(rig, 191, 3, 1);
            odometry(rig, 192, 3, 1);
        }
        assertThat(seen).containsExactly("fused 191", "fused 192");
    }

    @Test
    void aFrameThatIsNotForwardRightDownIsRefusedAloud() {
        StillVehicle rig = rig("use: true");
        odometry(rig, 191, 3, 4);
        assertThat(seen).isEmpty();
        assertThat(rig.notices).anyMatch(text -> text.contains("frame_id 4 is not fused"));
    }

    @Test
    void motionCaptureIsFusedOrTheTruthAndNeverBoth() {
        mocap(rig("use: false"), 191);
        StillVehicle rig = rig("use: true");
        mocap(rig, 191);
        mocap(rig, 1);
        assertThat(seen).containsExactly("truth", "fused 191");
        assertThat(rig.notices).anyMatch(text -> text.contains("not the truth"));
    }

    @ParameterizedTest
    @CsvSource({"odometry, 3, 192, true", "any, 3, 192, false", "odometry, 3, 191, false", "odometry, 6, 192, false"})
    void motionCaptureJudgesOtherPosesOnlyIfTheyAreAnotherSensors(
            String message, int estimatorType, int mocapComponent, boolean isTruth) {
        StillVehicle rig = rig("use: true, message: " + message);
        odometry(rig, 191, estimatorType, 1);
        mocap(rig, mocapComponent);
        assertThat(seen).isEqualTo(isTruth ? List.of("fused 191", "truth") : List.of("fused 191"));
    }

    @Test
    void motionCaptureBesideASimulatorsStateIsNoTruth() {
        StillVehicle rig = rig("use: false");
        rig.send(new HilStateQuaternion());
        seen.clear();
        mocap(rig, 191);
        assertThat(seen).isEmpty();
    }

    @Test
    void fusingPosesAllocatesNothing() {
        List<Frame> frames = new ArrayList<>();
        List<Long> stampsUs = new ArrayList<>();
        SimSetup setup = SimSetup.defaults()
                .withSensors(SensorProfile.named("vio-gps").with("vision: { relocalisation_interval: 3 s }"));
        VirtualFlightController vehicle = new VirtualFlightController(setup, (hostUs, frame) -> {
            frames.add(frame.copy());
            stampsUs.add(hostUs);
        });
        vehicle.advanceTo(vehicle.hostUs() + 3_000_000);
        vehicle.pilot().begin(new Manoeuvre.Takeoff(60));
        vehicle.advanceTo(vehicle.hostUs() + 15_000_000);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long leastBytes = Long.MAX_VALUE;
        // The JVM itself allocates now and then as it loads and compiles, so the best of a few flights counts.
        for (int flight = 0; flight < 4 && leastBytes > 0; flight++) {
            Bridge bridge = Bridge.listening(navigator("use: true"));
            long before = 0;
            for (int i = 0; i < frames.size(); i++) {
                before = i == frames.size() / 2 ? threads.getCurrentThreadAllocatedBytes() : before;
                bridge.accept(stampsUs.get(i), frames.get(i));
            }
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(bridge.navigator().status(Aid.VISION_POSITION).count(AidStatus.Outcome.FUSED))
                    .isGreaterThan(400);
        }
        assertThat(leastBytes).isZero();
    }
}
