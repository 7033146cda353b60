package dev.hilrig.scenario.audit;

import dev.hilrig.config.Units;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.signal.Subject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says why a fault was not tested, if it was not: it was hidden, ignored, cut short, or missed all that is judged. */
public record FaultAudit(
        ScenarioSpec spec, ClosedLoop loop, SensorUsage filter, List<ExpectationResult> judged, double endS) {
    /** Steps end on an IMU sample, so a fault that ends with them may miss by this much. */
    private static final double END_TOLERANCE_S = 0.05;

    /** A sentence for each fault that was not tested. */
    public List<String> problems(List<FaultResult> faults) {
        return explain(
                faults, result -> untouched(result).or(() -> cutShort(result)).or(() -> unjudged(result)));
    }

    /** For a run that a failed step ended. The failure means nothing if a fault that should have caused the step's end missed. */
    public List<String> problemsBeforeFailure(List<FaultResult> faults) {
        return explain(
                faults.stream()
                        .filter(result -> result.fromS() < endS - END_TOLERANCE_S)
                        .toList(),
                result -> untouched(result).or(() -> unjudged(result)));
    }

    private static List<String> explain(List<FaultResult> faults, Function<FaultResult, Optional<String>> check) {
        return faults.stream()
                .flatMap(result -> check
                        .apply(result)
                        .map(why -> result.fault().location().brief() + ": the fault "
                                + result.fault().name() + " " + why)
                        .stream())
                .toList();
    }

    private static Optional<String> untouched(FaultResult result) {
        if (result.touched() > 0) {
            return Optional.empty();
        }
        return Optional.of(
                result.arrival().hiddenBy().isEmpty()
                        ? "touched nothing, so the run does not test what it says"
                        : hidden(result));
    }

    private Optional<String> cutShort(FaultResult result) {
        FaultSpec fault = result.fault();
        double ranS = endS - result.fromS();
        double statedS = fault.window().toS() - fault.window().fromS();
        boolean ranToTheEnd = result.toS() >= endS - END_TOLERANCE_S;
        double neededS = fault.window().isBounded() ? statedS : ranToTheEnd ? timeToFullSizeS(fault) : 0;
        return ranS + END_TOLERANCE_S >= neededS
                ? Optional.empty()
                : Optional.of("was cut short: the run ended after " + seconds(ranS) + " of its " + seconds(neededS)
                        + "; make the steps last longer");
    }

    private static double timeToFullSizeS(FaultSpec fault) {
        return switch (fault.kind()) {
            case RAMP, TURN -> fault.get(FaultParameter.GROWTH_TIME);
            case DISTURBANCE -> fault.get(FaultParameter.GROWTH_TIME) / 2;
            default -> 0;
        };
    }

    private Optional<String> unjudged(FaultResult result) {
        FaultReach reach = new FaultReach(result, spec, loop, () -> filter.takes(result));
        double lastJudgedS = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < spec.expectations().size(); i++) {
            double sinceS = reach.sinceS(spec.expectations().get(i).signal());
            if (Double.isFinite(sinceS)) {
                // A window that never opened has no verdict for that reason already.
                if (!(judged.get(i).toS() <= sinceS)) {
                    return Optional.empty();
                }
                lastJudgedS = Math.max(lastJudgedS, judged.get(i).toS());
            }
        }
        return Optional.of(
                Double.isFinite(lastJudgedS)
                        ? "comes too late: the expectations that could see it end at " + seconds(lastJudgedS)
                        : whyMissed(result, reach));
    }

    private String whyMissed(FaultResult result, FaultReach reach) {
        boolean isVision = result.fault().target() == FaultTarget.VISION;
        boolean isSensor = result.fault().target().place() == FaultPlace.SENSOR;
        if (Double.isInfinite(result.arrival().arrivedS())) {
            return result.arrival().hiddenBy().isEmpty()
                    ? "touched only " + (isVision ? "poses without tracking" : "GPS reports without a fix")
                            + ", which no estimator uses"
                    : hidden(result);
        } else if (isSensor && !reach.subjects().contains(Subject.FILTER) && judges(Subject.FILTER)) {
            return "falls on a sensor that " + filter.name() + " did not use at that time"
                    + (isVision && !spec.tuning().vision().use() ? "; the tuning needs \"vision: { use: true }\"" : "");
        }
        String reached = reach.subjects().stream().map(Subject::label).collect(Collectors.joining(", "));
        String missed =
                "reaches nothing that an expectation judges" + (reached.isEmpty() ? "" : " (only " + reached + ")");
        if (!judges(Subject.AUTOPILOT)) {
            return missed;
        } else if (isVision && spec.sendsVision()) {
            return missed + "; the autopilot's parameters do not let it fuse vision";
        }
        return missed
                + (isSensor
                        ? "; it reaches an autopilot only with \"physics: rig\" or \"via: autopilot\", in HITL, or while the vehicle steers by the ODOMETRY"
                        : "; it reaches the autopilot only while the vehicle steers by the ODOMETRY");
    }

    private boolean judges(Subject subject) {
        return spec.expectations().stream()
                .anyMatch(each -> each.signal().subjects().contains(subject));
    }

    private static String hidden(FaultResult result) {
        return "is hidden by the fault " + result.arrival().hiddenBy() + ", which removes all that it changes";
    }

    private static String seconds(double timeS) {
        return Units.format(timeS, "s");
    }
}
