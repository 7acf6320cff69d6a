package io.github.camelserial.gtd;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code gtd} component. */
public final class GtdConstants {
    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelGtdOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelGtdPriority";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.LAYERED_OUTCOME)
    public static final String OUTCOME = "CamelGtdOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelGtdEvent";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.MESSAGE_ID)
    public static final String MESSAGE_ID = "CamelGtdMessageId";

    @Metadata(label = "producer", javaType = "Integer", description = HeaderTexts.LAYER)
    public static final String LAYER = "CamelGtdLayer";

    @Metadata(label = "producer", javaType = "java.time.Duration", description = HeaderTexts.VALID_FOR)
    public static final String VALID_FOR = "CamelGtdValidFor";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.EXPIRES)
    public static final String EXPIRES = "CamelGtdExpires";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.PUBLISHED)
    public static final String PUBLISHED = "CamelGtdPublished";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelGtdTime";

    private GtdConstants() {}
}
