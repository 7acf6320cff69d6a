package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortSpecTest {

    @ParameterizedTest
    @CsvSource({
        "serial:/dev/ttyUSB0, SERIAL",
        "serial:COM3, SERIAL",
        "serial:/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0-port0, SERIAL",
        "tcp://device_server:4001, TCP",
        "tcp://[fe80::1%eth0]:4001, TCP",
        "rfc2217://[::1]:2217, RFC2217",
        "sim:, SIM"
    })
    void readsEachKind(String location, PortSpec.Kind kind) {
        PortSpec spec = PortSpec.parse(" " + location + "?baudRate=9600 ");
        assertThat(spec.kind()).isEqualTo(kind);
        assertThat(spec.location()).isEqualTo(location);
    }

    @Test
    void hasDefaults() {
        PortSpec spec = PortSpec.parse("sim:");
        assertThat(Arrays.asList(spec.baudRate(), spec.format(), spec.capture(), spec.sslContextParameters()))
                .containsOnlyNulls();
        assertThat(spec.echo()).isFalse();
        assertThat(spec.queueSize()).isEqualTo(1000);
        assertThat(spec.captureSize()).isEqualTo(10_485_760);
    }

    @Test
    void readsEveryOption() {
        PortSpec spec = PortSpec.parse("tcp://host:1?baudRate=19200&format=7e2&echo=TRUE&queueSize=5"
                + "&capture=logs/a b+c.cap&captureSize=3GB&sslContextParameters=#tls&connectTimeout=2s");
        assertThat(spec.baudRate()).isEqualTo(19200);
        assertThat(spec.format()).isEqualTo("7E2");
        assertThat(spec.echo()).isTrue();
        assertThat(spec.queueSize()).isEqualTo(5);
        assertThat(spec.capture()).isEqualTo(Path.of("logs/a b+c.cap"));
        assertThat(spec.captureSize()).isEqualTo(3L << 30);
        assertThat(spec.sslContextParameters()).isEqualTo("tls");
    }

    @Test
    void handsOptionsToTheOpener() {
        assertThat(PortSpec.parse("serial:COM3?rts=true&rtsLead=2&rtsTrail=500us")
                        .opener(null))
                .isEqualTo(new SerialOpener(
                        "COM3", new Keying(null, true, Duration.ofMillis(2), Duration.ofNanos(500_000), false, null)));
        assertThat(PortSpec.parse("rfc2217://[::1]:2217?connectTimeout=1m").opener(null))
                .isEqualTo(new NetworkOpener(new ServerAddress("::1", 2217), true, null, null, Duration.ofMinutes(1)));
    }

    @Test
    void neverFallsBackFromTlsToPlainText() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        PortSpec.parse("tcp://host:1?sslContextParameters=#tls").opener(null))
                .withMessageContaining("asks for TLS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /dev/ttyUSB0                            | unknown kind of port '/dev/ttyUSB0'
            serial:                                 | needs a device
            sim:sign                                | takes only options
            tcp://host                              | must be a host and a port number
            tcp://::1:4001                          | must be a host and a port number
            tcp://host:4001/path                    | must be a host and a port number
            tcp://host:65536                        | the port number must be 1 to 65535
            sim:?baudrate=9600                      | did you mean baudRate?
            sim:?baudRate=0                         | baudRate must be a whole number
            sim:?baudRate=99999999999               | baudRate must be a whole number
            sim:?queueSize=-1                       | queueSize must be a whole number
            sim:?format=8X1                         | format must be
            sim:?echo=maybe                         | echo must be true or false
            sim:?echo                               | echo has no value
            sim:?echo=true&echo=true                | echo is given twice
            sim:?captureSize=1MB                    | captureSize needs the option capture
            sim:?capture=a&captureSize=1TB          | captureSize must be a size
            sim:?connectTimeout=1s                  | connectTimeout applies only to tcp://
            serial:COM3?sslContextParameters=#tls   | sslContextParameters applies only to tcp://
            tcp://host:1?sslContextParameters=tls   | sslContextParameters must be a reference
            tcp://host:1?connectTimeout=0           | connectTimeout must be a time
            tcp://host:1?rs485=true                 | rs485 applies only to serial:
            rfc2217://host:1?rts=true               | rts applies only to serial:
            serial:COM3?rts=true&rs485=true         | choose one
            serial:COM3?rtsLead=2ms                 | rtsLead needs rts=true or rs485=true
            serial:COM3?rts=true&rtsTrail=soon      | rtsTrail must be a time
            serial:COM3?rs485=true&rtsLead=101ms    | rtsLead must be a time from 0ms to 100ms
            serial:COM3?rs485=true&rtsTrail=500us   | rtsTrail must be whole milliseconds
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PortSpec.parse(text))
                .withMessageContaining(message);
    }

    @Test
    void refusesALineBreak() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PortSpec.parse("serial:COM3\nforged"))
                .withMessageContaining("control character")
                .withMessageNotContaining("\n");
    }
}
