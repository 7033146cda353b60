package dev.hilrig.scenario.contract;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes every call on to a plug-in, and holds some of them against the contract of {@link Filter}. It adds only calls that
 * read the state and the covariance, so the plug-in runs as it would without it.
 */
public final class ContractMonitor implements Filter {
    /** A prime, so that the checks do not fall in step with the sensors. */
    private static final int CHECK_EVERY = 13;

    private final Filter filter;
    private final ContractChecks checks = new ContractChecks();
    private final Site site = new Site();
    private final Site firstSite = new Site();
    private final State started = new State();
    private final Step previous = new Step();
    private final Set<Part> awaitingReset = EnumSet.noneOf(Part.class);
    private final long[] measurements = new long[Measurement.Kind.values().length];
    private @Nullable MeasurementCheck pending;
    private long steps;
    private boolean unreadable;

    public ContractMonitor(Filter filter) {
        this.filter = filter;
    }

    /** What the filter did that its contract does not allow, in words; at most two, and none that others would cause. */
    public List<String> breaches() {
        return checks.breaches();
    }

    /** How many breaches are beyond doubt. A sound filter may model more than the contract does, and so depart from it a little. */
    public long plainBreaches() {
        return checks.plainBreaches();
    }

    @Override
    public String name() {
        return filter.name();
    }

    @Override
    public boolean estimates(Part part) {
        return filter.estimates(part);
    }

    @Override
    public void start(Site newSite, State state) {
        FilterSnapshot before = steps == 0 ? null : read(false);
        site.set(newSite);
        firstSite.set(newSite);
        started.set(state);
        Stream.of(Part.values()).filter(filter::estimates).forEach(awaitingReset::add);
        filter.start(newSite, state);
        FilterSnapshot after = before == null ? null : read(false);
        if (before != null && after != null) {
            ResetCheck check = new ResetCheck(checks, before, after);
            FilterSnapshot.PARTS.stream()
                    .filter(after::has)
                    .forEach(part -> check.valueSet("a second start", part, started));
        }
    }

    @Override
    public void relocate(Site newSite, Vec3 shiftM) {
        site.set(newSite);
        Vec3 givenM = shiftM.copy();
        around(
                () -> filter.relocate(newSite, shiftM),
                (before, after) -> new ResetCheck(checks, before, after).relocated(givenM));
    }

    @Override
    public void predict(Step step) {
        if (++steps % CHECK_EVERY == 0) {
            Step given = copy(step, new Step());
            around(
                    () -> filter.predict(step),
                    (before, after) ->
                            new PredictionCheck(checks, before, after, given).run(previous, site.gravityMS2));
            copy(given, previous);
        } else {
            copy(step, previous);
            filter.predict(step);
        }
    }

    @Override
    public boolean innovate(Measurement measurement, Innovation result) {
        pending = null;
        FilterSnapshot before = measurements[measurement.kind.ordinal()]++ % CHECK_EVERY == 0 ? read(true) : null;
        if (before == null) {
            return filter.innovate(measurement, result);
        }
        MeasurementCheck check = new MeasurementCheck(checks, before, copy(measurement));
        boolean taken = filter.innovate(measurement, result);
        FilterSnapshot after = taken ? read(false) : null;
        if (after != null) {
            check.innovated(result, after, site, firstSite);
            pending = check;
        }
        return taken;
    }

    @Override
    public void fuse(Measurement measurement) {
        filter.fuse(measurement);
        FilterSnapshot after = pending == null ? null : read(true);
        if (pending != null && after != null) {
            pending.fused(after);
        }
        pending = null;
    }

    @Override
    public void reset(Part part, State state, Vec3 variance) {
        State given = new State().set(state);
        Vec3 givenVariance = variance.copy();
        around(() -> filter.reset(part, state, variance), (before, after) -> {
            ResetCheck check = new ResetCheck(checks, before, after);
            check.valueSet("reset", part, given);
            check.varianceSet(part, givenVariance);
        });
        awaitingReset.remove(part);
    }

    @Override
    public void inflate(Part part, Vec3 variance) {
        Vec3 given = variance.copy();
        around(
                () -> filter.inflate(part, variance),
                (before, after) -> new ResetCheck(checks, before, after).inflated(part, given));
    }

    @Override
    public void state(State result) {
        filter.state(result);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        filter.covariance(rows, columns, result);
    }

    private void around(Runnable call, BiConsumer<FilterSnapshot, FilterSnapshot> check) {
        FilterSnapshot before = read(true);
        call.run();
        FilterSnapshot after = read(true);
        if (before != null && after != null) {
            check.accept(before, after);
        }
    }

    /** Null if the filter has no covariance yet, or has refused to give a block that nothing else asks for. */
    private @Nullable FilterSnapshot read(boolean withCovariance) {
        if (unreadable || (withCovariance && !awaitingReset.isEmpty())) {
            return null;
        }
        try {
            return new FilterSnapshot(filter, started, previous.gyroRadS, withCovariance);
        } catch (RuntimeException e) {
            unreadable = true;
            return null;
        }
    }

    private static Step copy(Step from, Step to) {
        to.dtS = from.dtS;
        to.gyroRadS.set(from.gyroRadS);
        to.accelMS2.set(from.accelMS2);
        to.gyroNoise.set(from.gyroNoise);
        to.accelNoise.set(from.accelNoise);
        to.gyroBiasWalk = from.gyroBiasWalk;
        to.accelBiasWalk = from.accelBiasWalk;
        to.magBiasWalk = from.magBiasWalk;
        return to;
    }

    private static Measurement copy(Measurement from) {
        Measurement to = new Measurement().clear(from.kind);
        to.value.set(from.value);
        to.variance.set(from.variance);
        to.atAntenna = from.atAntenna;
        to.attitude.set(from.attitude);
        to.held.addAll(from.held);
        to.holdsTilt = from.holdsTilt;
        to.iterations = from.iterations;
        return to;
    }
}
