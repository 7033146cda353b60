package dev.hilrig.scenario.estimator;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.EstimatePort;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.LoggedOdometry;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.odometry.EstimatorDiagnosis;
import dev.hilrig.scenario.audit.SensorUsage;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's own estimator in one run: a program that the rig starts, or a component that it overhears. */
public final class EstimatorUnderTest implements SensorUsage, AutoCloseable {
    /** Poses that stop for longer than this before the end are worth a note. */
    private static final double SILENCE_S = 2;

    private static final double LATE_START_S = 5;

    private final ScenarioSpec spec;
    private final EstimatorSpec estimator;
    private final EstimatorLog log;
    private final List<String> remarks = new ArrayList<>();
    private @Nullable ProgramSession session;
    private @Nullable ProgramVehicle programVehicle;
    private @Nullable ComponentStream component;
    private @Nullable EstimateStream poses;
    private @Nullable EstimatorDiagnosis diagnosis;
    private boolean faultsUpstream;

    public EstimatorUnderTest(ScenarioSpec spec, EstimatorSpec estimator, EstimatorLog log) {
        this.spec = spec;
        this.estimator = estimator;
        this.log = log;
    }

    /** Starts a program, before the source so that no vehicle waits for it. Returns whether the run can go on. */
    public boolean start() {
        if (!(estimator instanceof EstimatorSpec.Program program)) {
            return true;
        }
        try {
            session = new ProgramSession(program, spec.source().followsHostClock(spec), log);
        } catch (IOException e) {
            log.abort("could not be started: " + InputException.reason(e));
            return false;
        }
        return session.awaitConnection();
    }

    /**
     * Takes the navigator's place, behind the faults.
     *
     * @param upstream whether the vehicle's frames already hold the sensor faults
     * @param overheard takes an ODOMETRY for each pose that does not go out through the bridge, for its timing
     */
    public void attach(Bridge bridge, boolean upstream, FrameSink overheard) {
        faultsUpstream = upstream;
        EstimatePort port = bridge.replaceNavigator();
        if (estimator instanceof EstimatorSpec.Component named) {
            component = new ComponentStream(named.id(), bridge, port, overheard, log);
            poses = component.poses();
        } else {
            poses = new EstimateStream(bridge.vehicle(), port, port::send);
            boolean faultsOnSamples = !upstream
                    && spec.faults().stream()
                            .anyMatch(
                                    fault -> fault.target().place() == FaultPlace.SENSOR && !fault.isSentToAutopilot());
            boolean simulatedLink = spec.source() instanceof SimSource
                    || (spec.source() instanceof SitlSource sitl && sitl.rigPhysics());
            programVehicle = new ProgramVehicle(
                    bridge,
                    Objects.requireNonNull(session),
                    poses,
                    faultsOnSamples,
                    simulatedLink,
                    spec.needsRealTime());
        }
        bridge.addObserver(poses);
        diagnosis = new EstimatorDiagnosis(bridge.vehicle());
        bridge.addObserver(diagnosis);
    }

    /** Takes the truth and the autopilot's estimate. */
    public void reference(Reference reference) {
        boolean truth = reference.kind == Reference.Provenance.TRUTH;
        if (poses != null && spec.against() == (truth ? ErrorReference.TRUTH : ErrorReference.AUTOPILOT)) {
            poses.alignTo(reference);
        }
        if (diagnosis != null) {
            diagnosis.holdAgainst(reference);
        }
    }

    /** Takes the poses of an on-board log. */
    public LogSink onboardLog() {
        return new LogSink() {
            @Override
            public void accept(long hostUs, Frame frame) {}

            @Override
            public void sample(long hostUs, Sample sample) {}

            @Override
            public void reference(long hostUs, Reference reference) {}

            @Override
            public void odometry(long hostUs, LoggedOdometry odometry) {
                if (component != null) {
                    component.logged(hostUs, odometry);
                }
            }
        };
    }

    /** Lets time pass, which on a virtual clock waits for a program. */
    public void tick(long hostUs) {
        if (programVehicle != null) {
            programVehicle.tick(hostUs);
        }
    }

    /** Says what was wrong with the stream as a whole. Call it once, when the steps of a run that was not aborted are over. */
    public void conclude() {
        EstimateStream stream = Objects.requireNonNull(poses);
        GivenParts given = stream.given();
        String lastWords = session == null ? "" : session.lastWords();
        if (given.poses() == 0) {
            log.invalidate("sent no ODOMETRY, VISION_POSITION_ESTIMATE or ATT_POS_MOCAP" + whatCame() + lastWords);
            return;
        }
        if (component != null && component.isTheVehicle() && spec.against() == ErrorReference.AUTOPILOT) {
            log.invalidate("is the autopilot itself, and cannot be judged against its own estimate");
        }
        if (stream.silenceS() > SILENCE_S) {
            remark("sent no new pose in the last " + Units.format(Math.rint(stream.silenceS()), "s") + lastWords);
        }
        if (stream.alignedAfterS() > LATE_START_S) {
            log.note("was aligned only after " + Units.format(Math.rint(stream.alignedAfterS()), "s")
                    + ", so any error of its position until then does not count");
        }
        if (given.restamped() > 0) {
            remark("stamped " + given.restamped() + " of " + given.poses()
                    + " poses on another clock than the IMU's, so they count from when they came");
        }
        if (stream.longestAgeS() > Expectation.USUAL_MAX_GAP_S) {
            remark("sent poses up to " + Units.format(Math.rint(stream.longestAgeS() * 10) / 10, "s")
                    + " after their stamps, and those over 1.5 s late count as missing");
        }
        if (stream.repeats() > 0) {
            log.note("sent " + stream.repeats()
                    + " poses that were ignored, since their stamps did not advance or lay in the future");
        }
        if (session != null) {
            concludeLink(session);
        }
    }

    /** What the estimator was seen to do that could explain a failure of this signal. */
    public List<String> defects(Signal signal) {
        List<String> defects = new ArrayList<>(remarks);
        if (diagnosis != null) {
            defects.addAll(diagnosis.explain(signal.key()));
        }
        return defects;
    }

    /** The same results, but with no verdict and the reason wherever the estimator lacks what an expectation needs. */
    public List<ExpectationResult> excuse(List<ExpectationResult> judged) {
        List<ExpectationResult> results = new ArrayList<>(judged);
        for (int i = 0; poses != null && i < spec.expectations().size(); i++) {
            Signal signal = spec.expectations().get(i).signal();
            Optional<String> lack = component != null && signal == Signals.ATTITUDE_RATE
                    ? Optional.of("is only overheard, and the rig sends no ATTITUDE")
                    : poses.given().lack(signal);
            if (lack.isPresent()) {
                results.set(i, judged.get(i).unjudged("the estimator " + lack.get() + ", so this cannot be judged"));
            }
        }
        return results;
    }

    @Override
    public String name() {
        return component == null ? "the estimator" : estimator.describe() + ", which the rig does not feed,";
    }

    /** A program is sent the first of each sensor, and is taken to use it. A component's sensors are beyond the rig's own faults. */
    @Override
    public boolean takes(FaultResult result) {
        return component == null || faultsUpstream || result.fault().isSentToAutopilot();
    }

    @Override
    public void close() {
        try {
            if (session != null) {
                session.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void concludeLink(ProgramSession program) {
        if (program.traffic().junkBytes() > 0) {
            remark("sent junk among its frames: " + program.traffic().junk() + program.lastWords());
        }
        if (program.framesLost() > 0) {
            String lost = "read too slowly, and missed " + program.framesLost() + " sensor messages";
            if (spec.faults().isEmpty()) {
                remark(lost);
            } else {
                log.invalidate(lost + ", so the faults may not have reached it" + program.lastWords());
            }
        }
    }

    private void remark(String what) {
        log.note(what);
        remarks.add("the estimator " + what);
    }

    private String whatCame() {
        if (session == null) {
            return Objects.requireNonNull(component).otherSenders();
        }
        ProgramTraffic traffic = session.traffic();
        return (traffic.names().isEmpty() ? "" : ", but only " + traffic.names())
                + (traffic.junkBytes() == 0 ? "" : "; it sent junk: " + traffic.junk());
    }
}
