package dev.hilrig.testing;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bundled flight, and a navigator to play it into. */
public final class Flights {
    /** 40 s of ArduCopter in SITL, with the truth: 15 s at rest, then a take-off and fast legs. */
    public static final Path EXAMPLE = Path.of("examples", "ardupilot-sitl.tlog");

    private Flights() {}

    public static byte[] exampleBytes() {
        try {
            return Files.readAllBytes(EXAMPLE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The default filter and tuning. */
    public static Navigator navigator() {
        return new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults());
    }
}
