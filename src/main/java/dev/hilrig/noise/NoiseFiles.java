package dev.hilrig.noise;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.config.TextFiles;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the figures for the simulator, the filters and Kalibr. One that was not measured is only a comment. */
public final class NoiseFiles {
    private static final String HEADER = "# Written by hilrig noise";
    private static final String SENSORS = "sensors.yaml";
    private static final String TUNING = "tuning.yaml";
    private static final String KALIBR = "imu.yaml";
    private static final double FASTEST_SIMULATED_HZ = 100;

    private NoiseFiles() {}

    /** Refuses, before a long recording, a folder that cannot be written or that holds the user's own files. */
    public static void checkFolder(Path folder) {
        for (String name : List.of(SENSORS, TUNING, KALIBR)) {
            Path file = folder.resolve(name);
            if (Files.exists(file) && !TextFiles.read(file).startsWith(HEADER)) {
                throw new InputException(file + " is not from an earlier hilrig noise; give --out another folder");
            }
        }
        AtomicFiles.checkWritable(folder.resolve(SENSORS));
    }

    public static void write(Path folder, NoiseResult result) {
        StringBuilder header = new StringBuilder(HEADER + " from " + result.recording() + "\n");
        result.warnings().forEach(each -> header.append("# ").append(each).append('\n'));
        AtomicFiles.write(folder.resolve(SENSORS), header + profile(result));
        AtomicFiles.write(folder.resolve(TUNING), header + tuning(result));
        AtomicFiles.write(folder.resolve(KALIBR), header + kalibr(result));
        AtomicFiles.write(folder.resolve("allan.csv"), table(result));
    }

    private static String profile(NoiseResult result) {
        Sections sections = new Sections(SensorProfile.named(SensorProfile.DEFAULT)::with);
        result.figures().forEach((term, figure) -> {
            SensorKey key = term.sensorKey;
            if (key == null) {
                return;
            }
            String section = key.section();
            boolean ofOneReading = key.key().equals("noise") && !term.unit.endsWith("sqrt(Hz)");
            double rateHz = result.ratesHz().getOrDefault(section, 0.0);
            // A faster sensor is simulated by means of its readings, which have the same density.
            double averaged = ofOneReading ? Math.max(1, rateHz / FASTEST_SIMULATED_HZ) : 1;
            if (!sections.put(section, key.key(), figure.times(1 / Math.sqrt(averaged)), term.unit)) {
                return;
            }
            if (ofOneReading) {
                sections.put(section, "rate", NoiseValue.measured(rateHz / averaged), "Hz");
            }
            if (key.key().equals("noise") && key != SensorKey.GPS_NOISE) {
                // The chip's own rounding is a part of the noise that was measured.
                String unit = key == SensorKey.BAROMETER_NOISE ? "Pa" : term.unit.replace("/sqrt(Hz)", "");
                sections.put(section, "resolution", NoiseValue.measured(0), unit);
            }
        });
        return "# Whatever is not set here is the built-in profile's, and was not measured.\nextends: "
                + SensorProfile.DEFAULT + "\n" + sections;
    }

    private static String tuning(NoiseResult result) {
        Sections sections = new Sections(Tuning.defaults()::with);
        result.figures().forEach((term, figure) -> {
            TuningKey key = term.tuningKey;
            if (key != null) {
                sections.put(key.section, key.yamlName, figure, term.unit);
            }
        });
        return "learn_imu_noise: true # a bench has no vibration, so the IMU's noises are only floors\n" + sections;
    }

    private static String kalibr(NoiseResult result) {
        StringBuilder text = new StringBuilder();
        NoiseTerm.KALIBR.forEach((term, key) -> {
            NoiseValue figure = result.figures().getOrDefault(term, NoiseValue.missing("there is no such sensor"));
            text.append(
                    figure.isMeasured()
                            ? key + ": " + figure.brief() + " # " + term.unit + "\n"
                            : "# " + key + " was " + figure.text(term.unit) + "\n");
        });
        return text
                + String.format(
                        Locale.ROOT,
                        "rostopic: /imu0\nupdate_rate: %.1f # Hz\n",
                        result.ratesHz().get("gyro"));
    }

    private static String table(NoiseResult result) {
        StringBuilder text = new StringBuilder("sensor,axis,unit,tau_s,deviation\n");
        for (NoiseResult.AllanCurve curve : result.curves()) {
            for (NoiseResult.AllanPoint point : curve.points()) {
                text.append(String.join(",", curve.sensor(), curve.axis(), curve.unit()))
                        .append(String.format(Locale.ROOT, ",%.6g,%.6e", point.tauS(), point.deviation()))
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** YAML sections, each of whose entries the file's own reader has accepted. */
    private static final class Sections {
        private final Consumer<String> reader;
        private final Map<String, List<String>> entries = new LinkedHashMap<>();
        private final StringBuilder comments = new StringBuilder();

        Sections(Consumer<String> reader) {
            this.reader = reader;
        }

        /** Returns whether it became an entry rather than a comment. */
        boolean put(String section, String key, NoiseValue figure, String unit) {
            String name = "# " + section + "." + key + " was ";
            String entry = "  " + key + ": " + (figure.value() == 0 ? "0 " + unit : figure.text(unit)) + "\n";
            if (!figure.isMeasured()) {
                comments.append(name).append(figure.text(unit)).append('\n');
                return false;
            }
            try {
                reader.accept(section + ":\n" + entry);
            } catch (InputException outOfRange) {
                comments.append(name).append(figure.text(unit)).append(", which is outside what this file takes\n");
                return false;
            }
            entries.computeIfAbsent(section, unused -> new ArrayList<>()).add(entry);
            return true;
        }

        @Override
        public String toString() {
            StringBuilder text = new StringBuilder();
            entries.forEach(
                    (section, lines) -> text.append(section).append(":\n").append(String.join("", lines)));
            return text.append(comments).toString();
        }
    }
}
