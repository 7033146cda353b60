package dev.hilrig.fuzz;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.doctor.LogDoctor;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Any bytes, as a log of any format, through the core and the doctor. */
final class LogFuzzer {
    private static final Tuning TUNING = Tuning.defaults();

    private LogFuzzer() {}

    /** A message as two bytes of id, one of length, and its payload. */
    static byte[] message(int id, byte[] payload) {
        return Frames.join(new byte[] {(byte) id, (byte) (id >> 8), (byte) payload.length}, payload);
    }

    /** Gives each {@link #message} the right checksum, which a fuzzer would hardly find, and reads them as a telemetry log. */
    static boolean readsAsMessages(byte[] bytes) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (int at = 0, count = 0; at + 3 < bytes.length; at += 3 + (bytes[at + 2] & 0xFF), count++) {
            byte[] header = {(byte) Frame.MAGIC_V2, 0, 0, 0, (byte) count, 1, 1, bytes[at], bytes[at + 1], 0};
            byte[] payload = Arrays.copyOfRange(bytes, at + 3, at + 3 + Math.max(1, bytes[at + 2] & 0xFF));
            Frame frame = Frames.frame(header);
            if (MessageCatalog.isKnown(frame.messageId())) {
                log.writeBytes(
                        MadeLogs.stamped(20_000L * count, Frames.bytes(frame.replacePayload(payload, payload.length))));
            }
        }
        return reads(log.toByteArray());
    }

    /** The core and the doctor cost far more than a reader, so only one input in sixteen goes through them. */
    static boolean readsQuickly(byte[] bytes) {
        return Arrays.hashCode(bytes) % 16 == 0
                ? reads(bytes)
                : FileFuzzer.isAccepted("test", () -> LogContent.of(bytes));
    }

    static boolean reads(byte[] bytes) {
        return FileFuzzer.isAccepted("test", () -> play(bytes));
    }

    private static void play(byte[] bytes) {
        Log log = LogContent.open(bytes);
        // Deflate packs a byte into little more than a thousandth of one.
        long mostRecords = (log.description().startsWith("gzipped") ? 1032L : 1) * bytes.length;
        Bridge bridge = new Bridge(BridgeSettings.DEFAULT, navigator(), (hostUs, frame) -> {});
        bridge.addObserver(new OutputCheck());
        for (int records = 1; log.next(bridge); records++) {
            if (records > mostRecords) {
                throw new AssertionError("the reader does not advance");
            }
        }
        LogDoctor.examine(LogContent.open(bytes), BridgeSettings.DEFAULT, navigator(), share -> {});
    }

    private static Navigator navigator() {
        return new Navigator(Filters.create(Filters.DEFAULT), TUNING);
    }

    private static final class OutputCheck implements BridgeObserver {
        private long lastUs = -1;

        @Override
        public void rebooted(long hostUs) {
            lastUs = -1;
        }

        @Override
        public void estimate(long hostUs, Estimate estimate) {
            boolean sound = estimate.timeUs > lastUs
                    && Math.abs(estimate.attitude.norm() - 1) < 1e-6
                    && (!estimate.heightValid || Double.isFinite(estimate.position.altM + estimate.velocityMS.z))
                    && (!estimate.positionValid || (estimate.position.isFinite() && estimate.velocityMS.isFinite()));
            if (!sound) {
                throw new AssertionError("an unsound estimate at " + estimate.timeUs + " us");
            }
            lastUs = estimate.timeUs;
        }
    }
}
