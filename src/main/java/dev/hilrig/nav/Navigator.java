package dev.hilrig.nav;

import dev.hilrig.filter.Filter;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.findings.ImuFindings;
import dev.hilrig.nav.findings.MissingInputs;
import dev.hilrig.nav.fusion.FusionEvents;
import dev.hilrig.nav.fusion.NavigatorHints;
import dev.hilrig.nav.imu.ImuScreen;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into an estimate, with any filter. It aligns the filter, and runs it far enough in the past to fuse
 * each measurement at the time when it was taken. It estimates the sensors' delays and noises, gates and resets, and
 * predicts forward to the newest IMU sample. The estimate depends only on the samples and their order.
 */
public final class Navigator implements SampleSink {
    private final Filter filter;
    private final Tuning tuning;
    private final List<Function<AidPorts, AidingSource>> sources;
    private final ImuScreen screen;
    private final Estimate estimate = new Estimate();
    private final NavigatorHints hints = new NavigatorHints();
    private final FusionEvents events = new FusionEvents(() -> estimate.resetCount++);
    private final List<Supplier<List<NavigatorFinding>>> otherFindings = new ArrayList<>();
    private Consumer<String> noticeListener = text -> {};
    private @Nullable NavigationRun run;

    // The findings and the duration of the longest run that has ended.
    private List<NavigatorFinding> longestFindings = List.of();
    private double longestS;

    private boolean toldOfSlowImu;
    private boolean toldOfFailure;

    public Navigator(Filter filter, Tuning tuning) {
        this(filter, tuning, AidingSources.ALL);
    }

    Navigator(Filter filter, Tuning tuning, List<Function<AidPorts, AidingSource>> sources) {
        this.filter = filter;
        this.tuning = tuning;
        this.sources = sources;
        screen = new ImuScreen(tuning);
    }

    @Override
    public void accept(Sample sample) {
        if (sample instanceof ImuSample imu) {
            acceptImu(imu);
        } else if (run != null) {
            run.addAiding(sample);
        }
    }

    /** Always the same instance, which each IMU sample brings up to date. */
    public Estimate estimate() {
        return estimate;
    }

    /** Forgets the vehicle's state, as after a reboot. The counts of outcomes and resets go on. */
    public void restart() {
        if (run != null && run.durationS() >= longestS) {
            longestS = run.durationS();
            longestFindings = run.findings();
        }
        estimate.resetCount += estimate.aligned ? 1 : 0;
        estimate.aligned = false;
        estimate.headingValid = false;
        estimate.heightValid = false;
        estimate.positionValid = false;
        run = null;
    }

    /** Gives the date, for the magnetic model. */
    public void setDate(long unixUs) {
        hints.setDate(unixUs);
    }

    /** Says roughly where the vehicle is, so that the compass gives true north before GPS has a fix. */
    public void setPlace(Geodetic place) {
        hints.setPlace(place);
    }

    /** Says how far the autopilot's filtering puts the IMU behind its stamps. A lag in the tuning overrides this. */
    public void expectImuLag(double lagS) {
        hints.expectImuLag(lagS);
    }

    /** Gives the declination, so that the compass gives true north while the place is unknown. Zero means unknown. */
    public void setDeclination(double angleRad) {
        hints.setDeclination(angleRad);
    }

    /** Gives an offset of the GPS antenna that is added to the tuning's. */
    public void setAntenna(Vec3 offsetM) {
        hints.setAntenna(offsetM);
    }

    /** Adds to the {@link #findings} what is learnt on the samples' way here. */
    public void addFindings(Supplier<List<NavigatorFinding>> source) {
        otherFindings.add(source);
    }

    /** Adds a listener for what becomes of each measurement. */
    public void onAided(Consumer<AidStatus> listener) {
        events.addStatusListener(listener);
    }

    /** Adds a listener for what the user should know at once, in plain words. */
    public void onNotice(Consumer<String> listener) {
        noticeListener = noticeListener.andThen(listener);
    }

    public AidStatus status(Aid aid) {
        return events.status(aid);
    }

    /** What the estimate still lacks, in words that follow "waiting for"; empty when it lacks nothing. */
    public String waitingFor() {
        return run == null ? MissingInputs.BEFORE_FIRST_SAMPLE : run.waitingFor();
    }

    /**
     * What has been learned about the vehicle. If there were restarts, it comes from the longest stretch without one.
     */
    public List<NavigatorFinding> findings() {
        List<NavigatorFinding> findings =
                new ArrayList<>(run != null && run.durationS() >= longestS ? run.findings() : longestFindings);
        if (screen.dropped() > 0) {
            findings.add(ImuFindings.droppedSamples(screen.dropped()));
        }
        otherFindings.forEach(source -> findings.addAll(source.get()));
        return findings;
    }

    public Tuning tuning() {
        return tuning;
    }

    public String filterName() {
        return filter.name();
    }

    private void acceptImu(ImuSample sample) {
        if (!screen.passes(sample)) {
            return;
        }
        NavigationRun current = runFor(sample.timeUs);
        if (!current.addImu(sample)) {
            return;
        }
        if (current.hasFailed()) {
            if (!toldOfFailure) {
                notice("The filter's state is no longer finite, so it aligns again.");
            }
            toldOfFailure = true;
            restart();
        }
        if (!toldOfSlowImu && current.hasSlowImu()) {
            toldOfSlowImu = true;
            notice(ImuFindings.slowRateText(current.imuRateHz()));
        }
    }

    /** The run that an IMU sample with this stamp belongs to, which is a new one if the stamp is far from the last. */
    private NavigationRun runFor(long stampUs) {
        if (run != null) {
            if (run.continuesTo(stampUs)) {
                return run;
            }
            if (estimate.aligned) {
                notice("The IMU samples broke off for too long, so the filter aligns again.");
            }
            restart();
        }
        run = new NavigationRun(filter, tuning, sources, hints, events, this::notice, estimate, stampUs);
        return run;
    }

    private void notice(String text) {
        noticeListener.accept(text);
    }
}
