package io.github.camelserial.common.testkit;

import io.github.camelserial.common.port.LineSettings;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The server's side of one RFC 2217 connection. It shares no code with the client, so their mistakes cannot cancel. */
final class Rfc2217Server {
    /** One whole Telnet item, with a character for each byte: data, an escaped FF, an offer or a subnegotiation. */
    private static final Pattern ITEM = Pattern.compile(
            "(?<data>[^\\xff]+|\\xff\\xff)|\\xff(?<verb>[\\xfb-\\xfe])(?<option>.)"
                    + "|\\xff\\xfa\\x2c(?<code>.)(?<value>(?:[^\\xff]|\\xff\\xff)*)\\xff\\xf0",
            Pattern.DOTALL);

    private static final String FF = "\u00ff";

    private final Consumer<byte[]> wire;
    private final Consumer<byte[]> fromHost;
    private final Consumer<LineSettings> onSettings;
    private final Map<Integer, Integer> values = new HashMap<>();
    private String pending = "";

    Rfc2217Server(Consumer<byte[]> wire, Consumer<byte[]> fromHost, Consumer<LineSettings> onSettings) {
        this.wire = wire;
        this.fromHost = fromHost;
        this.onSettings = onSettings;
    }

    void send(byte[] data) {
        wire.accept(bytes(new String(data, StandardCharsets.ISO_8859_1).replace(FF, FF + FF)));
    }

    void receive(byte[] bytes) {
        pending += new String(bytes, StandardCharsets.ISO_8859_1);
        StringBuilder data = new StringBuilder();
        Matcher item = ITEM.matcher(pending);
        while (item.lookingAt()) {
            if (item.group("data") != null) {
                data.append(item.group("data").replace(FF + FF, FF));
            } else if (item.group("verb") != null) {
                agree(item.group("verb").charAt(0), item.group("option"));
            } else {
                set(item.group("code").charAt(0), item.group("value"));
            }
            item.region(item.end(), pending.length());
        }
        pending = pending.substring(item.regionStart());
        if (!data.isEmpty()) {
            fromHost.accept(bytes(data.toString()));
        }
    }

    private void agree(char verb, String option) {
        if (verb == 0xfb || verb == 0xfd) {
            wire.accept(bytes(FF + (char) (verb == 0xfb ? 0xfd : 0xfb) + option));
        }
    }

    private void set(int code, String escaped) {
        values.put(code, new BigInteger(1, bytes(escaped.replace(FF + FF, FF))).intValue());
        if (values.keySet().containsAll(List.of(1, 2, 3, 4))) {
            String format = "" + values.get(2) + "?NOEMS".charAt(values.get(3)) + values.get(4);
            onSettings.accept(LineSettings.of(values.get(1), format));
        }
        wire.accept(bytes(FF + "\u00fa\u002c" + (char) (code + 100) + escaped + FF + "\u00f0"));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
