package dev.hilrig.rinex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Shared;
import dev.hilrig.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orbits, clocks and corrections against RTKLIB's {@code rnx2rtkp}. */
class RtklibTest {
    /** What {@link #runRtklib} gives for the made files. */
    private static final Path STORED = MadeRinex.ORBITS.resolveSibling("made.rtklib.txt");

    @TempDir
    Path folder;

    @Test
    void madeFilesGiveTheStoredResults() throws IOException {
        assertAgrees(new RtklibComparison(MadeRinex.OBSERVATIONS, MadeRinex.ORBITS, Files.readAllLines(STORED)), 3, 33);
    }

    @Test
    void soDoTheirOrbitsInVersion4() throws IOException {
        Path orbits = Files.writeString(folder.resolve("four.nav"), MadeRinex.orbitsInVersion4());
        assertAgrees(new RtklibComparison(MadeRinex.OBSERVATIONS, orbits, Files.readAllLines(STORED)), 3, 33);
    }

    @Test
    void theStoredResultsAreRtklibs() throws Exception {
        assertThat(runRtklib(MadeRinex.OBSERVATIONS, MadeRinex.ORBITS)).isEqualTo(Files.readAllLines(STORED));
    }

    /**
     * Without a model of the ionosphere RTKLIB takes one of its own, so both get the made one. F/NAV is taken out, since
     * RTKLIB uses no orbit from it, and yet may read I/NAV's group delay there.
     */
    @Test
    void aRealWalkAgrees() throws Exception {
        Path observations = Shared.file("logs/truth/walk.obs");
        String records = MadeRinex.read(Shared.file("logs/truth/walk.nav")).split("END OF HEADER *\\R", -1)[1];
        Path orbits = Files.writeString(
                folder.resolve("walk.nav"),
                MadeRinex.read(MadeRinex.ORBITS).replaceAll("(?s)(END OF HEADER\n).*", "$1")
                        + Stream.of(records.split("(?m)^(?=[A-Z])", -1))
                                .filter(record -> !record.contains(" .258000000000D+03"))
                                .collect(Collectors.joining()));
        assertAgrees(new RtklibComparison(observations, orbits, runRtklib(observations, orbits)), 536, 4694);
    }

    private static void assertAgrees(RtklibComparison compared, long epochs, long satellites) {
        assertThat(compared.satelliteM.getCount()).isEqualTo(satellites);
        assertThat(compared.satelliteM.getMax()).isLessThan(0.01);
        assertThat(compared.clockM.getMax()).isLessThan(0.01);
        assertThat(compared.solutionM.getCount()).isEqualTo(epochs);
        assertThat(compared.solutionM.getMax()).isLessThan(0.05);
        assertThat(compared.rateMisfit.getAverage()).isLessThan(1);
    }

    /** The satellites of its trace, and then its solutions. */
    private List<String> runRtklib(Path observations, Path orbits) throws IOException, InterruptedException {
        Path out = folder.resolve("out.pos");
        Process rtklib = new ProcessBuilder(Stream.of(
                                Tools.require("rnx2rtkp"),
                                "-k",
                                STORED.resolveSibling("rtklib.conf"),
                                "-x",
                                4,
                                "-o",
                                out,
                                observations,
                                orbits)
                        .map(String::valueOf)
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(rtklib.waitFor()).isZero();
        return Stream.concat(
                        Files.readAllLines(folder.resolve("out.pos.trace")).stream()
                                .filter(line -> line.contains(" rs=")),
                        Files.readAllLines(out).stream().filter(line -> !line.startsWith("%")))
                .toList();
    }
}
