package io.github.camelserial.linax.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.Parameter;
import io.github.camelserial.linax.protocol.Parameters;
import java.util.HashMap;
import java.util.Map;

/** The bytes of a simulated recorder's fields. */
final class Memory {
    private final Map<Integer, byte[]> fields = new HashMap<>();

    Memory() {
        Parameters.all().forEach(parameter -> put(parameter.field(), parameter.offset(), parameter.initial()));
    }

    static boolean has(int field, int offset, int count) {
        return count > 0 && offset + count <= Parameters.sizeOf(field);
    }

    Bytes field(int field) {
        return Bytes.copyOf(array(field));
    }

    Object get(String name) {
        Parameter parameter = Parameters.named(name);
        return parameter.within(field(parameter.field()), 0);
    }

    void set(String name, Object value) {
        Parameter parameter = Parameters.named(name);
        put(parameter.field(), parameter.offset(), parameter.encode(value));
    }

    void put(int field, int offset, Bytes data) {
        System.arraycopy(data.toArray(), 0, array(field), offset, data.length());
    }

    /** Takes a write from the wire, and returns whether all of it was valid. */
    boolean write(int field, int offset, Bytes data) {
        if (field == Linax.TEXTS) {
            Bytes valid = Bytes.of(data.toList().stream()
                    .mapToInt(code -> code >= 12 && code <= 129 ? code : 0x20)
                    .toArray());
            put(field, offset, valid);
            return valid.equals(data);
        }
        Bytes before = field(field);
        put(field, offset, data);
        boolean valid = true;
        for (Parameter parameter : Parameters.inField(field)) {
            boolean bad =
                    parameter.offset() < offset + data.length() && parameter.end() > offset && !isValid(parameter);
            if (bad || parameter.access() == Parameter.Access.READ_ONLY) {
                put(field, parameter.offset(), before.slice(parameter.offset(), parameter.end()));
            }
            valid &= !bad;
        }
        return valid;
    }

    private boolean isValid(Parameter parameter) {
        Bytes bytes = field(parameter.field()).slice(parameter.offset(), parameter.end());
        try {
            Bytes canonical = parameter.encode(parameter.decode(bytes));
            return parameter.size() > 1 || canonical.equals(bytes);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private byte[] array(int field) {
        return fields.computeIfAbsent(field, number -> new byte[Parameters.sizeOf(number)]);
    }
}
