package dev.hilrig.scenario.run;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/** A plug-in that only delegates to a built-in filter, for a test to break in one place. */
class Mutant implements Filter {
    private final Filter sound;

    Mutant() {
        this("mekf18");
    }

    Mutant(String builtIn) {
        sound = Filter.builtIn(builtIn);
    }

    @Override
    public String name() {
        return "mutant";
    }

    @Override
    public boolean estimates(Part part) {
        return sound.estimates(part);
    }

    @Override
    public void start(Site site, State state) {
        sound.start(site, state);
    }

    @Override
    public void relocate(Site site, Vec3 shiftM) {
        sound.relocate(site, shiftM);
    }

    @Override
    public void predict(Step step) {
        sound.predict(step);
    }

    @Override
    public boolean innovate(Measurement measurement, Innovation result) {
        return sound.innovate(measurement, result);
    }

    @Override
    public void fuse(Measurement measurement) {
        sound.fuse(measurement);
    }

    @Override
    public void reset(Part part, State state, Vec3 variance) {
        sound.reset(part, state, variance);
    }

    @Override
    public void inflate(Part part, Vec3 variance) {
        sound.inflate(part, variance);
    }

    @Override
    public void state(State result) {
        sound.state(result);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        sound.covariance(rows, columns, result);
    }
}
