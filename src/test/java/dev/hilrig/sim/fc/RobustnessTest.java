package dev.hilrig.sim.fc;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RobustnessTest {
    private static final SimSetup EVERY_SENSOR = SimSetup.defaults()
            .withSensors(SensorProfile.named("raw-gnss").with("tracker: {rate: 5 Hz, noise: 1e-4 rad}"));
    private static final int[] HANDLED_IDS = {20, 21, 23, 66, 76, 84, 111, 331};
    private static final int[] COMMANDS = {21, 22, 176, 246, 400, 401, 410, 511, 512, 520};
    private static final double[] AWKWARD = {
        0, 1, 1, -1, 4, 6, 105, 1e-40, 3e38, -3e38, Double.POSITIVE_INFINITY, Double.NaN
    };

    @Test
    void theSameSeedGivesTheSameBytesAndAnotherSeedOthers() {
        assertThat(checksum(7)).isEqualTo(checksum(7)).isNotEqualTo(checksum(8));
    }

    @Test
    void aStepAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        VirtualFlightController controller = circling(EVERY_SENSOR, new CRC32());
        long leastBytes = Long.MAX_VALUE;
        for (int round = 0; round < 20 && leastBytes > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            controller.advanceTo(controller.hostUs() + 20_000_000);
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(leastBytes).isZero();
    }

    @Property(tries = 40, seed = "11")
    void nothingOnTheLinkBreaksItOrItsTruth(@ForAll long seed, @ForAll AutopilotFlavour flavour) {
        Random random = new Random(seed);
        VirtualFlightController controller =
                new VirtualFlightController(SimSetup.defaults().withFlavour(flavour), (hostUs, frame) -> {});
        Truth truth = controller.simulation().truth();
        FrameWriter writer = new FrameWriter(255, 1);
        controller.pilot().begin(new Manoeuvre.Takeoff(50));
        controller.advanceTo(controller.hostUs() + 11_000_000);
        controller.pilot().begin(new Manoeuvre.UseOdometry(true));
        for (int i = 0; i < 500; i++) {
            controller.accept(0, writer.write(nonsense(random, flavour)));
            controller.advanceTo(controller.hostUs() + 20_000);
            assertThat(truth.position.isFinite() && truth.attitude.isFinite() && truth.specificForceMS2.isFinite())
                    .isTrue();
        }
    }

    private static Message nonsense(Random random, AutopilotFlavour flavour) {
        CommandLong command = new CommandLong();
        command.command = COMMANDS[random.nextInt(COMMANDS.length)];
        Arrays.setAll(command.params, i -> awkward(random));
        Odometry odometry = new Odometry();
        odometry.frameId = flavour == AutopilotFlavour.PX4 ? 1 : 20;
        odometry.childFrameId = 12;
        odometry.attitude.setEuler(random.nextInt(3) * Math.PI / 2, 0, random.nextInt(4));
        odometry.positionM.set(awkward(random), awkward(random), awkward(random));
        odometry.velocityMS.set(awkward(random), awkward(random), awkward(random));
        SetPositionTargetLocalNed target = new SetPositionTargetLocalNed();
        target.coordinateFrame = 1;
        target.positionM.set(odometry.positionM);
        target.velocityMS.set(odometry.velocityMS);
        target.yawRad = awkward(random);
        Message noise = new Message(HANDLED_IDS[random.nextInt(HANDLED_IDS.length)]) {
            @Override
            protected void layout(Payload payload) {
                for (int i = random.nextInt(60); i >= 0; i--) {
                    payload.u8(random.nextBoolean() ? 0 : random.nextInt(256));
                }
            }
        };
        return new Message[] {command, odometry, target, noise}[random.nextInt(4)];
    }

    private static double awkward(Random random) {
        return AWKWARD[random.nextInt(AWKWARD.length)];
    }

    private static long checksum(long seed) {
        CRC32 checksum = new CRC32();
        circling(EVERY_SENSOR.withSeed(seed), checksum);
        return checksum.getValue();
    }

    private static VirtualFlightController circling(SimSetup setup, CRC32 checksum) {
        VirtualFlightController controller = new VirtualFlightController(
                setup, (hostUs, frame) -> checksum.update(frame.bytes(), 0, frame.length()));
        controller.pilot().begin(new Manoeuvre.Takeoff(10));
        controller.advanceTo(controller.hostUs() + 10_000_000);
        controller.pilot().begin(new Manoeuvre.Circle(30, 8, 1e6));
        controller.advanceTo(controller.hostUs() + 10_000_000);
        return controller;
    }
}
