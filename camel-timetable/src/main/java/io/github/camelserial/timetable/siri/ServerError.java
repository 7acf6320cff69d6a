package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Labels;
import java.util.function.UnaryOperator;

/** What a SIRI server says when it cannot answer. */
@Internal
public final class ServerError {

    private static final int LONGEST = 300;

    private ServerError() {}

    /** Whether an {@code ErrorCondition} only says that nothing is due. */
    public static boolean meansNothingDue(Element condition) {
        return condition.within("NoInfoForTopicError").findAny().isPresent();
    }

    /** The server's words in an {@code ErrorCondition} or a SOAP fault, or else the error's type. */
    public static String words(Element condition, UnaryOperator<String> mask) {
        String type = condition.children.isEmpty() ? "it gives no reason" : condition.children.get(0).name;
        String line = mask.apply(Labels.firstGiven(condition.summary(), type)).replaceFirst("\\.$", "");
        return line.substring(0, Math.min(line.length(), LONGEST));
    }
}
