package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.JsonName;

/** Asks for a {@link Backup}. */
@JsonName("backup")
public record TakeBackup() implements LinaxQuery {}
