package dev.hilrig.sim.physics;

/** A first-order Gauss-Markov process: noise with an exponential autocorrelation. It starts in its steady state. */
public final class GaussMarkovProcess {
    private final NoiseSource noise;
    private final double decay;
    private final double drivingSigma;
    private double value;

    /** {@code stepS} passes between two calls of {@link #next}. */
    public GaussMarkovProcess(NoiseSource noise, double sigma, double correlationTimeS, double stepS) {
        this.noise = noise;
        decay = StrictMath.exp(-stepS / correlationTimeS);
        drivingSigma = sigma * Math.sqrt(1 - decay * decay);
        value = sigma * noise.gaussian();
    }

    public double next() {
        value = decay * value + drivingSigma * noise.gaussian();
        return value;
    }
}
