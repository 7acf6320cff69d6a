package io.github.camelserial.gcu.sim;

import io.github.camelserial.gcu.protocol.RichText;

/**
 * Text as it stands on a simulated sign.
 *
 * @param line from 0
 * @param column the pixel column of its first character
 * @param text the characters that show, with their looks
 */
public record PlacedText(int line, int column, RichText text) {}
