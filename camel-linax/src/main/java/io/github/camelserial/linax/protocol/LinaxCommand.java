package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Command;

/** What a recorder can be asked to do. */
public sealed interface LinaxCommand extends Command permits LinaxQuery, Write, SetClock, Print, Restore, WriteRaw {}
