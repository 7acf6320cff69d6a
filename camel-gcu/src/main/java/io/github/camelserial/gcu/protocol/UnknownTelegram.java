package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * A telegram that passed the link's check but is not laid out as the manual says. It is handed on so that none is lost.
 *
 * @param payload all its bytes
 */
public record UnknownTelegram(Bytes payload) implements GcuEvent {}
