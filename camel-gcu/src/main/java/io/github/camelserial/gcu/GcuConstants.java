package io.github.camelserial.gcu;

import io.github.camelserial.common.endpoint.HeaderTexts;
import org.apache.camel.spi.Metadata;

/** The headers of the {@code gcu} component. */
public final class GcuConstants {
    @Metadata(javaType = "Object", description = HeaderTexts.ADDRESS)
    public static final String ADDRESS = "CamelGcuAddress";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.OPERATION)
    public static final String OPERATION = "CamelGcuOperation";

    @Metadata(label = "producer", javaType = "String", enums = "normal,high", description = HeaderTexts.PRIORITY)
    public static final String PRIORITY = "CamelGcuPriority";

    @Metadata(label = "producer", javaType = "Integer", description = "The page of a text, unless the URI states one.")
    public static final String PAGE = "CamelGcuPage";

    @Metadata(
            label = "producer",
            javaType = "Integer",
            description = "The line that a text is for, unless the URI states one.")
    public static final String LINE = "CamelGcuLine";

    @Metadata(
            label = "producer",
            javaType = "Integer",
            description = "How many lines a text is for, unless the URI states lineCount.")
    public static final String LINE_COUNT = "CamelGcuLineCount";

    @Metadata(
            label = "producer",
            javaType = "String",
            description = "The lines of a text body that blink, such as 0,3.")
    public static final String BLINK = "CamelGcuBlink";

    @Metadata(label = "producer", javaType = "Integer", description = HeaderTexts.LAYER)
    public static final String LAYER = "CamelGcuLayer";

    @Metadata(label = "producer", javaType = "java.time.Duration", description = HeaderTexts.VALID_FOR)
    public static final String VALID_FOR = "CamelGcuValidFor";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.EXPIRES)
    public static final String EXPIRES = "CamelGcuExpires";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = HeaderTexts.PUBLISHED)
    public static final String PUBLISHED = "CamelGcuPublished";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.LAYERED_OUTCOME)
    public static final String OUTCOME = "CamelGcuOutcome";

    @Metadata(label = "consumer", javaType = "String", description = HeaderTexts.EVENT)
    public static final String EVENT = "CamelGcuEvent";

    @Metadata(label = "producer", javaType = "String", description = HeaderTexts.MESSAGE_ID)
    public static final String MESSAGE_ID = "CamelGcuMessageId";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = HeaderTexts.TIME)
    public static final String TIME = "CamelGcuTime";

    private GcuConstants() {}
}
