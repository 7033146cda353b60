package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.Arrays;

/**
 * Estimates the nuisance states for a plug-in, which cannot carry them. A sensor's delay or offset cannot be read from
 * the plug-in's innovations, because the plug-in absorbs most of it into its own state. So a built-in filter is given
 * the same calls, and estimates them jointly. The estimate and its covariance are the plug-in's alone.
 */
final class CalibratingFilter implements Filter, Nuisances {
    private final Filter plugIn;
    private final Filter carrier;
    private final Nuisances carried;
    private final double[][] derivatives = new double[3][CAPACITY];
    private final State old = new State();
    private final State own = new State();
    private final Innovation innovation = new Innovation();
    private final Vec3 sensorVariance = new Vec3();
    private final Vec3 widenedVariance = new Vec3();
    private boolean carrierTakesIt;
    private int count;

    CalibratingFilter(Filter plugIn) {
        this.plugIn = plugIn;
        // Only dualquat takes every kind of measurement that a plug-in may take.
        carrier = Filter.builtIn(
                plugIn.estimates(Part.VELOCITY) && plugIn.estimates(Part.POSITION) ? "dualquat" : "attitude6");
        carried = ((HasNuisances) carrier).nuisances();
    }

    /** Call before {@link #innovate}. It adds the coupled states' uncertainty to the noise that the plug-in is told. */
    void prepare(Measurement measurement) {
        carrierTakesIt = carrier.innovate(measurement, innovation);
        sensorVariance.set(measurement.variance);
        for (int component = 0; component < 3; component++) {
            double sum = sensorVariance.get(component);
            for (int i = 0; i < count; i++) {
                sum += derivatives[component][i] == 0 ? 0 : square(derivatives[component][i]) * variance(i);
            }
            measurement.variance.set(component, sum);
        }
    }

    /** Corrects the nuisance states by the measurement just prepared. */
    void calibrate(Measurement measurement) {
        if (carrierTakesIt) {
            widenedVariance.set(measurement.variance);
            measurement.variance.set(sensorVariance);
            carrier.fuse(measurement);
            measurement.variance.set(widenedVariance);
        }
    }

    @Override
    public String name() {
        return plugIn.name();
    }

    @Override
    public boolean estimates(Part part) {
        return plugIn.estimates(part);
    }

    @Override
    public void start(Site site, State state) {
        count = 0;
        carrier.start(site, state);
        plugIn.start(site, state);
    }

    @Override
    public void relocate(Site site, Vec3 shiftM) {
        carrier.relocate(site, shiftM);
        plugIn.relocate(site, shiftM);
    }

    @Override
    public void predict(Step step) {
        carrier.predict(step);
        plugIn.predict(step);
    }

    @Override
    public boolean innovate(Measurement measurement, Innovation result) {
        return plugIn.innovate(measurement, result);
    }

    @Override
    public void fuse(Measurement measurement) {
        plugIn.fuse(measurement);
    }

    @Override
    public void reset(Part part, State state, Vec3 variance) {
        own.set(state);
        if (part == Part.POSITION && Double.isNaN(variance.z)) {
            // The barometer's offset was estimated with the carrier's height, so that moves only as far as the
            // plug-in's.
            carrier.state(own);
            plugIn.state(old);
            own.positionM.set(
                    state.positionM.x, state.positionM.y, own.positionM.z + state.positionM.z - old.positionM.z);
        }
        carrier.reset(part, own, variance);
        plugIn.reset(part, state, variance);
    }

    @Override
    public void inflate(Part part, Vec3 variance) {
        carrier.inflate(part, variance);
        plugIn.inflate(part, variance);
    }

    @Override
    public void state(State result) {
        plugIn.state(result);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        plugIn.covariance(rows, columns, result);
    }

    @Override
    public int add(double variance) {
        int index = carried.add(variance);
        count = Math.max(count, index + 1);
        return index;
    }

    @Override
    public int addTriad(double variance) {
        int index = carried.addTriad(variance);
        count = index + 3;
        return index;
    }

    @Override
    public void lineariseMagBias(Mat3 derivative) {
        carried.lineariseMagBias(derivative);
    }

    @Override
    public void addToAttitudeError(int triad, double factor) {
        carried.addToAttitudeError(triad, factor);
    }

    @Override
    public void setProcess(int index, double correlationTimeS, double walkVariancePerS) {
        carried.setProcess(index, correlationTimeS, walkVariancePerS);
    }

    @Override
    public double value(int index) {
        return carried.value(index);
    }

    @Override
    public double variance(int index) {
        return carried.variance(index);
    }

    @Override
    public void reset(int index, double value, double variance) {
        carried.reset(index, value, variance);
    }

    @Override
    public void inflate(int index, double variance) {
        carried.inflate(index, variance);
    }

    @Override
    public void hold(int index, boolean held) {
        carried.hold(index, held);
    }

    @Override
    public void addError(int index, int sourceIndex, double factor) {
        carried.addError(index, sourceIndex, factor);
    }

    @Override
    public void couple(int component, int index, double derivative) {
        derivatives[component][index] = derivative;
        carried.couple(component, index, derivative);
    }

    @Override
    public void uncouple() {
        for (double[] row : derivatives) {
            Arrays.fill(row, 0);
        }
        carried.uncouple();
    }
}
