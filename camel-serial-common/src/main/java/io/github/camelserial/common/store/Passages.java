package io.github.camelserial.common.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.model.Content;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list {@code passages} of one stored record. A text that spans several lines stands in it once. */
final class Passages {

    private static final String NAME = "passages";

    private final JsonNode owner;
    private final List<Passage> all = new ArrayList<>(0);

    /** Reads those that the record has. */
    Passages(JsonNode owner) {
        this.owner = owner;
        owner.path(NAME).forEach(node -> all.add(Binder.value("passage", ValueCodec.plain(node), Passage.class)));
    }

    /** The place of the content's passage in the list, to which it is added if need be; null if it has none. */
    @Nullable
    Integer numberOf(@Nullable Content<?> content) {
        Passage passage = content == null ? null : content.passage();
        if (passage != null && !all.contains(passage)) {
            all.add(passage);
            owner.withArrayProperty(NAME)
                    .addRawValue(new RawValue(passage.stored(same -> StateCodec.text(Json.plain(same)))));
        }
        return passage == null ? null : all.indexOf(passage);
    }

    @Nullable
    Passage get(@Nullable JsonNode number) {
        return number == null ? null : all.get(Check.range("passage", number.asInt(), 0, all.size() - 1));
    }
}
