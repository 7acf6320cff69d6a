package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a timetable or a live feed is doing.
 *
 * @param problem null while it can be used
 */
@Internal
public record Condition(@Nullable String problem, Map<String, Object> details) {}
