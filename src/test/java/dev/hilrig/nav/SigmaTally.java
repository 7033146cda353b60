package dev.hilrig.nav;

import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import java.util.HashMap;
import java.util.Map;

/** Tallies errors divided by the estimate's own standard deviation, over a few axes together. */
final class SigmaTally implements SignalSink {
    private final double fromS;
    private final Map<Signal, Signal> sigmaOfError;
    private final Map<Signal, Double> newest = new HashMap<>();
    private double squares;
    private int within;
    private int count;

    SigmaTally(double fromS, Map<Signal, Signal> sigmaOfError) {
        this.fromS = fromS;
        this.sigmaOfError = sigmaOfError;
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        if (sigmaOfError.containsValue(signal)) {
            newest.put(signal, value);
        } else if (timeS >= fromS && sigmaOfError.containsKey(signal)) {
            double sigmas = value / newest.getOrDefault(sigmaOfError.get(signal), Double.NaN);
            squares += sigmas * sigmas;
            within += Math.abs(sigmas) < 3 ? 1 : 0;
            count++;
        }
    }

    double shareWithinThreeSigmas() {
        return (double) within / count;
    }

    double rmsSigmas() {
        return Math.sqrt(squares / count);
    }
}
