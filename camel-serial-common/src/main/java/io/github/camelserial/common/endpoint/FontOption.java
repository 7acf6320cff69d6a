package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.FontFile;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.support.ResourceHelper;

/** Reads the option {@code font}: a path, or a {@code classpath:} or {@code file:} resource. */
@Internal
public final class FontOption {

    private FontOption() {}

    /** An {@link IllegalArgumentException} names the file, and says what is wrong with it. */
    public static Font read(CamelContext context, String location) {
        return location.startsWith("classpath:") || location.startsWith("file:")
                ? FontFile.read(location, () -> ResourceHelper.resolveMandatoryResourceAsInputStream(context, location))
                : Font.read(Path.of(location));
    }
}
