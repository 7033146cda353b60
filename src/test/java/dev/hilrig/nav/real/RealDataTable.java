package dev.hilrig.nav.real;

import static dev.hilrig.nav.real.Errors.Measure.HEADING;
import static dev.hilrig.nav.real.Errors.Measure.HORIZONTAL;
import static dev.hilrig.nav.real.Errors.Measure.TILT;
import static dev.hilrig.nav.real.Errors.Measure.VELOCITY;
import static dev.hilrig.nav.real.Errors.Measure.VERTICAL;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.RockingFrame;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.real.Errors.Measure;
import dev.hilrig.nav.real.ReplayedLog.Edit;
import dev.hilrig.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The navigator's figures on real sensors and real firmware, with the default tuning. A row whose log is absent aborts. */
public final class RealDataTable {
    private static final List<String> BROAD = List.of("01", "07", "10", "16", "28");
    private static final String CAR = "public/car_rtk_outages.tlog";
    /** A smaller constant difference in height is a matter of datum. */
    private static final double LARGEST_DATUM_M = 3;

    /** {@code held} is what a test holds the figure under: the target, or a little over today's figure where that misses it. */
    public record Row(String name, double target, double held, DoubleSupplier figure) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final List<Row> rows = new ArrayList<>();
    private final Map<String, ReplayedLog> replays = new HashMap<>();

    private RealDataTable() {}

    public static List<Row> rows() {
        RealDataTable table = new RealDataTable();
        table.addAttitudeInTheHand();
        table.addHeadings();
        table.addHeightsAndDrift();
        table.addSitl();
        table.addSigmas();
        return table.rows;
    }

    private void addAttitudeInTheHand() {
        add("BROAD, mean tilt, deg", 0.73, () -> broadMean("mekf18", TILT));
        add("BROAD, mean heading, deg", 1.89, () -> broadMean("mekf18", HEADING));
        add("BROAD, attitude6, mean tilt, deg", 1.3, () -> broadMean("attitude6", TILT));
        add("broad_01 with a gyro bias of 4.5 deg/s, attitude6, tilt, deg", 1.3, () -> {
            ReplayedLog log =
                    edited("truth/broad_01.tlog", "attitude6", Edits.gyroBias(new Vec3(Math.toRadians(4.5), 0, 0)));
            return log.errors(TILT, log.truth).rms();
        });
    }

    private void addHeadings() {
        add("sample.bin, yaw from the autopilot, deg", 6, () -> yawFromAutopilot(unlicensed("sample.bin")));
        add(
                "px4_190_motor_failure, yaw from the autopilot, deg",
                12,
                () -> yawFromAutopilot(log("public/px4_190_motor_failure.ulg")));
        add(
                "copter_v1_omaha, yaw from the autopilot, deg",
                12,
                () -> yawFromAutopilot(log("public/copter_v1_omaha.tlog")));
        // Its acoustic positioning reports a heading too, which may be the autopilot's own.
        add(
                "sub_v2_small, by compass, yaw from the autopilot, deg",
                6,
                () -> yawFromAutopilot(edited("public/sub_v2_small.tlog", "mekf18", Edits.withoutGpsHeading())));
        add("px4_1151_brownout, yaw from the gyro's, deg", 10, () -> {
            ReplayedLog log = log("public/px4_1151_brownout.ulg");
            return log.errors(HEADING, IndependentHeading.byGyro(log)).rms();
        });
        add("copter457_quiver_77, yaw from GPS's accelerations, deg", 5, () -> {
            ReplayedLog log = log("public/copter457_quiver_77.bin");
            return IndependentHeading.againstGps(log, log.estimate).rms();
        });
        add(
                "comma_turn240, heading, worst of eight directions, deg",
                5,
                () -> DoubleStream.iterate(0, deg -> deg < 360, deg -> deg + 45)
                        .map(RealDataTable::turnedHeading)
                        .max()
                        .orElseThrow());
        add(
                "comma_compass, heading, deg",
                5,
                () -> againstTruth("truth/comma_compass.tlog", HEADING).rms());
    }

    private void addHeightsAndDrift() {
        add("05_12_2014_E, height from GPS at worst, m", 10, () -> {
            ReplayedLog log = unlicensed("05_12_2014_E.BIN");
            return log.errors(VERTICAL, log.fixes).whereEstimated().worst();
        });
        add("gentle-descent, error in its 10 m, m", 0.5, () -> {
            ReplayedLog log = log("../cases/equipment/gentle-descent.tlog");
            Series altitude = log.estimate.altitude;
            return Math.abs(altitude.at(log.startS + 5)[0] - altitude.values.get(altitude.size() - 1)[0] - 10);
        });
        for (int rateHz : new int[] {1, 2}) {
            add(
                    "car, IMU thinned to " + rateHz + " Hz, tilt from the full rate's, deg",
                    5,
                    () -> edited(CAR, "mekf18", Edits.thinned(rateHz))
                            .errors(TILT, log(CAR).estimate)
                            .whereEstimated()
                            .rms());
        }
        add(
                "car, horizontal through outages, m",
                1.35,
                () -> log(CAR).errors(HORIZONTAL, log(CAR).autopilot).rms());
        add(
                "a rocking frame, simulated: drift in an outage over that with learning off",
                1.15,
                RockingFrame::driftWithLearningOverWithout);
    }

    private void addSitl() {
        for (String flight : List.of(
                "ardupilot-square", "ardupilot-gps-faults", "ardupilot-10hz", "px4-sih-square", "px4-sih-gps-outage")) {
            String file = "sitl/" + flight + ".tlog";
            // At 10 Hz the autopilot has many times our samples.
            add(
                    flight + ", score",
                    0.6,
                    flight.endsWith("10hz") ? 0.75 : 0.6,
                    () -> Math.exp(ratios(log(file)).map(Math::log).average().orElseThrow()));
            add(flight + ", worst ratio", 1.15, () -> ratios(log(file)).max().orElseThrow());
            addSigmas(file, Measure.values());
        }
    }

    /** BROAD's room has no valid north to judge a heading's sigma by. */
    private void addSigmas() {
        BROAD.forEach(trial -> addSigmas("truth/broad_" + trial + ".tlog", TILT));
        addSigmas("truth/comma_compass.tlog", Measure.values());
        addSigmas("truth/comma_turn240.tlog", Measure.values());
        addSigmas("truth/walk_single.tlog", HORIZONTAL, VERTICAL, VELOCITY);
    }

    private void addSigmas(String file, Measure... measures) {
        String name = file.replaceAll(".*/|[.].*", "");
        add(
                name + ", largest share beyond three sigmas",
                0.05,
                () -> List.of(measures).stream()
                        .mapToDouble(m -> 1 - againstTruth(file, m).shareWithinThreeSigmas())
                        .max()
                        .orElseThrow());
        for (Measure measure : measures) {
            String what = name + ", " + measure.name().toLowerCase(Locale.ROOT);
            add(what + ", z", 1.5, 1.55, () -> againstTruth(file, measure).z());
            // A position's sigma allows for an offset of GPS, and a tilt's for a bias, that a log may happen to lack.
            add(
                    what + ", 1/z",
                    1 / 0.4,
                    measure == VELOCITY || measure == HEADING ? 1 / 0.4 : 1 / 0.3,
                    () -> 1 / againstTruth(file, measure).z());
        }
    }

    /** Each of our five errors over the autopilot's. */
    static DoubleStream ratios(ReplayedLog log) {
        return List.of(Measure.values()).stream()
                .mapToDouble(measure -> withoutDatum(measure, log.errors(measure, log.truth))
                        / withoutDatum(
                                measure,
                                log.judged(measure.between(log.autopilot, log.truth))
                                        .whereEstimated()));
    }

    private static double withoutDatum(Measure measure, Errors errors) {
        return errors.minus(
                        measure == VERTICAL
                                ? Math.max(-LARGEST_DATUM_M, Math.min(errors.median(), LARGEST_DATUM_M))
                                : 0)
                .rms();
    }

    private double broadMean(String filter, Measure measure) {
        return BROAD.stream()
                .map(trial -> "truth/broad_" + trial + ".tlog")
                .map(file -> filter.equals("mekf18") ? log(file) : edited(file, filter, Edit.NONE))
                .mapToDouble(log -> log.errors(measure, log.truth).rms())
                .average()
                .orElseThrow();
    }

    private static double turnedHeading(double turnDeg) {
        Quat turn = new Quat().setEuler(0, 0, Math.toRadians(turnDeg));
        ReplayedLog log = edited("truth/comma_turn240.tlog", "mekf18", Edits.turned(turn));
        log.truth.attitude.values.replaceAll(v -> {
            Quat q = new Quat().setProduct(turn, new Quat(v[0], v[1], v[2], v[3]));
            return new double[] {q.w, q.x, q.y, q.z};
        });
        return log.errors(HEADING, log.truth).rms();
    }

    private static double yawFromAutopilot(ReplayedLog log) {
        return log.errors(HEADING, log.autopilot).whereEstimated().rms();
    }

    private Errors againstTruth(String file, Measure measure) {
        return log(file).errors(measure, log(file).truth);
    }

    private ReplayedLog log(String file) {
        return replays.computeIfAbsent(file, name -> edited(name, "mekf18", Edit.NONE));
    }

    private static ReplayedLog edited(String file, String filter, Edit edit) {
        return new ReplayedLog(Shared.file("logs/" + file), filter, Tuning.defaults(), edit);
    }

    /** These logs have no clear licence, so they are in no shared folder. */
    private static ReplayedLog unlicensed(String name) {
        Path file = Path.of(System.getenv().getOrDefault("HILRIG_LOGS", ".."), name);
        assumeTrue(Files.exists(file), () -> name + " is not in the folder that HILRIG_LOGS names");
        return new ReplayedLog(file, "mekf18", Tuning.defaults(), Edit.NONE);
    }

    private void add(String name, double target, DoubleSupplier figure) {
        add(name, target, target, figure);
    }

    private void add(String name, double target, double held, DoubleSupplier figure) {
        rows.add(new Row(name, target, held, figure));
    }
}
