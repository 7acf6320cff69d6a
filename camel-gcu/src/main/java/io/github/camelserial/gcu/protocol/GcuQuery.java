package io.github.camelserial.gcu.protocol;

/** A telegram that the sign answers with one of its own. */
public sealed interface GcuQuery extends GcuCommand
        permits ReadDefectiveLines, ReadConfiguration, ReadText, ReadInputs, ReadBroadcastCounter {

    /** Whether the sign's telegram is an answer to this query. */
    boolean isAnsweredBy(GcuEvent event);
}
