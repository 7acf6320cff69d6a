package io.github.camelserial.common.text;

import io.github.camelserial.common.api.Internal;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of options that take several values: commas between them, and {@code \,} for a comma within one. */
@Internal
public final class OptionList {

    private OptionList() {}

    public static String join(Collection<String> values) {
        return values.stream().map(value -> value.replace(",", "\\,")).collect(Collectors.joining(","));
    }

    public static List<String> split(@Nullable String text) {
        return text == null
                ? List.of()
                : Stream.of(text.split("(?<!\\\\),"))
                        .map(value -> value.replace("\\,", ",").strip())
                        .filter(value -> !value.isEmpty())
                        .toList();
    }
}
