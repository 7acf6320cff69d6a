package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.JsonValue;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/**
 * What one cell of a row says.
 *
 * @param forms ways to say it, the fullest first, such as "14 min", "14min" and "14"
 * @param remark follows the text, which gives way to it: "Zin. cancelled"
 * @param number whether the last form has to stand whole
 */
@Internal
public record CellText(List<StyledText> forms, String remark, boolean number) implements JsonValue {

    /** A time, a line or a platform, such as 08:20, M10 or 2a. */
    private static final Pattern CODE = Pattern.compile("[^\\s\\d]{0,4}\\d\\S{0,9}");

    /** The JSON form of a cell that is more than plain text. */
    @Internal
    public record Fields(List<StyledText> forms, String remark, boolean number) {}

    public CellText {
        forms = Check.size("forms", forms, 1, Integer.MAX_VALUE);
    }

    public static CellText of(StyledText text) {
        return new CellText(List.of(text), "", false);
    }

    public static CellText of(List<String> forms, String remark, boolean number) {
        return new CellText(forms.stream().map(StyledText::of).toList(), remark, number);
    }

    public static CellText fromJson(String text) {
        return of(StyledText.of(text));
    }

    public static CellText fromJson(Fields fields) {
        return new CellText(fields.forms, fields.remark, fields.number);
    }

    @Override
    public Object toJson() {
        return equals(fromJson(shortest().text())) ? shortest().text() : new Fields(forms, remark, number);
    }

    /** All that it has to say. */
    public StyledText full() {
        StyledText text = forms.get(0);
        return remark.isEmpty() ? text : text.append(text.isEmpty() ? remark : " " + remark);
    }

    public CellText mapLooks(IntUnaryOperator change) {
        return new CellText(forms.stream().map(form -> form.mapLooks(change)).toList(), remark, number);
    }

    StyledText shortest() {
        return forms.get(forms.size() - 1);
    }

    /** Whether its column is widened for it, since a part of it would mislead. */
    boolean needsRoom() {
        return number || CODE.matcher(shortest().text()).matches();
    }
}
