package dev.hilrig.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.config.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            udpin:0.0.0.0:14540           | udpin:0.0.0.0:14540
            udp:localhost:14550           | udpin:localhost:14550
            udpin:14540                   | udpin:127.0.0.1:14540
            udpin://:14540                | udpin:127.0.0.1:14540
            UDPOUT://drone.local:14580    | udpout:drone.local:14580
            tcp:[::1]:5760                | tcp:[::1]:5760
            tcpout://127.0.0.1:5760       | tcp:127.0.0.1:5760
            tcpin::5760                   | tcpin:127.0.0.1:5760
            /dev/ttyACM0                  | serial:/dev/ttyACM0:115200
            /dev/ttyUSB0,57600            | serial:/dev/ttyUSB0:57600
            COM3                          | serial:COM3:115200
            serial://COM12:57600          | serial:COM12:57600
            serial:///dev/ttyS1:921600    | serial:/dev/ttyS1:921600
            /dev/serial/by-path/usb-0:2:1.0 | serial:/dev/serial/by-path/usb-0:2:1.0:115200
            """)
    void readsEachSpelling(String typed, String meant) {
        assertThat(LinkAddress.parse(typed)).hasToString(meant).isEqualTo(LinkAddress.parse(meant));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                       | is not a link
            upd:127.0.0.1:14540      | is not a link
            127.0.0.1:14540          | is not a link
            tcp:localhost            | needs a host and a port number
            udpin:127.0.0.1:http     | needs a host and a port number
            udpin:127.0.0.1:99999    | a port is from 1 to 65535
            tcp:127.0.0.1:0          | a port is from 1 to 65535
            serial:                  | needs a device
            serial:/dev/ttyACM0:fast | a baud rate is a number
            serial:/dev/ttyACM0:0    | a baud rate is a number
            """)
    void namesWhatIsWrong(String typed, String cause) {
        assertThatThrownBy(() -> LinkAddress.parse(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSerialByteTakesTenBits() {
        assertThat(LinkAddress.parse("serial:COM3:57600").bytesPerSecond()).isEqualTo(5760);
    }
}
