package dev.hilrig.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.definition.WireType;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.SetAttitudeTarget;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageLayoutTest {
    /** CRC_EXTRA is a checksum of the message's name and of each field's type, name and length, in wire order. */
    @Test
    void everyMessagesFieldsGiveItsCrcExtra() {
        for (int id = 0; id < 1 << 16; id++) {
            if (MessageCatalog.isKnown(id)) {
                MessageLayout layout = MessageLayout.named(MessageCatalog.name(id));
                StringBuilder text = new StringBuilder(layout.name() + " ");
                layout.fields().stream()
                        .filter(field -> !field.extension())
                        .forEach(field -> text.append(cType(field.type()))
                                .append(' ')
                                .append(field.name())
                                .append(' ')
                                .append(field.arrayLength() == 0 ? "" : (char) field.arrayLength()));
                byte[] bytes = text.toString().getBytes(StandardCharsets.ISO_8859_1);
                int crc = Checksum.of(bytes, 0, bytes.length);
                assertThat((crc & 0xFF) ^ (crc >> 8))
                        .as(layout.name())
                        .isEqualTo(MessageCatalog.require(id).crcExtra());
            }
        }
    }

    @Test
    void fieldsReadAndWriteAsTheLibrarysDo() {
        Frame theirs = new FrameWriter(1, 1)
                .writeTyped(GlobalPositionInt.builder()
                        .timeBootMs(4_000_000_000L)
                        .lat(-339_000_000)
                        .vz(-250)
                        .hdg(35_999)
                        .build());
        AnyMessage read = AnyMessage.of(theirs);
        assertThat(Stream.of("time_boot_ms", "lat", "vz", "hdg").map(read::get))
                .containsExactly(4e9, -339e6, -250.0, 35_999.0);

        Frame ours = new FrameWriter(1, 1)
                .write(new AnyMessage("set_attitude_target")
                        .set("q", 1, 0.5)
                        .set("thrust", 0.25)
                        .addressedTo(7, 9));
        assertThat(TypedMessages.decode(ours, SetAttitudeTarget.class))
                .extracting(
                        SetAttitudeTarget::q,
                        SetAttitudeTarget::thrust,
                        SetAttitudeTarget::targetSystem,
                        SetAttitudeTarget::targetComponent)
                .containsExactly(List.of(1f, 0.5f, 0f, 0f), 0.25f, 7, 9);
    }

    @Test
    void anEntryIsKnownByItsFullAndItsShortName() {
        MavlinkEnum fix = MessageLayout.named("GPS_RAW_INT").field("fix_type").values();
        assertThat(Stream.of("GPS_FIX_TYPE_3D_FIX", "3d fix", "3").map(name -> fix.parse(name, 255)))
                .containsOnly(3L);
        assertThat(MessageLayout.named("EKF_STATUS_REPORT")
                        .field("flags")
                        .values()
                        .find("EKF_POS_HORIZ_ABS"))
                .contains(16L);
        assertThat(MavlinkEnum.COMMAND.find("other_NAV_TAKEOFF")).isEmpty();
        assertThatThrownBy(() -> MavlinkEnum.COMMAND.parse("MAV_CMD_NAV_TAKEOF", 65_535))
                .hasMessageContaining("did you mean \"NAV_TAKEOFF\"");
    }

    private static String cType(WireType type) {
        return switch (type) {
            case F32 -> "float";
            case F64 -> "double";
            case CHAR -> "char";
            default -> (type.name().startsWith("U") ? "uint" : "int") + 8 * type.bytes() + "_t";
        };
    }
}
