package io.github.camelserial.meandr.protocol;

import java.util.List;

/** The answer to {@link ReadSettings}: the bytes from that offset on. */
public record StoredSettings(int offset, List<Integer> data) {
    public StoredSettings {
        data = List.copyOf(data);
    }
}
