package dev.hilrig.scenario.time;

import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns windows into times, as the steps and faults that they are counted from come to pass. */
public final class Timeline {
    private final List<StepTimes> steps = new ArrayList<>();
    private final Map<String, Interval> byName = new HashMap<>();

    /** A fault may be counted from a step, or from a fault above it. */
    public Timeline(List<StepSpec> steps, List<FaultSpec> faults) {
        for (StepSpec step : steps) {
            StepTimes times = new StepTimes();
            byName.put(StepSpec.windowOf(this.steps.size()).anchor(), times);
            this.steps.add(times);
            byName.put(step.name(), times);
        }
        faults.forEach(fault -> byName.put(fault.name(), resolve(fault.window())));
    }

    public void stepStarted(int index, double timeS) {
        steps.get(index).startS = timeS;
    }

    public void stepEnded(int index, double timeS) {
        steps.get(index).endS = timeS;
    }

    public Interval resolve(Window window) {
        return window.relation() == Window.Relation.START
                ? new Fixed(window.fromS(), window.toS())
                : new Anchored(window, Objects.requireNonNull(byName.get(window.anchor())));
    }

    private record Fixed(double startS, double endS) implements Interval {}

    private record Anchored(Window window, Interval anchor) implements Interval {
        @Override
        public double startS() {
            return zeroS() + window.fromS();
        }

        @Override
        public double endS() {
            return window.relation() == Window.Relation.DURING && !window.isBounded()
                    ? anchor.endS()
                    : zeroS() + window.toS();
        }

        private double zeroS() {
            return window.relation() == Window.Relation.AFTER ? anchor.endS() : anchor.startS();
        }
    }

    private static final class StepTimes implements Interval {
        private double startS = Double.POSITIVE_INFINITY;
        private double endS = Double.POSITIVE_INFINITY;

        @Override
        public double startS() {
            return startS;
        }

        @Override
        public double endS() {
            return endS;
        }
    }
}
