package io.github.camelserial.gtd;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code gtd} component. */
public final class GtdConstants {
    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelGtdOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelGtdPriority";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OUTCOME)
    public static final String OUTCOME = "CamelGtdOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelGtdEvent";

    private GtdConstants() {}
}
