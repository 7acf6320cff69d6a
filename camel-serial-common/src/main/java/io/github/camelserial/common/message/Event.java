package io.github.camelserial.common.message;

/** Something that a device reports. A record's name, starting in lower case, is its {@code event} in JSON. */
public interface Event {}
