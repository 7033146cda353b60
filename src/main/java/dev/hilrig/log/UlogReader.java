package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.UlogFormats.MessageDefinition;
import dev.hilrig.sensor.Severity;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads PX4's ULog. Its messages have no checksum, so one counts as intact when its size fits its kind and another
 * message follows it. After damage, reading goes on at the next intact data message. Data that was appended, as
 * after a hard fault, starts at an offset that the header gives, and may cut the message before it short.
 */
final class UlogReader implements RecordReader {
    private static final int FILE_HEADER = 16;
    private static final int HEADER = 3;
    private static final int INCOMPATIBILITY_FLAGS_AT = HEADER + 8;
    private static final int APPENDED_OFFSETS_AT = HEADER + 16;
    private static final int DATA_APPENDED = 1;
    private static final int LONGEST_MESSAGE = HEADER + 0xFFFF;

    private static final int LONGEST_INFORMATION = 4096;
    private static final int LONGEST_ORDINARY = 512;
    private static final Pattern FAULT_CAUSE = Pattern.compile("Type:(.{1,200})");

    private record Subscription(MessageDefinition format, Topic topic) {}

    private final ByteWindow window;
    private final UlogFormats formats = new UlogFormats();
    private final SampleBuffers buffers = new SampleBuffers();
    private final UlogTopics topics = new UlogTopics(buffers);
    private final @Nullable Subscription[] subscriptions = new Subscription[1 << 16];
    private final long[] appendedOffsets = new long[3];
    private String release = "";
    private String hardware = "";

    UlogReader(String name, ByteWindow window) {
        this.window = window;
        window.consume(Math.min(FILE_HEADER, window.available()));
        if (window.has(INCOMPATIBILITY_FLAGS_AT + Long.BYTES) && window.u8(2) == 'B') {
            readFlags(name);
        }
    }

    private void readFlags(String name) {
        long flags = window.i64(INCOMPATIBILITY_FLAGS_AT);
        if ((flags & ~DATA_APPENDED) != 0) {
            throw new InputException(name + ": this ULog needs a feature of the format that hilrig does not know");
        }
        if (flags == DATA_APPENDED && window.has(APPENDED_OFFSETS_AT + appendedOffsets.length * Long.BYTES)) {
            Arrays.setAll(appendedOffsets, i -> window.i64(APPENDED_OFFSETS_AT + i * Long.BYTES));
        }
    }

    @Override
    public boolean next(LogSink sink) {
        while (window.has(1)) {
            if (nextInSection(sink)) {
                return true;
            }
        }
        return false;
    }

    private boolean nextInSection(LogSink sink) {
        boolean synchronised = true;
        while (inView() >= HEADER) {
            int length = HEADER + window.u16(0);
            if ((synchronised || window.u8(2) == 'D') && isPlausible(0) && length <= inView() && isFollowed(length)) {
                read(sink, length);
                window.consume(length);
                return true;
            }
            if (synchronised && length > inView() && window.u8(2) == 'D' && isPlausible(0)) {
                break; // The section was cut short, and the remaining bytes are part of this message.
            }
            synchronised = false;
            window.skip(1);
        }
        window.skip(inView());
        return false;
    }

    /** Brings the longest message into view, and counts the bytes there that come before the next appended section. */
    private int inView() {
        window.has(LONGEST_MESSAGE + UlogFormats.FIELDS_AT);
        long count = window.available();
        for (long offset : appendedOffsets) {
            count = offset > window.position() ? Math.min(count, offset - window.position()) : count;
        }
        return (int) count;
    }

    private boolean isFollowed(int length) {
        if (inView() < length + UlogFormats.FIELDS_AT) {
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
        if (type != 'D' || inView() < at + UlogFormats.FIELDS_AT) {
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
            case 'M' -> hardFault(sink, length);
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

    /** A crash dump is long, so only the line that says where it happened is passed on. */
    private void hardFault(LogSink sink, int length) {
        int valueAt = HEADER + 2 + window.u8(HEADER + 1);
        if (valueAt < length && window.text(HEADER + 2, window.u8(HEADER + 1)).endsWith(" hardfault_plain")) {
            Matcher cause = FAULT_CAUSE.matcher(window.text(valueAt, length - valueAt));
            if (cause.find()) {
                sink.text(buffers.hostUs(), Severity.EMERGENCY, cause.group(1).strip());
            }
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
