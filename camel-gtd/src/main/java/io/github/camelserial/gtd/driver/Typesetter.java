package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.GtdCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes commands of a text. It refuses one that does not fit, and never cuts it. */
@Internal
public final class Typesetter {
    private final boolean grid;
    private final @Nullable Columns columns;
    private final UnaryOperator<String> fitter;

    /** {@code columns} is the option, and {@code fitter} brings a text into the display's character set. */
    public Typesetter(boolean grid, @Nullable String columns, UnaryOperator<String> fitter) {
        this.grid = grid;
        this.columns = columns == null ? null : new Columns(columns);
        this.fitter = fitter;
    }

    public List<GtdCommand> commands(String text) {
        List<String> lines = new ArrayList<>();
        for (String line : Texts.lines(text)) {
            lines.add(
                    columns == null
                            ? fitter.apply(line)
                            : columns.fill(
                                    lines.size() + 1,
                                    Stream.of(line.split("\t", -1)).map(fitter).toList()));
        }
        return grid ? Rows.draw(lines) : List.of(new Fields(lines));
    }

    /** The text as a statement has it. */
    public TextBlock<GtdCommand> set(String text) {
        return TextBlock.at(
                ScreenModel.SCREEN,
                Content.of(commands(text)),
                Texts.lines(text).isEmpty());
    }
}
