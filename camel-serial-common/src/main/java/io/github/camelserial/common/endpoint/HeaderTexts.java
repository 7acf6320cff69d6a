package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;

/** The descriptions of the headers that every component has, for its generated metadata. */
@Internal
public final class HeaderTexts {
    public static final String ADDRESS =
            "The device to send to, unless the URI names one; on an event, the device that it came from, as an Integer or all.";
    public static final String OPERATION =
            "The command whose fields the body holds, unless the URI or the body names one.";
    public static final String PRIORITY = "The priority of this message, unless the URI states one.";
    public static final String OUTCOME = "How the message ended: ACKNOWLEDGED, SENT, UNCHANGED or SUPERSEDED.";
    public static final String QUEUED_OUTCOME = "How the message ended: ACKNOWLEDGED, SENT, UNCHANGED or PENDING.";
    public static final String MESSAGE_ID =
            "Names the message. If the device has had that id lately, the message is not taken again, and ends as UNCHANGED.";
    public static final String TIME = "When the event happened.";
    public static final String QUEUED_EXPIRES = "The instant at which a queued message is given up.";
    public static final String LAYERED_OUTCOME =
            "How the message ended: ACKNOWLEDGED, SENT, UNCHANGED, SUPERSEDED, COVERED or PENDING.";
    public static final String LAYER = "The layer of a text, unless the URI states one.";
    public static final String VALID_FOR = "How long this text holds, such as 90s, unless the URI states validFor.";
    public static final String EXPIRES =
            "A deadline for delivery: the text or queued message is dropped if the device does not have it by this instant. It takes no text off a sign.";
    public static final String PUBLISHED =
            "The instant from which validFor counts, for a text that has waited in a broker.";
    public static final String EVENT = "The name of the event in the body.";

    private HeaderTexts() {}
}
