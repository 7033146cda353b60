package dev.hilrig.scenario.audit;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.scenario.contract.BreachSignal;
import dev.hilrig.scenario.contract.ContractMonitor;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.AidSignalSet;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the expectations that need what the filter under test does not estimate or take. Those say nothing about it. */
public final class FilterNeeds {
    private static final String HEIGHT = "(down|vertical|position)_.*|altitude";
    private static final String HORIZONTAL = "(north|east|horizontal|position)_.*|gps_delay|boot_to_position";
    private static final String VELOCITY = "velocity_.*|speed";
    private static final String HEADING = "(yaw|attitude_(down_)?(error|nees|error_sigmas))(_.*)?|boot_to_heading";
    private static final String TILT = "(tilt|attitude)_.*(error|nees|sigmas?)|tilt_.*|roll|pitch";

    private final ScenarioSpec spec;
    private final Filter filter;
    private final boolean judgesContract;
    private final Navigator navigator;
    private final @Nullable ContractMonitor monitor;

    /** Makes the run's navigator. A built-in filter is monitored only if the scenario judges its contract, and then runs as a plug-in. */
    public FilterNeeds(ScenarioSpec spec, Filter filter) {
        this.spec = spec;
        this.filter = filter;
        judgesContract = spec.expectations().stream().anyMatch(each -> each.signal() == Signals.CONTRACT_BREACHES);
        monitor = filter instanceof HasNuisances && !judgesContract ? null : new ContractMonitor(filter);
        navigator = new Navigator(monitor == null ? filter : monitor, spec.tuning());
    }

    public Navigator navigator() {
        return navigator;
    }

    /** Gives {@code contract_breaches} to the tap, if an expectation judges it. */
    public void signalBreaches(Bridge bridge, SignalTap tap) {
        if (monitor != null && judgesContract) {
            bridge.addObserver(new BreachSignal(monitor, tap));
        }
    }

    /** What the filter was seen to do wrong that could explain a failure of this signal. */
    public List<String> defects(Signal signal) {
        List<String> defects = new ArrayList<>(monitor == null ? List.of() : monitor.breaches());
        declinedFor(signal)
                .forEach(aid -> defects.add("the filter declined all " + navigator.status(aid).declined + " "
                        + AidSignalSet.nameOf(aid) + " measurements"));
        return defects;
    }

    /** The same results, but with no verdict and the reason wherever the filter lacks what an expectation needs. */
    public List<ExpectationResult> excuse(List<ExpectationResult> judged) {
        List<ExpectationResult> results = new ArrayList<>(judged);
        for (int i = 0; i < spec.expectations().size(); i++) {
            Optional<String> lack =
                    lack(spec.expectations().get(i).signal(), judged.get(i).verdict());
            if (lack.isPresent()) {
                results.set(i, judged.get(i).unjudged(filter.name() + " " + lack.get()));
            }
        }
        return results;
    }

    private Optional<String> lack(Signal signal, Verdict verdict) {
        Optional<String> ownAid = Stream.of(Aid.values())
                .filter(aid -> isOf(aid, signal) && (isDeclined(aid) || (!navigates() && givesPlace(aid))))
                .findFirst()
                .map(FilterNeeds::doesNotTake);
        if (ownAid.isPresent() || verdict == Verdict.PASS) {
            return ownAid;
        }
        Optional<String> part = missingPart(signal.key()).map(name -> "does not estimate " + name);
        if (part.isPresent()
                || verdict != Verdict.FAIL
                || (monitor != null && !monitor.breaches().isEmpty())) {
            return part;
        }
        // A filter that estimates the position has to take positions, from GPS and from the barometer. The rest is its
        // choice.
        return declinedFor(signal)
                        .anyMatch(aid -> aid == Aid.GPS_POSITION
                                || aid == Aid.GPS_HEIGHT
                                || aid == Aid.VISION_POSITION
                                || aid == Aid.BAROMETER)
                ? Optional.empty()
                : declinedFor(signal).findFirst().map(FilterNeeds::doesNotTake);
    }

    private Optional<String> missingPart(String key) {
        if (!navigates() && key.matches(String.join("|", HEIGHT, HORIZONTAL, VELOCITY))) {
            return Optional.of("position and velocity, which this needs");
        }
        if (!navigates()
                && key.matches(HEADING)
                && !wasOffered(Aid.MAGNETOMETER)
                && !wasOffered(Aid.TRACKER)
                && !wasOffered(Aid.GPS_HEADING)
                && !wasOffered(Aid.VISION_HEADING)) {
            return Optional.of("a velocity, which a heading needs without a compass");
        }
        return Stream.of(Part.GYRO_BIAS, Part.ACCEL_BIAS, Part.MAG_BIAS)
                .filter(part -> !filter.estimates(part))
                .map(part -> part.name().toLowerCase(Locale.ROOT))
                .filter(key::startsWith)
                .findFirst()
                .map(name -> "the " + name.replace('_', ' ') + ", which this needs");
    }

    /** The measurements that bear on the signal in this run, and of which the filter took none. */
    private Stream<Aid> declinedFor(Signal signal) {
        return Stream.of(Aid.values())
                .filter(aid -> isDeclined(aid) && signal.key().matches(signalsAidedBy(aid)));
    }

    private String signalsAidedBy(Aid aid) {
        return switch (aid) {
            case GPS_POSITION -> HORIZONTAL;
            case GPS_HEIGHT, BAROMETER -> HEIGHT;
            case GPS_VELOCITY -> VELOCITY;
            case MAGNETOMETER -> HEADING;
            case TRACKER -> HEADING + "|" + TILT;
            case GRAVITY -> TILT;
            case VISION_POSITION -> String.join("|", HEIGHT, HORIZONTAL, VELOCITY);
            case GPS_HEADING, VISION_HEADING -> HEADING;
            // The fixes are made from the ranges, so those add little until the fixes go wrong.
            case PSEUDORANGE ->
                spec.faults().stream().anyMatch(fault -> fault.target() == FaultTarget.GPS)
                        ? String.join("|", HEIGHT, HORIZONTAL, VELOCITY)
                        : "";
            case REST, RANGE_RATE, VISION_VELOCITY -> "";
        };
    }

    private boolean isDeclined(Aid aid) {
        AidStatus status = navigator.status(aid);
        return status.declined > 0 && status.count(Outcome.FUSED) + status.count(Outcome.GATED) == 0;
    }

    private boolean wasOffered(Aid aid) {
        return Stream.of(Outcome.values())
                .anyMatch(outcome -> navigator.status(aid).count(outcome) > 0);
    }

    private boolean navigates() {
        return filter.estimates(Part.POSITION) && filter.estimates(Part.VELOCITY);
    }

    private static boolean givesPlace(Aid aid) {
        return (aid.sensor() == Sensor.GPS && aid != Aid.GPS_HEADING)
                || aid.sensor() == Sensor.RAW_GNSS
                || aid.sensor() == Sensor.BAROMETER
                || aid == Aid.VISION_POSITION
                || aid == Aid.VISION_VELOCITY;
    }

    private static boolean isOf(Aid aid, Signal signal) {
        AidSignalSet set = AidSignalSet.of(aid);
        return List.of(set.innovation(), set.testRatio(), set.nis(), set.fused(), set.rejected())
                .contains(signal);
    }

    private static String doesNotTake(Aid aid) {
        return "does not take " + AidSignalSet.nameOf(aid) + " measurements, which this needs";
    }
}
