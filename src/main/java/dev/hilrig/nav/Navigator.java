package dev.hilrig.nav;

import dev.hilrig.filter.Filter;
import dev.hilrig.math.Geodetic;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Turns samples into an estimate, with any filter. */
public final class Navigator implements SampleSink {
    private final Filter filter;
    private final Estimate estimate = new Estimate();
    private final AidStatus[] statuses =
            Arrays.stream(Aid.values()).map(AidStatus::new).toArray(AidStatus[]::new);

    public Navigator(Filter filter, Tuning tuning) {
        this.filter = filter;
    }

    @Override
    public void accept(Sample sample) {}

    public Estimate estimate() {
        return estimate;
    }

    public void restart() {}

    public void setDate(long unixUs) {}

    public void setPlace(Geodetic place) {}

    public void expectImuLag(double lagS) {}

    public void onAided(Consumer<AidStatus> listener) {}

    public void onNotice(Consumer<String> listener) {}

    public AidStatus status(Aid aid) {
        return statuses[aid.ordinal()];
    }

    public String waitingFor() {
        return "IMU samples";
    }

    public List<Finding> findings() {
        return List.of();
    }

    public String filterName() {
        return filter.name();
    }
}
