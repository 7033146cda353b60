package dev.hilrig.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzTargetTest {
    /** A fuzzer that starts from refused inputs spends its time on the first check. */
    @ParameterizedTest
    @EnumSource
    void everySeedIsAccepted(FuzzTarget target) {
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        seeds.forEach(seed -> assertThat(target.accepts(seed))
                .as("%s", new String(seed, StandardCharsets.UTF_8))
                .isTrue());
    }
}
