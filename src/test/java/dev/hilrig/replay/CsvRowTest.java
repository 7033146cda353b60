package dev.hilrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class CsvRowTest {
    private final CsvRow row = new CsvRow();

    private String written() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        row.writeTo(out);
        return out.toString(StandardCharsets.US_ASCII);
    }

    @Test
    void writesFixedDecimalsAndLeavesWhatIsUnknownEmpty() throws IOException {
        row.add(1_700_000_000_000_001L);
        row.add(0);
        row.add(-0.05, 3);
        row.add(-0.0001, 3);
        row.add(9.9996, 3);
        row.add(Double.NaN, 3);
        row.add(Double.NEGATIVE_INFINITY, 3);
        assertThat(written()).isEqualTo("1700000000000001,0,-0.050,0.000,10.000,,\n");
    }

    @Property(seed = "6", tries = 300)
    void readsBackToHalfTheLastDigit(@ForAll @DoubleRange(min = -180, max = 180) @Scale(12) double value)
            throws IOException {
        row.add(value, 9);
        assertThat(Double.parseDouble(written())).isCloseTo(value, within(5.01e-10));
    }
}
