package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.log.KeptDevice;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.protocol.TextOverflow;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a sign's telegrams to its consumers. Where it has none, the first of each kind of fault goes to the log. */
final class Reports {
    private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

    private final KeptDevice device;
    private final Set<Class<?>> logged = new HashSet<>();

    Reports(KeptDevice device) {
        this.device = device;
    }

    void pass(GcuEvent event) {
        boolean fault = event instanceof SignError || event instanceof LinesChanged || event instanceof TextOverflow;
        if (fault && !device.hasConsumer() && logged.add(event.getClass())) {
            LOG.warn("{} on bus {} reports {}; a consumer would get all such events", device.id(), device.bus(), event);
        }
        String trouble = trouble(event);
        if (trouble != null) {
            device.complained(trouble);
        }
        device.emit(event);
    }

    private static @Nullable String trouble(GcuEvent event) {
        if (event instanceof TextOverflow overflow) {
            return "the text on page " + overflow.page() + ", line " + overflow.line() + " is too wide by "
                    + overflow.characters() + " character(s)";
        } else if (event instanceof SignError error) {
            return error.code() == SignError.NO_LCD_VOLTAGE ? "the LCD voltage is missing" : "error " + error.code();
        } else if (event instanceof LinesChanged changed) {
            List<Integer> defective = changed.lines().stream()
                    .filter(line -> line.state() != LinesChanged.State.OK)
                    .map(LinesChanged.Change::line)
                    .toList();
            return defective.isEmpty() ? null : "the lines " + defective + " are defective";
        }
        return null;
    }
}
