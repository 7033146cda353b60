package dev.hilrig.benchmark;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.cli.Hilrig;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * The round trip over loopback UDP from an IMU frame to its ODOMETRY, at 1 kHz, against a bare Netty echo. Both are fresh
 * processes, and get the same frames by turns, so that whatever else the machine does falls on both. The frames are a simulated
 * PX4's, which stands, takes off and circles.
 */
public final class LatencyBenchmark {
    private static final long PERIOD_NS = 1_000_000;
    private static final int STEPS = 40_000;
    private static final int SETTLING_STEPS = 20_000;
    private static final int FIRST_ESTIMATES = 100;
    private static final int PAYLOAD_AT = 10;

    /** One IMU frame, and the frames that follow it before the next. */
    private record Step(long timeUs, byte[] imu, ByteArrayOutputStream others) {}

    private LatencyBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<Step> steps = flight();
        long[] stamps = steps.stream().mapToLong(Step::timeUs).toArray();
        try (Server echo = new Server(stamps, HighresImu.ID, port -> ChildJvm.command(NettyEcho.class, port));
                Server bridge = new Server(
                        stamps,
                        Odometry.ID,
                        port -> ChildJvm.command(Hilrig.class, "bridge", "--link", "udpout:" + port, "--rate", 1000))) {
            bridge.send(heartbeat(steps));
            long startNs = System.nanoTime();
            for (int i = 0; i < STEPS; i++) {
                Step step = steps.get(i);
                waitUntil(startNs + i * PERIOD_NS);
                bridge.ask(i, step.imu());
                waitUntil(startNs + i * PERIOD_NS + PERIOD_NS / 2);
                echo.ask(i, step.imu());
                if (step.others().size() > 0) {
                    waitUntil(startNs + i * PERIOD_NS + 3 * PERIOD_NS / 4);
                    bridge.send(step.others().toByteArray());
                }
            }
            waitUntil(System.nanoTime() + 200 * PERIOD_NS);
            report(bridge.roundTripsUs(), echo.roundTripsUs());
        }
    }

    private static void report(double[] bridge, double[] echo) {
        double medianUs = percentile(bridge, 0.5);
        new Figure("IMU to ODOMETRY, median", medianUs, "Netty echo", percentile(echo, 0.5), "us").printWithin(1.3);
        new Figure(
                        "IMU to ODOMETRY, 99th percentile",
                        percentile(bridge, 0.99),
                        "Netty echo",
                        percentile(echo, 0.99),
                        "us")
                .printWithin(2);
        double slowestUs = Arrays.stream(bridge)
                .filter(Double::isFinite)
                .limit(FIRST_ESTIMATES)
                .max()
                .orElseThrow();
        new Figure("slowest of the first " + FIRST_ESTIMATES + " estimates", slowestUs, "the median", medianUs, "us")
                .printWithin(100);
    }

    /** A frame that got no answer counts as infinitely late. */
    private static double percentile(double[] roundTrips, double share) {
        double[] settled =
                Arrays.stream(roundTrips).skip(SETTLING_STEPS).sorted().toArray();
        return settled[(int) (share * settled.length)];
    }

    private static List<Step> flight() {
        SimSetup px4 = SimSetup.defaults().withFlavour(AutopilotFlavour.PX4);
        VirtualBench bench = new VirtualBench(px4.withSensors(px4.sensors().with("imu: { rate: 1000 Hz }")));
        bench.fly(new Manoeuvre.Wait(2)); // Until the bridge has asked for every sample.
        List<Step> steps = new ArrayList<>();
        HighresImu imu = new HighresImu();
        bench.bridge.addObserver(new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                if (frame.messageId() == HighresImu.ID) {
                    imu.decode(frame);
                    steps.add(new Step(imu.timeUs, Frames.bytes(frame), new ByteArrayOutputStream()));
                } else if (!steps.isEmpty()) {
                    steps.get(steps.size() - 1).others().write(frame.bytes(), 0, frame.length());
                }
            }
        });
        bench.fly(new Manoeuvre.Wait(5), new Manoeuvre.Takeoff(10), new Manoeuvre.Circle(20, 5, 35));
        return steps.subList(0, STEPS);
    }

    private static byte[] heartbeat(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> Frames.parse(step.others().toByteArray()).stream())
                .filter(frame -> frame.messageId() == 0)
                .map(Frames::bytes)
                .findFirst()
                .orElseThrow();
    }

    private static void waitUntil(long dueNs) {
        for (long leftNs; (leftNs = dueNs - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(leftNs);
        }
    }

    /** A process under test. An answer is matched to its question by the stamp that both begin with. */
    private static final class Server implements AutoCloseable {
        private final DatagramChannel socket = DatagramChannel.open();
        private final ByteBuffer outbound = ByteBuffer.allocateDirect(2048);
        private final ByteBuffer inbound = ByteBuffer.allocateDirect(2048).order(ByteOrder.LITTLE_ENDIAN);
        private final long[] askedNs = new long[STEPS];
        private final long[] answeredNs = new long[STEPS];
        private final Process process;
        private final Thread receiver;

        Server(long[] stamps, int answerId, IntFunction<List<String>> command) throws IOException {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            process = new ProcessBuilder(command.apply(socket.socket().getLocalPort()))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            process.onExit().thenRun(this::closeSocket);
            socket.connect(socket.receive(inbound));
            receiver = new Thread(() -> receive(stamps, answerId));
            receiver.start();
        }

        void ask(int step, byte[] frame) throws IOException {
            askedNs[step] = System.nanoTime();
            send(frame);
        }

        void send(byte[] bytes) throws IOException {
            socket.write(outbound.clear().put(bytes).flip());
        }

        double[] roundTripsUs() throws InterruptedException {
            closeSocket();
            receiver.join();
            double[] roundTrips = new double[STEPS];
            Arrays.setAll(
                    roundTrips,
                    i -> answeredNs[i] == 0 ? Double.POSITIVE_INFINITY : (answeredNs[i] - askedNs[i]) / 1e3);
            return roundTrips;
        }

        private void receive(long[] stamps, int answerId) {
            try {
                while (socket.read(inbound.clear()) >= 0) {
                    long nowNs = System.nanoTime();
                    if (inbound.getChar(PAYLOAD_AT - 3) == answerId) {
                        answeredNs[Arrays.binarySearch(stamps, inbound.getLong(PAYLOAD_AT))] = nowNs;
                    }
                }
            } catch (IOException closed) {
                return;
            }
        }

        private void closeSocket() {
            socket.socket().close();
        }

        @Override
        public void close() {
            closeSocket();
            process.destroyForcibly();
        }
    }
}
