package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Set;

/**
 * Which departures a sign shows. An empty filter lets everything through.
 *
 * @param stops none for all that a SIRI source has
 * @param platforms platform codes or stop ids
 */
@Internal
public record Listed(Sources sources, List<String> stops, Set<String> lines, Set<String> platforms, String direction) {

    /** All departures at those stops. */
    public static Listed at(Sources sources, List<String> stops) {
        return new Listed(sources, stops, Set.of(), Set.of(), "");
    }
}
