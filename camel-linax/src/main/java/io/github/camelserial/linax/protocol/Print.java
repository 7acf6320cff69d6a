package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Default;
import java.util.ArrayList;
import java.util.List;

/** Prints text on the chart. The stamp goes with its first line. */
public record Print(String text, @Default("none") Stamp stamp) implements LinaxCommand {
    @Override
    public boolean repeatable() {
        return false;
    }

    /** The text as lines of up to 16 characters, broken at line ends, and at spaces where there are any. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        text.lines().forEach(paragraph -> {
            String rest = paragraph.stripTrailing();
            while (rest.length() > Linax.LINE_LENGTH) {
                int space = rest.lastIndexOf(' ', Linax.LINE_LENGTH);
                int cut = space > 0 && !rest.substring(0, space).isBlank() ? space : Linax.LINE_LENGTH;
                lines.add(rest.substring(0, cut).stripTrailing());
                rest = rest.substring(cut).stripLeading();
            }
            lines.add(rest);
        });
        return lines.isEmpty() ? List.of("") : lines;
    }
}
