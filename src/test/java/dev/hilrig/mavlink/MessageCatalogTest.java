package dev.hilrig.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.MavlinkDialect;
import io.dronefleet.mavlink.annotations.MavlinkFieldInfo;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.ardupilotmega.ArdupilotmegaDialect;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class MessageCatalogTest {
    @Test
    void theTableSaysWhatTheLibrarysClassesDo() {
        MavlinkDialect dialect = new ArdupilotmegaDialect();
        for (int id = 0; id < 1 << 16; id++) {

            if (dialect.supports(id)) {
                Class<?> type = dialect.resolve(id);
                MessageCatalog.Definition ours = MessageCatalog.require(id);
                assertThat(ours.name().replace("_", "")).isEqualToIgnoringCase(type.getSimpleName());
                assertThat(new int[] {ours.crcExtra(), ours.baseLength(), ours.fullLength()})
                        .as(ours.name())
                        .containsExactly(
                                type.getAnnotation(MavlinkMessageInfo.class).crc(),
                                length(type, false),
                                length(type, true));
            }
        }
    }

    private static int length(Class<?> type, boolean withExtensions) {
        int bytes = 0;
        for (Method method : type.getMethods()) {
            MavlinkFieldInfo field = method.getAnnotation(MavlinkFieldInfo.class);
            if (field != null && (withExtensions || !field.extension())) {
                bytes += field.unitSize() * Math.max(1, field.arraySize());
            }
        }
        return bytes;
    }
}
