package io.github.camelserial.signs;

import org.apache.camel.spi.Metadata;

/** The headers of the {@code signs} component. */
public final class SignsConstants {

    @Metadata(label = "producer", javaType = "String", description = "What to do, unless the URI or the body says it.")
    public static final String OPERATION = "CamelSignsOperation";

    @Metadata(label = "producer", javaType = "String", description = "The notice's id, unless the URI states one.")
    public static final String ID = "CamelSignsId";

    @Metadata(label = "producer", javaType = "String", description = "The signs, unless the URI names them.")
    public static final String TO = "CamelSignsTo";

    @Metadata(label = "producer", javaType = "Integer", description = "The notice's layer, unless the URI states one.")
    public static final String LAYER = "CamelSignsLayer";

    @Metadata(label = "producer", javaType = "String", description = "The notice's area, unless the URI states one.")
    public static final String AREA = "CamelSignsArea";

    @Metadata(
            label = "producer",
            javaType = "java.time.Instant",
            description = "When the notice or the time that is asked about begins, unless the URI says it.")
    public static final String FROM = "CamelSignsFrom";

    @Metadata(label = "producer", javaType = "java.time.Instant", description = "When it ends, unless the URI says it.")
    public static final String UNTIL = "CamelSignsUntil";

    @Metadata(
            label = "producer",
            javaType = "java.time.Duration",
            description = "How long the notice holds, unless the URI says it.")
    public static final String VALID_FOR = "CamelSignsValidFor";

    @Metadata(label = "producer", javaType = "String", description = "The notice's days, unless the URI states them.")
    public static final String DAYS = "CamelSignsDays";

    @Metadata(label = "producer", javaType = "String", description = "The notice's hours, unless the URI states them.")
    public static final String HOURS = "CamelSignsHours";

    @Metadata(
            label = "producer",
            javaType = "java.time.Instant",
            description = "The instant that history is asked about.")
    public static final String AT = "CamelSignsAt";

    @Metadata(label = "producer", javaType = "String", description = "Who posts or withdraws, for the history.")
    public static final String USER = "CamelSignsUser";

    @Metadata(
            label = "common",
            javaType = "String",
            description = "The id of the sign that an event is of, or that history is asked about.")
    public static final String SIGN = "CamelSignsSign";

    @Metadata(label = "consumer", javaType = "String", description = "The name of the sign that an event is of.")
    public static final String SIGN_NAME = "CamelSignsSignName";

    @Metadata(label = "consumer", javaType = "String", description = "The name of the event in the body.")
    public static final String EVENT = "CamelSignsEvent";

    @Metadata(label = "consumer", javaType = "java.time.Instant", description = "When the event happened.")
    public static final String TIME = "CamelSignsTime";

    @Metadata(
            label = "producer",
            javaType = "io.github.camelserial.signs.notice.Notice",
            description = "The notice that was posted or withdrawn. Absent if there was none to withdraw.")
    public static final String NOTICE = "CamelSignsNotice";

    private SignsConstants() {}
}
