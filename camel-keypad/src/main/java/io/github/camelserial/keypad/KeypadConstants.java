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

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.QUEUED_OUTCOME)
    public static final String OUTCOME = "CamelKeypadOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelKeypadEvent";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.MESSAGE_ID)
    public static final String MESSAGE_ID = "CamelKeypadMessageId";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.QUEUED_EXPIRES)
    public static final String EXPIRES = "CamelKeypadExpires";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelKeypadTime";

    private KeypadConstants() {}
}
