package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.text.Typed;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.util.TimeUtils;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers, truth values, times and choices among a URI's options before Camel does. Camel takes any text in a number's place for a
 * time pattern, so that {@code page=ten} would silently be 0.
 */
@Internal
public final class UriOptions {
    /** Camel's own ways to write a time: milliseconds, or parts such as {@code 1m30s}. */
    private static final Pattern CAMEL_TIME = Pattern.compile("\\d{1,12}|(\\d{1,9}(ms|[dhms])){1,5}");

    /** An option that may hold a secret, and that Camel has not masked. */
    private static final Pattern OPEN_SECRET =
            Pattern.compile("(?i)(sec|key|token|pas|auth|header|query)[^=&?]*(=|%3D)(?!xxxxxx)");

    private UriOptions() {}

    /** Fails if options are left over. Camel's own check would print their values, and so a misspelt option's secret. */
    public static void refuseUnknown(String uri, Map<String, Object> left) {
        if (left.isEmpty()) {
            return;
        }
        String unknown = (left.size() == 1 ? "unknown option " : "unknown options ")
                + Names.printable(String.join(", ", new TreeSet<>(left.keySet())));
        IllegalArgumentException cause = new IllegalArgumentException(unknown);
        if (!OPEN_SECRET.matcher(URISupport.sanitizeUri(uri)).find()) {
            throw cause;
        }
        // Camel wraps any other exception in one that quotes the URI.
        NoSuchEndpointException unwrapped = new NoSuchEndpointException(Secrets.mask(uri), "correct the " + unknown);
        unwrapped.initCause(cause);
        throw unwrapped;
    }

    /** Replaces each such text by its value, or throws an {@link IllegalArgumentException} that names the option. */
    public static void convert(Endpoint endpoint, Map<String, Object> parameters) {
        if (endpoint.getComponent().getEndpointPropertyConfigurer() instanceof PropertyConfigurerGetter options) {
            parameters.replaceAll((name, value) ->
                    convert(endpoint.getComponent().getCamelContext(), name, value, options.getOptionType(name, true)));
        }
    }

    /** Reads a time as a URI would have it. */
    public static Duration time(String name, String text) {
        return CAMEL_TIME.matcher(text).matches() ? TimeUtils.toDuration(text) : Durations.parse(name, text);
    }

    static Object convert(CamelContext context, String name, Object value, @Nullable Class<?> type) {
        if (!(value instanceof String text) || text.startsWith("#")) {
            return value;
        } else if (type != null && type.isEnum()) {
            Object constant = context.getTypeConverter().tryConvertTo(type, text);
            return constant == null ? Names.parse(name, type.asSubclass(Enum.class), text) : constant;
        } else if (type == Duration.class && !CAMEL_TIME.matcher(text).matches()) {
            return Durations.parse(name, text);
        } else if ((type == boolean.class || type == Boolean.class) && !text.isEmpty()) {
            return Typed.truth(name, text);
        }
        return type == int.class || type == Integer.class ? Typed.whole(name, text) : text;
    }
}
