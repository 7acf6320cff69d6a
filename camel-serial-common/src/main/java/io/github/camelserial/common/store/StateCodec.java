package io.github.camelserial.common.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.SetUp;
import io.github.camelserial.common.model.Slot;
import io.github.camelserial.common.model.Wanted;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link StoredDevice} as one line of JSON in ASCII, laid out as docs/stored-state.md says.
 *
 * @param <C> the device's commands, which keep their usual JSON form
 */
@Internal
public final class StateCodec<C extends Command> {
    private static final ObjectMapper MAPPER =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final Vocabulary<C> operations;
    private final List<Setting<?>> options;

    /** {@code options} are the settings that are stored. */
    public StateCodec(Vocabulary<C> operations, List<Setting<?>> options) {
        this.operations = operations;
        this.options = options;
    }

    /** Those of the settings that are stored. */
    public Settings stored(Settings all) {
        Settings kept = Settings.NONE;
        for (Setting<?> option : options) {
            kept = with(kept, option, all.find(option));
        }
        return kept;
    }

    public String write(StoredDevice<C> device) {
        Wanted<C> wanted = device.wanted();
        ObjectNode root = MAPPER.createObjectNode();
        ObjectNode stated = root.putObject("options");
        options.forEach(
                option -> put(stated, option.toString(), device.settings().find(option)));
        root.put("size", device.size()).put("reach", wanted.reach());
        put(root, "group", wanted.group());
        ObjectNode setUp = root.putObject("setUp");
        wanted.setUp().forEach((name, entry) -> put(setUp, name, entry));
        ArrayNode items = root.putArray("items");
        wanted.items().forEach((slot, item) -> write(items.addObject(), slot, item));
        try {
            return MAPPER.writeValueAsString(root);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An {@link IllegalArgumentException} says why the record is none. */
    public StoredDevice<C> read(String record) {
        try {
            JsonNode root = MAPPER.readTree(record);
            Settings settings = Settings.NONE;
            for (Setting<?> option : options) {
                JsonNode value = root.required("options").get(option.toString());
                settings = with(settings, option, value == null ? null : plain(value));
            }
            SortedMap<String, SetUp<C>> setUp = new TreeMap<>();
            for (Map.Entry<String, JsonNode> entry : root.required("setUp").properties()) {
                JsonNode node = entry.getValue();
                Instant since = Instant.parse(node.required("since").asText());
                setUp.put(entry.getKey(), new SetUp<>(command(node.required("command")), since));
            }
            SortedMap<Slot, Item<C>> items = new TreeMap<>();
            root.required("items").forEach(node -> items.put(slot(node), item(node)));
            Integer group = root.has("group") ? root.required("group").asInt() : null;
            Wanted<C> wanted =
                    new Wanted<>(items, setUp, group, root.required("reach").asInt());
            return new StoredDevice<>(wanted, settings, root.required("size").asInt());
        } catch (JsonProcessingException | DateTimeException e) {
            throw new IllegalArgumentException(Names.printable(String.valueOf(e.getMessage())), e);
        }
    }

    private void write(ObjectNode node, Slot slot, Item<C> item) {
        Content<C> content = item.content();
        Content<C> fallback = item.fallback();
        node.put("layer", slot.layer())
                .put("area", slot.place().area())
                .put("index", slot.place().index());
        put(node, "content", content == null ? null : content.commands());
        put(node, "partial", (content != null && content.partial()) ? true : null);
        put(node, "until", item.until());
        put(node, "expires", item.expires());
        put(node, "fallback", fallback == null ? null : fallback.commands());
        put(node, "viewRank", item.viewRank() == 0 ? null : item.viewRank());
    }

    private static void put(ObjectNode node, String name, @Nullable Object value) {
        if (value != null) {
            node.putPOJO(name, Json.plain(value));
        }
    }

    private static Slot slot(JsonNode node) {
        return new Slot(
                node.required("layer").asInt(),
                new Place(node.required("area").asInt(), node.required("index").asInt()));
    }

    private Item<C> item(JsonNode node) {
        return new Item<>(
                content(node.get("content"), node.path("partial").asBoolean()),
                instant(node.get("until")),
                instant(node.get("expires")),
                content(node.get("fallback"), false),
                node.path("viewRank").asInt());
    }

    private @Nullable Content<C> content(@Nullable JsonNode commands, boolean partial) {
        if (commands == null) {
            return null;
        }
        List<C> read = new ArrayList<>();
        commands.forEach(node -> read.add(command(node)));
        return new Content<>(read, partial);
    }

    private C command(JsonNode node) {
        Class<? extends C> type = operations.type(node.required("operation").asText());
        return Binder.value("command", plain(node), type);
    }

    /** The value, or of a command its fields. */
    private static Object plain(JsonNode node) {
        Object value = MAPPER.convertValue(node, Object.class);
        if (value instanceof Map<?, ?> fields) {
            fields.remove("operation");
        }
        return value;
    }

    private static @Nullable Instant instant(@Nullable JsonNode node) {
        return node == null ? null : Instant.parse(node.asText());
    }

    private static <T> Settings with(Settings settings, Setting<T> option, @Nullable Object value) {
        return value == null ? settings : settings.with(option, Binder.value(option.toString(), value, option.type()));
    }
}
