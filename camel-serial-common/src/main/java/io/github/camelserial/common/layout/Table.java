package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the source of a body knows about its rows beyond their text, such as which column holds destinations and which
 * words are a remark. It travels as an exchange property, and describes those rows that a route leaves unchanged.
 *
 * @param text the body that it describes
 * @param columns one for each cell of a row
 * @param rows the cells, not yet shortened
 * @param abbreviations the source's own pairs, such as {@code Market:Mkt}
 */
@Internal
public record Table(String text, List<AutoColumn> columns, List<List<CellText>> rows, List<String> abbreviations) {

    /** The name of the exchange property. */
    public static final String PROPERTY = "CamelSerialTable";

    Map<StyledText, List<CellText>> cellsByRow() {
        String[] texts = Texts.clean(text).split("\n", -1);
        Map<StyledText, List<CellText>> cells = new HashMap<>();
        for (int i = 0; i < Math.min(texts.length, rows.size()); i++) {
            cells.put(StyledText.of(texts[i]), rows.get(i));
        }
        return cells;
    }
}
