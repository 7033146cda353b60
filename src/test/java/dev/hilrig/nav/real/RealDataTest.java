package dev.hilrig.nav.real;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RealDataTest {
    @ParameterizedTest
    @MethodSource("dev.hilrig.nav.real.RealDataTable#rows")
    void eachFigureHolds(RealDataTable.Row row) {
        assertThat(row.figure().getAsDouble()).as(row.name()).isLessThanOrEqualTo(row.held());
    }
}
