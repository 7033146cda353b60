package dev.hilrig.sensor.selection;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the sources of one kind of sensor. It prefers the autopilot's choice, and then the first. It leaves a
 * source only for one that works while that does not, so a lone sensor's faults always reach the navigator. The new
 * source's readings get the offset that they had from the old one's, so that they go on without a jump.
 */
public final class SourceSelector {
    private static final int MOST_SOURCES = 32;
    private static final int MOST_TOLD = 6;

    private final RedundantKind kind;
    private final Consumer<SensorChange> listener;
    private final List<SourceMonitor> monitors = new ArrayList<>();
    private final Vec3[] offsets = {new Vec3(), new Vec3()};
    private final boolean[] disabled = new boolean[SensorSource.MOST_INSTANCES];
    private @Nullable SourceMonitor used;
    private @Nullable SensorSource favourite;
    private BooleanSupplier held = () -> false;
    private int primary;
    private int told;
    private long liveReadings;

    SourceSelector(RedundantKind kind, Consumer<SensorChange> listener) {
        this.kind = kind;
        this.listener = listener;
    }

    /** Says which sensor the autopilot uses. */
    public void setPrimary(int instance) {
        primary = instance;
    }

    /** Says whether the autopilot's settings forbid a sensor, which is then not changed to. */
    public void setDisabled(int instance, boolean value) {
        disabled[instance] = value;
    }

    /** Prefers this source to the others of its sensor, whatever their precedence. */
    public void favour(SensorSource source) {
        favourite = source;
    }

    void holdWhile(BooleanSupplier condition) {
        held = condition;
    }

    /** Which sensor is in use, counted from 0. */
    public int unitInUse() {
        return used == null ? 0 : used.source.unit();
    }

    /** Counts the good readings in use that differed from the one before. It stands still while the sensor fails. */
    public long liveReadings() {
        return liveReadings;
    }

    /** Takes a reading, and returns whether its source is in use. If so, it has been given its offset. */
    boolean admits(SensorSource source, Sample sample, boolean healthy) {
        SourceMonitor monitor = monitorOf(source);
        if (monitor == null) {
            return false;
        }
        boolean live = monitor.add(sample, healthy);
        if (!monitor.equals(used) && !(used == null ? begins(monitor) : takesOver(monitor, used, sample))) {
            return false;
        }
        if (monitor.misleads() && hasWorkingSpare(monitor) && !held.getAsBoolean()) {
            return false;
        }
        liveReadings += live ? 1 : 0;
        for (int i = 0; i < kind.channels(); i++) {
            if (offsets[i].dot(offsets[i]) > 0 && monitor.failure == SourceFailure.NONE) {
                RedundantKind.shift(sample, i, offsets[i].scale(1 - monitor.stepS() / kind.fadeS));
            }
        }
        return true;
    }

    /** Drops the offsets, as when the navigator starts again. */
    void forgetOffsets() {
        offsets[0].fill(0);
        offsets[1].fill(0);
        monitors.forEach(SourceMonitor::forgetDifference);
    }

    private @Nullable SourceMonitor monitorOf(SensorSource source) {
        for (int i = 0; i < monitors.size(); i++) {
            if (monitors.get(i).source.equals(source)) {
                return monitors.get(i);
            }
        }
        if (monitors.size() == MOST_SOURCES) {
            return null;
        }
        monitors.add(new SourceMonitor(kind, source));
        return monitors.get(monitors.size() - 1);
    }

    private boolean hasWorkingSpare(SourceMonitor monitor) {
        for (int i = 0; i < monitors.size(); i++) {
            SourceMonitor spare = monitors.get(i);
            if (spare.failure == SourceFailure.NONE && !spare.isSameSensor(monitor) && !isDisabled(spare.source)) {
                return true;
            }
        }
        return false;
    }

    private boolean begins(SourceMonitor monitor) {
        SensorSource source = monitor.source;
        boolean expected =
                source.equals(favourite) || (isPrimary(source) && source.precedence() < SensorSource.LAST_RESORT);
        if (!expected && (isDisabled(source) || !monitor.isTheOnlyOne())) {
            return false;
        }
        used = monitor;
        if (source.unit() > 0 && !source.equals(favourite)) {
            tell(false, source.name() + (expected ? ", which the autopilot uses" : ", since no other was heard"));
        }
        return true;
    }

    private boolean takesOver(SourceMonitor next, SourceMonitor old, Sample sample) {
        boolean preferred = rank(next.source) < rank(old.source);
        if (next.failure != SourceFailure.NONE) {
            if (preferred && !next.told && next.keepsGivingNonsense() && old.failure == SourceFailure.NONE) {
                tellFailure(old, next, next.failure);
            }
            // Where all messages of one sensor read alike, the preferred one shows its fault.
            if (!preferred || next.failure != old.failure || !next.isSameSensor(old)) {
                return false;
            }
            change(next, old, false);
            return true;
        }
        SourceFailure failure = next.compare(sample, old, offsets);
        boolean sameSensor = next.isSameSensor(old);
        // A message that was turned off is no failure of the sensor.
        boolean failed = failure != SourceFailure.NONE && !(sameSensor && failure == SourceFailure.SILENT);
        if ((failure == SourceFailure.NONE && (!preferred || next.isOnProbation()))
                || (!sameSensor && isDisabled(next.source))) {
            return false;
        }
        if ((failed || !sameSensor) && held.getAsBoolean()) {
            if (failed && !old.told) {
                old.told = true;
                tell(false, old.source.name() + " although it " + failure.words + ", since the scenario breaks it");
            }
            return false;
        }
        boolean returning = next.told;
        change(next, old, failed);
        if (failed) {
            tellFailure(next, old, failure);
        } else if (returning) {
            tell(false, next.source.name() + ", which works again");
        } else if (!sameSensor) {
            boolean chosen = isPrimary(next.source) || next.source.equals(favourite);
            tell(false, next.source.name() + (chosen ? ", which the autopilot uses" : ", which comes first"));
        }
        return true;
    }

    private void change(SourceMonitor next, SourceMonitor old, boolean failed) {
        used = next;
        next.told = false;
        for (int i = 0; i < kind.channels() && !next.isSameSensor(old); i++) {
            next.offset(i, offsets[i]);
        }
        old.forgetDifference();
        for (int i = 0; i < monitors.size(); i++) {
            SourceMonitor monitor = monitors.get(i);
            monitor.forgetComparison();
            if (failed && monitor.isSameSensor(old)) {
                monitor.putOnProbation();
            }
        }
    }

    /** The lower, the more it is preferred. */
    private int rank(SensorSource source) {
        boolean favoured = source.equals(favourite);
        int sensor = isPrimary(source) || (favoured && primary == 0) ? 0 : 1 + source.unit();
        return sensor * 2 * SensorSource.LAST_RESORT + (favoured ? 0 : 1 + source.precedence());
    }

    private boolean isPrimary(SensorSource source) {
        return source.instance() == primary || source.instance() == SensorSource.SELECTED;
    }

    private boolean isDisabled(SensorSource source) {
        return !isPrimary(source) && source.unit() < disabled.length && disabled[source.unit()];
    }

    private void tellFailure(SourceMonitor inUse, SourceMonitor failed, SourceFailure failure) {
        failed.told = true;
        tell(true, inUse.source.name() + ", since " + failed.source.name() + " " + failure.words);
    }

    /** Changes of preference do not use up the room for failures. */
    private void tell(boolean failure, String sourceAndReason) {
        int most = failure ? 2 * MOST_TOLD : MOST_TOLD;
        if (told < most) {
            String more = ++told == most ? "; further such changes are not listed." : ".";
            listener.accept(
                    new SensorChange(failure, "The " + kind.label + " is taken from " + sourceAndReason + more));
        }
    }
}
