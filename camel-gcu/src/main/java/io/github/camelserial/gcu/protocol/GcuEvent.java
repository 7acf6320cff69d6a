package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Event;

/** One of the ten telegrams that a sign can send, or one that the manual does not know. */
public sealed interface GcuEvent extends Event
        permits Configuration,
                SignError,
                DefectiveLines,
                InputsChanged,
                LinesChanged,
                Restarted,
                TextOverflow,
                BroadcastCounter,
                CurrentText,
                Inputs,
                UnknownTelegram {

    /** Code, subcode and data, without any link's framing. */
    Bytes payload();
}
