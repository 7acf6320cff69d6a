package io.github.camelserial.common;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code serialbus} component. */
public final class SerialBusConstants {
    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelSerialBusPriority";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OUTCOME)
    public static final String OUTCOME = "CamelSerialBusOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelSerialBusEvent";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelSerialBusTime";

    private SerialBusConstants() {}
}
