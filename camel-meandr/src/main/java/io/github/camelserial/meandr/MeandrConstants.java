package io.github.camelserial.meandr;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code meandr} component. */
public final class MeandrConstants {
    @Metadata(javaType = "Object", description = HeaderTexts.ADDRESS)
    public static final String ADDRESS = "CamelMeandrAddress";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelMeandrOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelMeandrPriority";

    @Metadata(label = "producer", javaType = "Integer", description = "The cell's line, unless the URI states one.")
    public static final String LINE = "CamelMeandrLine";

    @Metadata(label = "producer", javaType = "Integer", description = "The cell's column, unless the URI states one.")
    public static final String COLUMN = "CamelMeandrColumn";

    @Metadata(label = "producer", javaType = "Integer", description = HeaderTexts.LAYER)
    public static final String LAYER = "CamelMeandrLayer";

    @Metadata(label = "producer", javaType = "java.time.Duration", description = HeaderTexts.VALID_FOR)
    public static final String VALID_FOR = "CamelMeandrValidFor";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.EXPIRES)
    public static final String EXPIRES = "CamelMeandrExpires";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.PUBLISHED)
    public static final String PUBLISHED = "CamelMeandrPublished";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.LAYERED_OUTCOME)
    public static final String OUTCOME = "CamelMeandrOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelMeandrEvent";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.MESSAGE_ID)
    public static final String MESSAGE_ID = "CamelMeandrMessageId";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelMeandrTime";

    private MeandrConstants() {}
}
