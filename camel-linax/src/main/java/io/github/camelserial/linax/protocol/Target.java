package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a restore wants one setting to hold.
 *
 * @param parameter the setting
 * @param value as {@link Parameter#decode} gives it
 * @param encodings the bytes to offer, the most exact first; none if the value cannot be written
 * @param allowed whether the value is within the manual's range
 */
@Internal
public record Target(Parameter parameter, Object value, List<Bytes> encodings, boolean allowed) {

    /** {@code raw} counts only while it still gives the value, which a user may have changed since. */
    static Target of(Parameter parameter, Object given, @Nullable Bytes raw) {
        Optional<Bytes> usual = parameter.tryEncode(given);
        Object value = usual.map(parameter::decode).orElse(given);
        boolean exact = raw != null && isSame(parameter.decode(raw), value);
        if (usual.isEmpty() && !exact && !parameter.couldHold(given)) {
            parameter.encode(given);
        }
        List<Bytes> encodings = new ArrayList<>();
        // An address or a speed that the manual does not know could cut the recorder off for good.
        if (raw != null && exact && parameter.access() != Parameter.Access.SERVICE) {
            encodings.add(raw);
        }
        usual.filter(bytes -> !encodings.contains(bytes)).ifPresent(encodings::add);
        return new Target(parameter, value, List.copyOf(encodings), usual.isPresent());
    }

    /** Whether the bytes give the value. */
    public boolean isMetBy(Bytes found) {
        return (allowed || encodings.isEmpty()) ? isSame(parameter.decode(found), value) : encodings.contains(found);
    }

    /** Whether writing could make the bytes no more exact. How a text ends counts only if its raw bytes are known. */
    public boolean isExactly(Bytes found) {
        boolean byValue = encodings.isEmpty() || (parameter.isText() && allowed && encodings.size() == 1);
        return byValue ? isMetBy(found) : encodings.get(0).equals(found);
    }

    /** JSON gives NaN back as text, and tools turn 10000.0 into 10000. */
    private static boolean isSame(Object decoded, Object given) {
        return (decoded instanceof Number a && given instanceof Number b)
                ? Double.compare(a.doubleValue(), b.doubleValue()) == 0
                : decoded.toString().equals(given.toString());
    }

    @Override
    public String toString() {
        return parameter + " = " + parameter.shown(value);
    }
}
