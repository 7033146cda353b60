package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.stamped;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TlogReaderTest {
    private static final long START_US = 1_700_000_000_000_000L;

    @Test
    void readsFramesWithTheirStampsAndKeepsAnUnknownMessageWhole() {
        byte[] carrier = Frames.unknown(1, Frames.rawImu(1, 5));
        LogContent log = LogContent.of(Frames.join(
                stamped(START_US, Frames.heartbeat(1)),
                stamped(START_US + 1, carrier),
                stamped(START_US - 9, Frames.rawImu(1, 6))));
        assertThat(log.frames).containsExactly(Frames.heartbeat(1), carrier, Frames.rawImu(1, 6));
        assertThat(log.stampsUs).containsExactly(START_US, START_US + 1, START_US - 9);
        assertThat(log.skippedBytes).isZero();
    }

    @Test
    void framesWithoutStampsTakeTheStampBefore() {
        LogContent log = LogContent.of(
                Frames.join(stamped(START_US, Frames.heartbeat(1)), Frames.rawImu(1, 5), Frames.rawImu(1, 6)));
        assertThat(log.frames).hasSize(3);
        assertThat(log.stampsUs).containsOnly(START_US);
    }

    @Test
    void zerosAfterTheLastFrameAreSkippedHoweverMany() {
        LogContent log = LogContent.of(Frames.join(MadeLogs.tlog(), new byte[3 * ByteWindow.CAPACITY]));
        assertThat(log.frames).hasSize(1 + MadeLogs.IMU_SAMPLES);
        assertThat(log.skippedBytes).isEqualTo(3 * ByteWindow.CAPACITY);
    }

    @Property(seed = "2", tries = 300)
    void noDamageCostsAnIntactFrameOrItsStamp(@ForAll long seed) {
        Random random = new Random(seed);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        List<byte[]> intact = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            file.writeBytes(damage(random, START_US + i));
            intact.add(Frames.rawImu(1, i));
            file.writeBytes(stamped(START_US + i, intact.get(i)));
        }
        LogContent log = LogContent.of(file.toByteArray());
        int found = 0;
        for (int i = 0; i < log.frames.size(); i++) {
            if (found < intact.size() && Arrays.equals(log.frames.get(i), intact.get(found))) {
                assertThat(log.stampsUs.get(i)).isEqualTo(START_US + found++);
            }
        }
        assertThat(found).isEqualTo(intact.size());
    }

    private static byte[] damage(Random random, long stampUs) {
        byte[] noise = new byte[random.nextInt(300)];
        random.nextBytes(noise);
        byte[] cut = stamped(
                stampUs, random.nextBoolean() ? Frames.heartbeat(1) : Frames.unknown(1, Arrays.copyOf(noise, 200)));
        return switch (random.nextInt(4)) {
            case 0 -> noise;
            case 1 -> Arrays.copyOf(cut, random.nextInt(cut.length - 2));
            case 2 -> stamped(stampUs, new byte[] {(byte) 0xFD, (byte) random.nextInt(256), 0, 0, 0, 1, 1, 1, 2, 3});
            default -> new byte[0];
        };
    }
}
