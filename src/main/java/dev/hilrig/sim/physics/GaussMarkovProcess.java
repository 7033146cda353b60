package dev.hilrig.sim.physics;

/** A first-order Gauss-Markov process: noise that remembers itself for a while. It starts in its steady state. */
public final class GaussMarkovProcess {
    private final NoiseSource noise;
    private final double kept;
    private final double kick;
    private double value;

    /** {@code stepS} passes between two calls of {@link #next}. */
    public GaussMarkovProcess(NoiseSource noise, double sigma, double correlationTimeS, double stepS) {
        this.noise = noise;
        kept = StrictMath.exp(-stepS / correlationTimeS);
        kick = sigma * Math.sqrt(1 - kept * kept);
        value = sigma * noise.gaussian();
    }

    public double next() {
        value = kept * value + kick * noise.gaussian();
        return value;
    }
}
