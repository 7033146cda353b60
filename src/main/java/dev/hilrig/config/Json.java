package dev.hilrig.config;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;

/** Result files in JSON: snake_case names, indented, and {@code null} for a number that is not finite. */
public final class Json {
    public static final long MAX_BYTES = 256L << 20;

    /** Fields that a later version adds are passed over. */
    public static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    private Json() {}

    /** Writes a tree, a record or a map, atomically. */
    public static void write(Path file, Object value) {
        AtomicFiles.write(file, out -> {
            try (JsonGenerator json =
                    new FiniteNumbers(MAPPER.createGenerator(out).useDefaultPrettyPrinter())) {
                MAPPER.writeValue(json, value);
            }
            out.write('\n');
        });
    }

    /** Does now what the first writing of this type would have to: it studies the type, and every record within it. */
    public static void prepareToWrite(Type type) {
        if (type instanceof ParameterizedType container) {
            for (Type element : container.getActualTypeArguments()) {
                prepareToWrite(element);
            }
        } else if (type instanceof Class<?> record && record.isRecord()) {
            MAPPER.writerFor(record);
            for (RecordComponent part : record.getRecordComponents()) {
                prepareToWrite(part.getGenericType());
            }
        }
    }

    public static JsonNode read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file + ": larger than the limit of 256 MiB");
            }
            return MAPPER.readTree(in);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String line = at == null ? "" : ":" + at.getLineNr();
            throw new InputException(file + line + ": not valid JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    private static final class FiniteNumbers extends JsonGeneratorDelegate {
        FiniteNumbers(JsonGenerator target) {
            super(target, false);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            if (Double.isFinite(value)) {
                super.writeNumber(value);
            } else {
                writeNull();
            }
        }

        @Override
        public void writeArray(double[] values, int offset, int length) throws IOException {
            writeStartArray();
            for (int i = offset; i < offset + length; i++) {
                writeNumber(values[i]);
            }
            writeEndArray();
        }
    }
}
