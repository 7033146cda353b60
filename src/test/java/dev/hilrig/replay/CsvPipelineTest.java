package dev.hilrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class CsvPipelineTest {
    @Test
    void rowsComeOutWholeAndInOrderAcrossBatches() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringBuilder expected = new StringBuilder();
        try (CsvPipeline csv = new CsvPipeline(out)) {
            for (long n = -50_000; n < 50_000; n++) {
                BigDecimal value = BigDecimal.valueOf(n * n * 37 + n, Math.floorMod(n, 10));
                csv.add(n * n * n * 70_001);
                csv.add(value.doubleValue(), value.scale());
                csv.endRow();
                expected.append(n * n * n * 70_001 + "," + value.toPlainString() + "\n");
            }
        }
        assertThat(out.toString(StandardCharsets.US_ASCII)).isEqualTo(expected.toString());
    }

    @Test
    void aFailureToWriteTheLastRowIsThrownOnClosing() throws IOException {
        CsvPipeline csv = new CsvPipeline(new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        });
        csv.add(1);
        csv.endRow();
        assertThatIOException().isThrownBy(csv::close).withMessage("No space left on device");
    }
}
