package io.github.camelserial.bridge;

/**
 * A message for a topic.
 *
 * @param topic with slashes between its levels
 */
record Publication(String topic, String json) {}
