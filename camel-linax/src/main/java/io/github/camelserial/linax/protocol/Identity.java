package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.List;

/** What a recorder says about itself. */
public record Identity(String vendor, String product, String hardware, String software) {
    /** Splits an answer by the four lengths with which it starts. */
    public static Identity of(Bytes data) {
        ByteReader in = new ByteReader(data);
        List<String> parts = new ArrayList<>();
        for (int length : in.bytes(4).toList()) {
            parts.add(in.bytes(length).toLatin1().trim());
        }
        return new Identity(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
    }

    /** Whether the data is as long as its first four bytes demand. */
    public static boolean fits(Bytes data) {
        return data.length() >= 4 && data.length() >= 4 + data.get(0) + data.get(1) + data.get(2) + data.get(3);
    }

    /** The data of the answer. */
    public Bytes bytes() {
        return Bytes.of(vendor.length(), product.length(), hardware.length(), software.length())
                .concat(Bytes.ascii(vendor + product + hardware + software));
    }
}
