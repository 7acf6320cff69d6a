package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.camelserial.cli.Traffic;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Framings;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.json.Vocabulary;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;

/** Here because this module has all devices. The first byte of an input picks the device. */
class DevicesFuzz {
    private static final CamelContext CAMEL = new DefaultCamelContext();
    private static final List<DeviceEndpoint<?, ?>> DEVICES = Stream.of(
                    "gcu:b",
                    "gcu:b?link=din-a",
                    "gcu:b?link=din-c",
                    "gcu:b?link=din-d",
                    "meandr:b",
                    "gtd:b",
                    "keypad:b",
                    "linax:b")
            .<DeviceEndpoint<?, ?>>map(uri -> {
                CAMEL.start();
                return CAMEL.getEndpoint(uri, DeviceEndpoint.class);
            })
            .toList();

    private static final List<Framing<Bytes>> RAW = List.of(
            Framings.delimited(Bytes.of(2), Bytes.of(3), Checksum.XOR),
            Framings.fixedLength(Bytes.of(2), 4, Checksum.SUM8),
            Framings.lengthField(Bytes.EMPTY, 1, -2, Checksum.CRC16_MODBUS));

    @FuzzTest(maxDuration = "25s")
    void frames(byte[] input) {
        if (input.length == 0) {
            return;
        }
        DeviceEndpoint<?, ?> device = DEVICES.get(Math.floorMod(input[0], DEVICES.size()));
        Bytes bytes = Bytes.copyOf(input).slice(1);
        device.createSimulator(1).receive(bytes);
        for (boolean fromHost : List.of(true, false)) {
            Traffic<?> traffic = new Traffic<>(device.createDissector(), Json::write);
            traffic.add(null, fromHost, bytes);
            traffic.end();
            drain(device.createDissector().framing(fromHost), bytes);
        }
        RAW.forEach(framing -> drain(framing, bytes));
    }

    /** The second byte picks the operation, and the rest is its fields. */
    @FuzzTest(maxDuration = "15s")
    void json(byte[] input) {
        if (input.length < 2) {
            return;
        }
        Vocabulary<?> operations =
                DEVICES.get(Math.floorMod(input[0], DEVICES.size())).type().operations();
        List<String> names = List.copyOf(operations.names());
        Class<?> type = operations.type(names.get(Math.floorMod(input[1], names.size())));
        String[] values = new String(input, 2, input.length - 2, StandardCharsets.UTF_8).split("\n");
        List<String> fields = Binder.fields(type);
        String json = IntStream.range(0, Math.min(values.length, fields.size()))
                .mapToObj(i -> '"' + fields.get(i) + "\":" + values[i])
                .collect(Collectors.joining(",", "{", "}"));
        Object command;
        try {
            command = Binder.bind(type, (Map<?, ?>) Json.parse(json));
        } catch (IllegalArgumentException refused) {
            assertThat(refused).message().isNotBlank();
            return;
        }
        assertThat(Json.write(command)).startsWith("{");
    }

    private static void drain(Framing<?> framing, Bytes bytes) {
        FrameBuffer buffer = new FrameBuffer();
        buffer.add(bytes);
        long frames = Stream.generate(() -> buffer.next(framing))
                .takeWhile(Objects::nonNull)
                .count();
        assertThat(frames).isLessThanOrEqualTo(bytes.length());
        assertThat(buffer.pending().length()).isLessThan(Framing.MAX_LENGTH);
    }
}
