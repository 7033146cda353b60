package dev.hilrig.fuzz;

import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Quick, seeded runs of {@link LogFuzzer}, which throws on a crash, a hang or an unsound estimate. */
class LogFuzzTest {
    private static final List<byte[]> SEEDS = List.of(
            MadeLogs.tlog(),
            MadeLogs.capture(),
            MadeLogs.appendedUlog(9),
            MadeLogs.dataFlash(),
            MadeLogs.dataFlashText());
    private static final LogContent FLIGHT = LogContent.of(Arrays.copyOf(Flights.exampleBytes(), 300_000));

    @Property(seed = "4", tries = 300)
    void damagedLogs(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] log = SEEDS.get(random.nextInt(SEEDS.size())).clone();
        for (int edits = 1 + random.nextInt(30); edits > 0; edits--) {
            // Half of them fall on the descriptions at the start.
            int at = random.nextInt(random.nextBoolean() ? 900 : log.length - 40);
            if (random.nextInt(4) == 0) {
                System.arraycopy(log, random.nextInt(log.length - 40), log, at, random.nextInt(40));
            } else {
                log[at] = (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
            }
        }
        LogFuzzer.reads(log);
    }

    @Property(seed = "5", tries = 25)
    void nonsenseInsideFramesWhoseChecksumsAreRight(@ForAll long seed) {
        Random random = new Random(seed);
        int oneIn = 2 + random.nextInt(200);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (int i = 0; i < FLIGHT.frames.size(); i++) {
            Frame frame = Frames.frame(FLIGHT.frames.get(i));
            long hostUs = FLIGHT.stampsUs.get(i);
            if (random.nextInt(oneIn) == 0) {
                byte[] payload = Arrays.copyOfRange(
                        frame.bytes(), frame.payloadOffset(), frame.payloadOffset() + frame.payloadLength());
                payload[random.nextInt(payload.length)] = (byte) (random.nextBoolean() ? random.nextInt() : 0x7F);
                frame.replacePayload(payload, payload.length);
                hostUs = random.nextInt(10) == 0 ? random.nextLong() >> random.nextInt(64) : hostUs;
            }
            log.writeBytes(MadeLogs.stamped(hostUs, Frames.bytes(frame)));
        }
        LogFuzzer.reads(log.toByteArray());
    }
}
