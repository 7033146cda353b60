package dev.hilrig.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Plots as the JSON that a page's script reads. A run has some 100,000 numbers, so they are written once and not read again. */
public final class PlotJson {
    /** Text cannot imitate this, since its quotes are escaped. */
    private static final String EVENTS_KEY = ",\"events\":[";

    private PlotJson() {}

    public static byte[] of(Plots plots) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 16);
        try (JsonGenerator json = new ShortDecimals(Json.MAPPER.createGenerator(bytes))) {
            Json.MAPPER.writeValue(json, plots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The fields from {@link Plots#events} on, of what {@link #of} wrote. */
    static JsonNode timeLine(byte[] json) {
        int at = new String(json, StandardCharsets.ISO_8859_1).lastIndexOf(EVENTS_KEY) + 1;
        try {
            return Json.MAPPER.readTree("{" + new String(json, at, json.length - at, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the rounded values of a plot several times faster than Double.toString, and any other value by means of it. */
    private static final class ShortDecimals extends JsonGeneratorDelegate {
        private static final int MOST_DECIMALS = 12;
        private static final int LONGEST_NUMBER = 32;

        private char[] text = {};

        ShortDecimals(JsonGenerator target) {
            super(target, false);
        }

        @Override
        public void writeArray(double[] values, int offset, int length) throws IOException {
            if (text.length < (length + 1) * LONGEST_NUMBER) {
                text = new char[(length + 1) * LONGEST_NUMBER];
            }
            // Backwards, which is the order in which digits come.
            int at = text.length;
            text[--at] = ']';
            for (int i = length - 1; i >= 0; i--) {
                at = putBefore(at, values[offset + i]);
                if (i > 0) {
                    text[--at] = ',';
                }
            }
            text[--at] = '[';
            writeRawValue(text, at, text.length - at);
        }

        private int putBefore(int end, double value) {
            double size = Math.abs(value);
            double scale = 10;
            for (int decimals = 1; decimals <= MOST_DECIMALS && size * scale < Integer.MAX_VALUE; decimals++) {
                int digits = (int) (size * scale + 0.5);
                if (digits / scale == size) {
                    return putBefore(end, Double.doubleToRawLongBits(value) < 0, digits, decimals);
                }
                scale *= 10;
            }
            String whole = Double.isFinite(value) ? Double.toString(value) : "\"" + value + "\"";
            whole.getChars(0, whole.length(), text, end - whole.length());
            return end - whole.length();
        }

        private int putBefore(int end, boolean negative, int digits, int decimals) {
            int at = end;
            for (int place = 0, rest = digits; rest > 0 || place <= decimals; place++, rest /= 10) {
                if (place == decimals) {
                    text[--at] = '.';
                }
                text[--at] = (char) ('0' + rest % 10);
            }
            if (negative) {
                text[--at] = '-';
            }
            return at;
        }
    }
}
