package io.github.camelserial.serialctl;

import io.github.camelserial.common.message.Secrets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The DEVICE argument: a URI scheme, perhaps with endpoint options, as in {@code gcu?group=16}.
 *
 * @param scheme such as {@code gcu}
 * @param options as in a URI, or empty
 */
public record DeviceName(String scheme, String options) {
    static final String DESCRIPTION =
            "gcu, meandr, gtd, keypad or linax, perhaps with endpoint options, as in 'gcu?group=16'.";

    private static final Pattern FORM = Pattern.compile("([a-z][a-z0-9]*)(?::[\\w.-]*)?(?:\\?(.*))?");

    /** Reads the argument. */
    static final class Converter implements ITypeConverter<DeviceName> {
        @Override
        public DeviceName convert(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new TypeConversionException(Secrets.quote(text) + " is none of " + DESCRIPTION);
            }
            return new DeviceName(parts.group(1), Objects.requireNonNullElse(parts.group(2), ""));
        }
    }

    /** The same with one more option, unless that is stated already. */
    DeviceName orElse(String option, Object value) {
        if (states(option)) {
            return this;
        }
        return new DeviceName(scheme, (options.isEmpty() ? "" : options + "&") + option + "=" + value);
    }

    boolean states(String option) {
        return ("&" + options).contains("&" + option + "=");
    }

    public String uri(String bus) {
        return scheme + ":" + bus + (options.isEmpty() ? "" : "?" + options);
    }
}
