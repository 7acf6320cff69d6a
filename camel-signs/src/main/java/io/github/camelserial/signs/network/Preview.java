package io.github.camelserial.signs.network;

import java.util.List;

/**
 * How some signs of one model would show a notice.
 *
 * @param signs their ids
 * @param device {@code gcu}, {@code gtd} or {@code meandr}
 * @param pages each with line feeds between its rows; none if these signs cannot show it
 */
public record Preview(List<String> signs, String device, List<String> pages) {}
