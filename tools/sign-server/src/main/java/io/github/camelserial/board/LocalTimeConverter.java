package io.github.camelserial.board;

import io.github.camelserial.common.message.Names;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --at}, with a {@code T} or a space between date and time. */
final class LocalTimeConverter implements ITypeConverter<LocalDateTime> {
    @Override
    public LocalDateTime convert(String text) {
        try {
            return LocalDateTime.parse(text.strip().replace(' ', 'T'));
        } catch (DateTimeParseException e) {
            throw new TypeConversionException(Names.quote(text) + " is no local time such as 2025-03-15T07:00");
        }
    }
}
