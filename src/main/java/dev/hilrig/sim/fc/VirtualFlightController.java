package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.control.QuadrotorPilot;
import io.dronefleet.mavlink.common.ParamRequestList;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A simulated vehicle behind a MAVLink port, on the caller's clock and thread. Frames go out only during a step, and frames
 * that come in wait for the next one, so it can be wired straight to a bridge with neither being re-entered.
 */
public final class VirtualFlightController implements FrameSink {
    /** How long it neither sends nor receives after a reboot. */
    private static final long BOOT_US = 500_000;

    private static final int PARAM_REQUEST_READ = 20;
    private static final int PARAM_REQUEST_LIST = 21;
    private static final int PARAM_SET = 23;
    private static final int REQUEST_DATA_STREAM = 66;

    /** More than this in one step overflows, as a serial port's buffer would. */
    private static final int INBOX_FRAMES = 256;

    private final Simulation simulation;
    private final long stepUs;
    private final Downlink link;
    private final StreamSchedule streams;
    private final SensorMessages sensors;
    private final StatusMessages status;
    private final Commander commander;
    private final Commands commands;
    private final ParameterTable parameters;
    private final OdometryInput odometry;
    private final Pilot pilot;
    private final PoseMessages companion;
    private final Timesync timesync = new Timesync();
    private final Frame[] inbox =
            Stream.generate(Frame::new).limit(INBOX_FRAMES).toArray(Frame[]::new);
    private long received;
    private long handled;
    private long silentUntilUs;
    private boolean odometryByParameters;

    public VirtualFlightController(SimSetup setup, FrameSink out) {
        this(setup, UnaryOperator.identity(), out);
    }

    /**
     * {@code faults} puts a stage between the sensors and the messages. Its samples are stamped on {@link
     * Simulation#clockUs()}, which neither a reboot nor a jump disturbs.
     */
    public VirtualFlightController(SimSetup setup, UnaryOperator<SampleSink> faults, FrameSink out) {
        AutopilotFlavour flavour = setup.flavour();
        stepUs = setup.stepUs();
        SampleSink faulted = faults.apply(this::takeSample);
        simulation = new Simulation(
                setup, flavour == AutopilotFlavour.ARDUPILOT ? new ImuFilter(stepUs / 1e6, faulted) : faulted);
        link = new Downlink(simulation, setup.site().date(), out);
        sensors = new SensorMessages(link, flavour);
        streams = new StreamSchedule(flavour);
        parameters = new ParameterTable(link, flavour);
        commander = new Commander(link, simulation.pilot(), sensors, flavour);
        commands = new Commands(link, setup, streams, commander, this::reboot);
        status = new StatusMessages(link, setup, commander, sensors);
        odometry = new OdometryInput(flavour);
        Autopilot autopilot = flavour == AutopilotFlavour.PX4 ? Autopilot.PX4 : Autopilot.ARDUPILOT;
        pilot = new ScriptedPilot(simulation.pilot(), parameters, autopilot);
        companion = new PoseMessages(setup.sensors(), autopilot, Downlink.SYSTEM_ID);

        // The IMU goes before the truth, which has no stamp of its own and is taken to be as fresh as the IMU.
        sensors.offer(streams);
        new StateMessages(link, simulation.pilot(), setup.site().place()).offer(streams, flavour);
        status.offer(streams);
    }

    /** Takes a frame from the link; its time is not used. */
    @Override
    public void accept(long hostUs, Frame frame) {
        if (received - handled < INBOX_FRAMES) {
            inbox[(int) (received++ % INBOX_FRAMES)].set(frame.bytes(), 0, frame.length());
        }
    }

    /** Moves on by one IMU period. */
    public void step() {
        for (long last = received; handled < last; handled++) {
            if (isUp()) {
                handle(inbox[(int) (handled % INBOX_FRAMES)]);
            }
        }
        applyParameters();
        simulation.step();
        commander.update(stepUs / 1e6);
        if (isUp()) {
            streams.sendDue(link.nowUs());
            status.sendHeartbeatIfChanged();
        }
    }

    /** Takes every step that ends by this time. */
    public void advanceTo(long hostUs) {
        while (hostUs() + stepUs <= hostUs) {
            step();
        }
    }

    /** The Unix time that its frames carry: the site's date, plus the time simulated. */
    public long hostUs() {
        return link.hostUs();
    }

    public Simulation simulation() {
        return simulation;
    }

    /** Flies the vehicle directly, without the link and without the checks before arming. */
    public Pilot pilot() {
        return pilot;
    }

    /** The truth and the true biases now, stamped on the boot clock as the IMU's messages are. The instance is reused. */
    public Reference reference() {
        Reference reference = simulation.reference();
        reference.timeUs = link.bootUs();
        return reference;
    }

    public boolean armed() {
        return commander.armed();
    }

    /** False while it boots. */
    public boolean isUp() {
        return link.nowUs() >= silentUntilUs;
    }

    /** Falls silent, restarts its clock and forgets the streams that were asked for. A vehicle in the air flies on. */
    public void reboot() {
        link.reboot();
        streams.reset();
        commander.reboot();
        silentUntilUs = link.nowUs() + BOOT_US;
    }

    /** Moves the boot clock, but not back past zero. */
    public void jumpClock(long byUs) {
        link.jumpClock(byUs);
    }

    /** Adds a parameter, or changes one. An added one can be read and set, and does nothing. */
    public void defineParameter(String name, double value, boolean whole) {
        parameters.define(name, value, whole);
    }

    /** NaN for an unknown name. */
    public double parameter(String name) {
        return parameters.get(name);
    }

    public long odometryHeard() {
        return odometry.heard();
    }

    /** How many of {@link #odometryHeard()} the real autopilot would have taken. */
    public long odometryFusable() {
        return odometry.fusable();
    }

    private void takeSample(Sample sample) {
        if (!(sample instanceof VisionSample pose)) {
            sensors.accept(sample);
        } else if (isUp()) {
            link.forward(companion.write(pose, link.toBootUs(pose.timeUs)));
        }
    }

    private void handle(Frame frame) {
        switch (frame.messageId()) {
            case Odometry.ID -> {
                if (odometry.take(frame) && simulation.pilot() instanceof QuadrotorPilot quadrotor) {
                    odometry.applyTo(quadrotor.estimate());
                }
            }
            case Timesync.ID -> {
                timesync.decode(frame);
                status.answer(timesync);
            }
            case CommandLong.ID -> commands.take(frame);
            case SetPositionTargetLocalNed.ID -> commander.takeTarget(frame);
            case REQUEST_DATA_STREAM -> commands.takeStreamRequest(frame);
            case PARAM_REQUEST_READ -> parameters.answer(TypedMessages.decode(frame, ParamRequestRead.class));
            case PARAM_SET -> parameters.answer(TypedMessages.decode(frame, ParamSet.class));
            case PARAM_REQUEST_LIST -> {
                ParamRequestList request = TypedMessages.decode(frame, ParamRequestList.class);
                if (Downlink.isForUs(request.targetSystem(), request.targetComponent())) {
                    parameters.sendAllValues();
                }
            }
            default -> {}
        }
    }

    private void applyParameters() {
        sensors.cutGps(parameters.cutsGps());
        if (simulation.pilot() instanceof QuadrotorPilot quadrotor) {
            boolean wanted = parameters.wantsOdometry();
            // A failsafe gives the odometry up for the rest of that flight only.
            boolean resume =
                    wanted && !quadrotor.flying() && !quadrotor.estimate().wantsOdometry();
            if (wanted != odometryByParameters || resume) {
                odometryByParameters = wanted;
                quadrotor.useOdometry(wanted);
            }
        }
    }
}
