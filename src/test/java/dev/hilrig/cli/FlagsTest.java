package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Geodetic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlagsTest {
    @ParameterizedTest
    @ValueSource(strings = {"-33.9, -70.5, 304.8", "33.9S,70.5W,304.8m", "S 33°54', 70°30'0\"W, 1000 ft"})
    void readsAPlace(String text) {
        Geodetic place = Flags.place("--origin", text);
        assertThat(new double[] {Math.toDegrees(place.latRad), Math.toDegrees(place.lonRad), place.altM})
                .containsExactly(new double[] {-33.9, -70.5, 304.8}, within(1e-9));
    }

    @Test
    void refusesALongitudeThatComesFirst() {
        assertThatThrownBy(() -> Flags.place("--origin", "70.5W,33.9S,0"))
                .hasMessageStartingWith("--origin: \"70.5W\" is not a latitude");
    }
}
