package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Command;

/** One of the 24 telegrams that a host can send to a sign. */
public sealed interface GcuCommand extends Command
        permits Configure,
                ConfigureInputs,
                Rolling,
                Writing,
                InsertLine,
                RemoveLine,
                ClearLine,
                ShowPages,
                CopyPage,
                Reset,
                TestMode,
                SyncBlink,
                SetClock,
                ConfigureClock,
                SetOutputs,
                SetGroup,
                SetBroadcastCounter,
                KeepAlive,
                GcuQuery {

    /** Code, subcode and data, without any link's framing. */
    Bytes payload();
}
