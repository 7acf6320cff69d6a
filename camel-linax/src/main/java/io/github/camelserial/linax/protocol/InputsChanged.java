package io.github.camelserial.linax.protocol;

import java.util.List;

/** The digital inputs have changed; {@code inputs} holds the numbers of those that are on, from 1. */
public record InputsChanged(List<Integer> inputs) implements LinaxEvent {}
