package io.github.camelserial.gtd.driver;

import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.GtdCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a display holds. A field block leaves the grid alone, and writing on the grid leaves the fields.
 *
 * @param fields the lines of the last block; null if they are unknown
 * @param grid null if it is unknown
 */
record Screen(@Nullable List<String> fields, @Nullable Rows grid) {
    static final Screen UNKNOWN = new Screen(null, null);

    private static final Screen BLANK = new Screen(List.of(), Rows.BLANK);

    /** What the commands make of a blank screen. */
    static Screen of(List<GtdCommand> commands) {
        Screen screen = BLANK;
        for (GtdCommand command : commands) {
            screen = screen.after(command);
        }
        return screen;
    }

    Screen after(GtdCommand command) {
        if (command instanceof Clear) {
            return BLANK;
        } else if (command instanceof Fields block) {
            return new Screen(block.lines(), grid);
        }
        return grid == null ? this : new Screen(fields, grid.after(command));
    }

    Screen withUnknownFields() {
        return new Screen(null, grid);
    }

    /** The block that fills the fields; null if they have had none. */
    @Nullable
    Fields block() {
        return fields == null || fields.isEmpty() ? null : new Fields(fields);
    }

    /** The commands that lead here from a blank screen. Those for a grid start with {@link Clear}. */
    List<GtdCommand> commands() {
        Fields block = block();
        List<GtdCommand> commands = new ArrayList<>();
        if (grid != null && (block == null || !grid.equals(Rows.BLANK))) {
            commands.addAll(grid.commands());
        }
        if (block != null) {
            commands.add(block);
        }
        return commands;
    }

    /** The fields, and then the rows of the grid. */
    String text() {
        return Stream.of(fields == null ? List.<String>of() : fields, grid == null ? List.<String>of() : grid.lines())
                .map(lines -> String.join("\n", lines).stripTrailing())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
