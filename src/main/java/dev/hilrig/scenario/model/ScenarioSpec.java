package dev.hilrig.scenario.model;

import dev.hilrig.nav.model.Tuning;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Subject;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked scenario; with a matrix, one cell of it.
 *
 * @param variant this cell's value on each axis of the matrix, as written and in the file's order
 * @param arguments what follows {@code hilrig run} to run just this cell again, but for the seed
 * @param fingerprint differs between scenarios that differ in anything but their place and their seed
 * @param filter the name of what is under test
 * @param estimator null if that is a built-in filter or a plug-in
 * @param sensors the profile of the rig's own simulated sensors
 * @param rateHz how often ODOMETRY goes out
 * @param ignoredSettings what it sets in vain, each of which leaves it without a verdict
 */
public record ScenarioSpec(
        String name,
        Location location,
        Map<String, String> variant,
        List<String> arguments,
        String fingerprint,
        Source source,
        ErrorReference against,
        String filter,
        @Nullable EstimatorSpec estimator,
        Tuning tuning,
        SensorProfile sensors,
        double rateHz,
        long seed,
        List<StepSpec> steps,
        List<FaultSpec> faults,
        List<Expectation> expectations,
        List<String> ignoredSettings) {

    /** Whether its seed is sure to decide the whole run. A program of the user's may read a clock. */
    public boolean isRepeatable() {
        return source.isRepeatable() && !(estimator instanceof EstimatorSpec.Program);
    }

    /** Whether an expectation needs the host's real clock. */
    public boolean needsRealTime() {
        return expectations.stream().anyMatch(each -> each.signal().needs() == Signal.Needs.REAL_TIME);
    }

    /** Whether an expectation judges the autopilot or the true vehicle. */
    public boolean judgesAutopilot() {
        return expectations.stream().anyMatch(each -> each.signal().subjects().contains(Subject.AUTOPILOT));
    }

    /** Whether a real autopilot is sent the simulated vision sensor, which takes the place of our ODOMETRY. */
    public boolean sendsVision() {
        return source.feedsAutopilot() && sensors.hasVision();
    }

    /** The signals that the expectations judge, each once. */
    public List<Signal> signals() {
        return expectations.stream().map(Expectation::signal).distinct().toList();
    }

    /** How long the steps take at least: those that end on arrival count as nothing. */
    public double shortestDurationS() {
        return steps.stream().mapToDouble(step -> step.durationS().orElse(0)).sum();
    }

    /** The name, and the cell if there is a matrix. */
    public String title() {
        return title(name, variant);
    }

    public static String title(String name, Map<String, String> variant) {
        return variant.isEmpty()
                ? name
                : variant.entrySet().stream()
                        .map(axis -> axis.getKey() + "=" + axis.getValue())
                        .collect(Collectors.joining(", ", name + " [", "]"));
    }

    /** For a source that cannot bring these about. {@code needs} says what could. */
    public void refuseFaults(Predicate<FaultSpec> impossible, String needs) {
        faults.stream().filter(impossible).findFirst().ifPresent(fault -> {
            throw fault.location().error("this fault needs " + needs);
        });
    }
}
