package io.github.camelserial.keypad;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code keypad} component. */
public final class KeypadConstants {
    @Metadata(
            javaType = "Integer",
            description = "The key whose LED is set, unless the URI states one; on an event, the key that moved.")
    public static final String KEY = "CamelKeypadKey";

    @Metadata(label = "consumer", javaType = "Integer", description = "The address of the module whose key moved.")
    public static final String MODULE = "CamelKeypadModule";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelKeypadOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelKeypadPriority";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OUTCOME)
    public static final String OUTCOME = "CamelKeypadOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelKeypadEvent";

    private KeypadConstants() {}
}
