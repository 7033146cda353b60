package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.UlogFormats.MessageDefinition;
import dev.hilrig.sensor.Severity;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads PX4's ULog. Its messages have no checksum, so one counts as intact when its size fits its kind and another
 * message follows it. After damage, reading goes on at the next intact data message.
 */
final class UlogReader implements RecordReader {
    private static final int FILE_HEADER = 16;
    private static final int HEADER = 3;
    private static final int INCOMPATIBILITY_FLAGS_AT = HEADER + 8;
    private static final int DATA_APPENDED = 1;
    private static final int LONGEST_MESSAGE = HEADER + 0xFFFF;

    private static final int LONGEST_INFORMATION = 4096;
    private static final int LONGEST_ORDINARY = 512;

    private record Subscription(MessageDefinition format, Topic topic) {}

    private final ByteWindow window;
    private final UlogFormats formats = new UlogFormats();
    private final SampleBuffers buffers = new SampleBuffers();
    private final UlogTopics topics = new UlogTopics(buffers);
    private final @Nullable Subscription[] subscriptions = new Subscription[1 << 16];
    private String release = "";
    private String hardware = "";

    UlogReader(String name, ByteWindow window) {
        this.window = window;
        window.consume(Math.min(FILE_HEADER, window.available()));
        if (window.has(INCOMPATIBILITY_FLAGS_AT + Long.BYTES)
                && window.u8(2) == 'B'
                && (window.i64(INCOMPATIBILITY_FLAGS_AT) & ~DATA_APPENDED) != 0) {
            throw new InputException(name + ": this ULog needs a feature of the format that hilrig does not know");
        }
    }

    @Override
    public boolean next(LogSink sink) {
        boolean synchronised = true;
        while (window.has(LONGEST_MESSAGE + UlogFormats.FIELDS_AT) || window.available() >= HEADER) {
            int length = HEADER + window.u16(0);
            if ((synchronised || window.u8(2) == 'D')
                    && isPlausible(0)
                    && length <= window.available()
                    && isFollowed(length)) {
                read(sink, length);
                window.consume(length);
                return true;
            }
            if (synchronised && length > window.available() && window.u8(2) == 'D' && isPlausible(0)) {
                break; // The log was cut short, and the remaining bytes are part of this message.
            }
            synchronised = false;
            window.skip(1);
        }
        window.skip(window.available());
        return false;
    }

    private boolean isFollowed(int length) {
        if (window.available() < length + UlogFormats.FIELDS_AT) {
            return true;
        }
        int type = window.u8(length + 2);
        int size = window.u16(length);
        if (window.u8(2) != 'D') {
            return isLetter(type);
        }
        // The test is stricter after a data message, since nothing else rejects partly overwritten values.
        return isLetter(type)
                && (size <= (type == 'M' ? LONGEST_INFORMATION : LONGEST_ORDINARY)
                        || (type == 'D' && isPlausible(length)));
    }

    private boolean isPlausible(int at) {
        int type = window.u8(at + 2);
        int size = window.u16(at);
        if (type != 'D' || window.available() < at + UlogFormats.FIELDS_AT) {
            return isLetter(type) && size >= 2;
        }
        Subscription subscription = subscriptions[window.u16(at + HEADER)];
        return subscription != null
                && size - 2 >= subscription.format().loggedSize()
                && size - 2 <= subscription.format().size();
    }

    private static boolean isLetter(int type) {
        return type >= 'A' && type <= 'Z';
    }

    private void read(LogSink sink, int length) {
        switch (window.u8(2)) {
            case 'D' -> {
                Subscription subscription = subscriptions[window.u16(HEADER)];
                if (subscription != null) {
                    subscription.topic().read(window, sink);
                }
            }
            case 'F' -> formats.define(window.text(HEADER, length - HEADER));
            case 'A' -> subscribe(length);
            case 'I', 'P' -> keyAndValue(sink, length);
            // After a level, for 'C' a tag, and a stamp.
            case 'L' -> text(sink, HEADER + 9, length);
            case 'C' -> text(sink, HEADER + 11, length);
            default -> {}
        }
    }

    private void subscribe(int length) {
        int nameAt = HEADER + 3;
        MessageDefinition format = length > nameAt ? formats.find(window.text(nameAt, length - nameAt)) : null;
        if (format != null) {
            subscriptions[window.u16(HEADER + 1)] =
                    new Subscription(format, topics.of(format.layout(), window.u8(HEADER)));
        }
    }

    private void text(LogSink sink, int at, int length) {
        if (length > at) {
            sink.text(
                    buffers.hostUs(),
                    Severity.of(window.u8(HEADER) - '0'),
                    window.text(at, length - at).strip());
        }
    }

    private void keyAndValue(LogSink sink, int length) {
        int keyLength = window.u8(HEADER);
        int valueAt = HEADER + 1 + keyLength;
        String declaration = valueAt < length ? window.text(HEADER + 1, keyLength) : "";
        Field value = formats.field(declaration, valueAt, 0);
        if (value == null || value.end() > length) {
            return;
        }
        String key = UlogFormats.nameIn(declaration);
        if (window.u8(2) == 'P') {
            sink.parameter(key, value.read(window));
        } else if (key.equals("ver_hw")) {
            hardware = " on " + value.readText(window);
            sink.firmware("PX4" + release + hardware);
        } else if (key.equals("ver_sw")) {
            sink.commit(value.readText(window));
        } else if (key.equals("ver_sw_release")) {
            long version = (long) value.read(window);
            release = String.format(Locale.ROOT, " %d.%d.%d", version >> 24, version >> 16 & 0xFF, version >> 8 & 0xFF);
            sink.firmware("PX4" + release + hardware);
        }
    }
}
