package io.github.camelserial.linax.protocol;

import java.util.List;

/** The digital outputs have changed; {@code outputs} holds the numbers of those that are on, from 1. */
public record OutputsChanged(List<Integer> outputs) implements LinaxEvent {}
