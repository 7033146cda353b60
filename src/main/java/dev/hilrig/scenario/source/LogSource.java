package dev.hilrig.scenario.source;

import dev.hilrig.config.InputException;
import dev.hilrig.config.YamlNode;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.LogSinks;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.rinex.RinexFeed;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.VehicleConnection;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recorded flight, played as fast as it can be read, and its receiver's raw measurements if there are any. */
public record LogSource(
        Path file, Log.Format format, @Nullable RinexFiles rinex) implements Source {
    /** Opens the file once, so that one that is missing or is no log is refused at {@code node}. */
    public static LogSource of(Path file, YamlNode node, @Nullable RinexFiles rinex) {
        try (Log log = Log.open(file)) {
            return new LogSource(file, log.format(), rinex);
        } catch (IOException e) {
            throw node.error(String.valueOf(InputException.about(file, e).getMessage()));
        } catch (InputException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public String describe() {
        return "log " + file.getFileName();
    }

    @Override
    public boolean isRepeatable() {
        return true;
    }

    @Override
    public void check(ScenarioSpec spec) {
        spec.refuseFaults(FaultSpec::needsRealAutopilot, "a real autopilot, such as a SITL");
        for (StepSpec step : spec.steps()) {
            if (step.needsPilot() || !step.prompt().isEmpty()) {
                throw step.location()
                        .error(
                                "a log has been flown already, so its only step is \"wait\"; with no steps it is played whole");
            }
        }
        for (FaultSpec fault : spec.faults()) {
            FaultPlace place = fault.target().place();
            if (format != Log.Format.TLOG && (place == FaultPlace.LINK || place == FaultPlace.VEHICLE)) {
                throw fault.location()
                        .error("this fault acts on MAVLink frames, and a " + format.label() + " holds none");
            }
        }
        for (Expectation expectation : spec.expectations()) {
            Signal signal = expectation.signal();
            if (signal.needs() == Signal.Needs.REAL_TIME) {
                throw expectation
                        .location()
                        .error("a log cannot give " + signal.key() + ", which is real only in real time");
            } else if (signal.needs() == Signal.Needs.TRUE_BIASES) {
                throw expectation
                        .location()
                        .error("a log cannot give " + signal.key() + ": only the simulator knows the true biases");
            }
        }
    }

    @Override
    public void play(Run run) throws IOException {
        RunFeed feed = run.connect(VehicleConnection.harmless((hostUs, frame) -> {}, null, new DropCounters()));
        LogTime time = new LogTime();
        LogSink both = new LogSinks(List.of(time, feed.input()));
        feed.start();
        try (Log log = Log.open(file);
                RinexFeed ranges = rinex == null ? null : feed.addRanges(rinex)) {
            feed.tick(0);
            while (!feed.isDone() && log.next(both)) {
                feed.tick(time.hostUs);
            }
            if (ranges != null) {
                ranges.checkFed();
                // A matrix of filters is there to compare those that take ranges with those that do not.
                boolean inVain = ranges.wasIgnored() && !run.spec().variant().containsKey("filter");
                ranges.findings().forEach(finding -> tell(finding, inVain, run.log()));
            }
        }
    }

    private static void tell(NavigatorFinding finding, boolean inVain, RunLog log) {
        if (finding.topic() == FindingTopic.RINEX_MISMATCH
                || (inVain && finding.topic() == FindingTopic.RANGES_UNUSED)) {
            log.invalidate(finding.text());
        } else if (finding.warning()) {
            log.caution(finding.text());
        } else {
            log.notice(finding.text());
        }
    }

    /** The stamp of the newest record. */
    private static final class LogTime implements LogSink {
        long hostUs;

        @Override
        public void accept(long frameUs, Frame frame) {
            hostUs = frameUs;
        }

        @Override
        public void sample(long sampleUs, Sample sample) {
            hostUs = sampleUs;
        }

        @Override
        public void reference(long referenceUs, Reference reference) {}
    }
}
