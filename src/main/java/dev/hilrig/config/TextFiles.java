package dev.hilrig.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the text that users type, however their editor saved it. */
public final class TextFiles {
    public static final int MAX_BYTES = 1 << 20;

    /** A pipe gives its text once. A second reader would find it empty, and an empty tuning is a valid one. */
    private static final Map<Path, String> PIPED = new ConcurrentHashMap<>();

    private TextFiles() {}

    /** The file's text with no byte-order mark, and with each line ended by a line feed alone. */
    public static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder, not a file");
        }
        return Files.isRegularFile(file) ? load(file) : PIPED.computeIfAbsent(file, TextFiles::load);
    }

    /** Whether this process has used up an input, so that no other could start afresh. */
    public static boolean hasReadPipe() {
        return !PIPED.isEmpty();
    }

    private static String load(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InputException(file + ": larger than the limit of 1 MiB");
        }
        return decode(file.toString(), bytes);
    }

    /** A text that is bundled in the jar. */
    public static String resource(String name) {
        try (InputStream in = TextFiles.class.getResourceAsStream("/" + name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the jar");
            }
            return decode(name, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String decode(String name, byte[] bytes) {
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean broken = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip()
                .toString()
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (broken) {
            throw new InputException(name + ":" + lineAt(text, text.length()) + ": this is not " + charset
                    + " text; save the file as UTF-8");
        }
        return text;
    }

    static int lineAt(String text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    /** Known by the byte-order mark, or by the zeros of a first character that is ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        int first = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (first == 0) {
            return Charset.forName("UTF-32BE");
        } else if (first == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        } else if (first == 0xFFFE || bytes[1] == 0) {
            boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
