package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.GtdFraming;
import io.github.camelserial.gtd.protocol.Write;
import java.util.ArrayList;
import java.util.List;

/** Holds the conversations with a display. It remembers no text, since the display's own timer may have cleared it. */
@Internal
public final class GtdDriver extends Driver<GtdCommand> {

    public GtdDriver(Device device) {
        super(device, GtdSettings.DEFAULTS);
    }

    @Override
    public Task task(GtdCommand command, Settings settings) {
        Bytes bytes = command.encode(CharacterSet.of(settings.get(GtdSettings.CHARSET)));
        return Task.of(command, line -> {
            line.send(bytes);
            if (!command.acknowledged()) {
                return Result.SENT;
            }
            line.awaitLast(GtdFraming.ANSWERS);
            return Result.ACKNOWLEDGED;
        });
    }

    /** The work that replaces the grid's content. Each row names its place, so a damaged byte shifts no other row. */
    public Task draw(List<String> rows, Settings settings) {
        if (rows.size() > Gtd.ROWS) {
            throw new IllegalArgumentException(
                    "the text has " + rows.size() + " lines, but the grid has " + Gtd.ROWS + " rows");
        }
        List<Task> tasks = new ArrayList<>(List.of(task(new Clear(), settings)));
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).isEmpty()) {
                tasks.add(task(new Write(rows.get(i), i + 1, 1), settings));
            }
        }
        return Task.sequence(tasks);
    }

    @Override
    protected String silenceAdvice() {
        return "The display must run the program GTDcommand.";
    }
}
