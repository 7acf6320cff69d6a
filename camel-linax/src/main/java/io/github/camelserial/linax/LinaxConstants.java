package io.github.camelserial.linax;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code linax} component. */
public final class LinaxConstants {
    @Metadata(javaType = "Object", description = HeaderTexts.ADDRESS)
    public static final String ADDRESS = "CamelLinaxAddress";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelLinaxOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelLinaxPriority";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.QUEUED_OUTCOME)
    public static final String OUTCOME = "CamelLinaxOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelLinaxEvent";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.MESSAGE_ID)
    public static final String MESSAGE_ID = "CamelLinaxMessageId";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.QUEUED_EXPIRES)
    public static final String EXPIRES = "CamelLinaxExpires";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelLinaxTime";

    private LinaxConstants() {}
}
