package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Event;

/** What polling a recorder brings. */
public sealed interface LinaxEvent extends Event permits Values, Alarm, InputsChanged, OutputsChanged {}
