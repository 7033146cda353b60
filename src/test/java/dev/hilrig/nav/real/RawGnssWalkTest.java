package dev.hilrig.nav.real;

import static dev.hilrig.nav.real.Errors.Measure.HORIZONTAL;
import static dev.hilrig.nav.real.Errors.Measure.VELOCITY;
import static dev.hilrig.nav.real.Errors.Measure.VERTICAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.real.ReplayedLog.Edit;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code dualquat} on a real receiver's ranges, against RTK. */
class RawGnssWalkTest {
    /** When the log starts, in seconds of the hour in GPS time. */
    private static final double START_S = 30 * 60 + 40.961;

    private static final double OUTAGE_S = 30;

    @TempDir
    Path folder;

    @Test
    void rangesBeatTheFixesInVelocityAndHeight() {
        ReplayedLog log = walk(Shared.file("logs/truth/walk.obs"), Edit.NONE);
        assertThat(log.errors(VELOCITY, log.truth).rms()).isLessThan(0.25);
        assertThat(log.errors(VERTICAL, log.truth).rms()).isLessThan(3);
        assertThat(log.errors(HORIZONTAL, log.truth).shareWithinThreeSigmas()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 45, 60, 75})
    void threeSatellitesHalveTheDrift(double fromS) throws IOException {
        double withNoneM = driftM(fromS, "");
        assertThat(driftM(fromS, "G10 G23 G32")).isLessThan(withNoneM / 2);
        assertThat(driftM(fromS, "G27 E07 E29")).isLessThan(withNoneM / 2);
    }

    /** The furthest that the horizontal error moves from where it was, without fixes and with only these satellites. */
    double driftM(double fromS, String kept) throws IOException {
        ReplayedLog log = walk(onlyThese(fromS, kept), Edits.outage(fromS, OUTAGE_S));
        double[] first = null;
        double furthestM = 0;
        for (int i = 0; i < log.truth.place.size(); i++) {
            double timeS = log.truth.place.timesS.get(i);
            if (timeS >= log.startS + fromS && timeS < log.startS + fromS + OUTAGE_S) {
                double[] truth = log.truth.place.values.get(i);
                double[] estimate = log.estimate.place.at(timeS);
                assertThat(estimate).as("the position at %s s", timeS).isNotNull();
                double[] error = {estimate[0] - truth[0], (estimate[1] - truth[1]) * Math.cos(truth[0])};
                first = first == null ? error : first;
                furthestM = Math.max(furthestM, 6_378_137 * Math.hypot(error[0] - first[0], error[1] - first[1]));
            }
        }
        return furthestM;
    }

    private Path onlyThese(double fromS, String kept) throws IOException {
        List<String> result = new ArrayList<>();
        for (String part : Files.readString(Shared.file("logs/truth/walk.obs")).split("(?m)^(?=>)", -1)) {
            List<String> lines = part.lines().toList();
            double sinceS = part.startsWith(">")
                    ? 60 * Integer.parseInt(part.substring(16, 18))
                            + Double.parseDouble(part.substring(18, 29))
                            - START_S
                    : -1;
            if (sinceS >= fromS && sinceS < fromS + OUTAGE_S) {
                lines = lines.stream()
                        .filter(line -> kept.contains(line.substring(0, 3)))
                        .toList();
                result.add(part.substring(0, 32) + "  " + lines.size());
            }
            result.addAll(lines);
        }
        return Files.write(folder.resolve("few.obs"), result);
    }

    private static ReplayedLog walk(Path observations, Edit edit) {
        return new ReplayedLog(
                Shared.file("logs/truth/walk_single.tlog"),
                "dualquat",
                Tuning.defaults(),
                edit,
                RinexFiles.read(List.of(observations, Shared.file("logs/truth/walk.nav"))));
    }
}
