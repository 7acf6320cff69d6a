package io.github.camelserial.common.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.log.Change;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.SetUp;
import io.github.camelserial.common.model.Slot;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of a display, and the changes to it, as JSON. The steady clock does not outlive the process, so all
 * times are stored by the wall clock.
 *
 * @param <C> the device's commands
 * @param operations those by name
 * @param now relates the two clocks
 */
record ValueCodec<C>(Vocabulary<C> operations, Moment now) {

    private static final ObjectMapper MAPPER = new ObjectMapper();

    void write(ObjectNode root, Wanted<C> wanted) {
        root.put("reach", wanted.reach());
        put(root, "group", wanted.group());
        ObjectNode setUp = root.putObject("setUp");
        wanted.setUp()
                .forEach((name, entry) -> put(setUp, name, new SetUp<>(entry.command(), now.wallAt(entry.since()))));
        ArrayNode items = root.putArray("items");
        Passages passages = new Passages(root);
        wanted.items().forEach((slot, item) -> write(items.addObject(), slot, item, passages));
    }

    Wanted<C> wanted(JsonNode root) {
        SortedMap<String, SetUp<C>> setUp = new TreeMap<>();
        for (Map.Entry<String, JsonNode> entry : root.required("setUp").properties()) {
            JsonNode node = entry.getValue();
            Moment since = moment(node.required("since"));
            setUp.put(entry.getKey(), new SetUp<>(command(node.required("command")), since.steady()));
        }
        SortedMap<Slot, Item<C>> items = new TreeMap<>();
        Passages passages = new Passages(root);
        root.required("items").forEach(node -> items.put(slot(node), item(node, passages)));
        return Wanted.of(items, setUp, group(root), root.required("reach").asInt());
    }

    void write(ObjectNode node, Change<C> change) {
        node.put("toAll", change.toAll());
        put(node, "group", change.group());
        put(node, "time", now.wallAt(change.time().steady()));
        put(node, "command", change.command());
        Update<C> update = change.update();
        if (update != null) {
            node.put("layer", update.layer()).put("show", update.show()).put("persist", update.persist());
            Passages passages = new Passages(node);
            write(node.putObject("text"), update.text(), passages);
            Optional.ofNullable(update.fallback())
                    .ifPresent(block -> write(node.putObject("fallback"), block, passages));
            put(node, "until", update.until().wallTime(now));
            put(node, "expires", update.expires());
        }
    }

    Change<C> change(JsonNode node) {
        boolean toAll = node.required("toAll").asBoolean();
        Moment time = moment(node.required("time"));
        if (node.has("command")) {
            return Change.carriedOut(command(node.required("command")), toAll, group(node), time);
        }
        Passages passages = new Passages(node);
        Update<C> update = new Update<>(
                Check.range("layer", node.required("layer").asInt(), 0, Wanted.TOP_LAYER),
                block(node.required("text"), passages),
                node.has("fallback") ? block(node.required("fallback"), passages) : null,
                deadline(node.get("until")),
                instant(node.get("expires")),
                node.required("show").asBoolean(),
                node.required("persist").asBoolean(),
                group(node));
        return Change.stated(update, toAll, time);
    }

    List<C> commands(JsonNode list) {
        List<C> read = new ArrayList<>();
        list.forEach(node -> read.add(command(node)));
        return List.copyOf(read);
    }

    static void put(ObjectNode node, String name, @Nullable Object value) {
        if (value != null) {
            node.putPOJO(name, Json.plain(value));
        }
    }

    /** The value, or of a command its fields. */
    static Object plain(JsonNode node) {
        Object value = MAPPER.convertValue(node, Object.class);
        if (value instanceof Map<?, ?> fields) {
            fields.remove("operation");
        }
        return value;
    }

    static @Nullable Instant instant(@Nullable JsonNode node) {
        return node == null ? null : Instant.parse(node.asText());
    }

    private void write(ObjectNode node, TextBlock<C> block, Passages passages) {
        ObjectNode contents = node.put("area", block.area()).putObject("contents");
        block.contents().forEach((index, content) -> {
            ObjectNode entry = contents.putObject(index.toString());
            put(entry, "commands", content.commands());
            entry.put("partial", content.partial());
            put(entry, "passage", passages.numberOf(content));
        });
        node.put("whole", block.whole()).put("empty", block.empty());
    }

    private void write(ObjectNode node, Slot slot, Item<C> item, Passages passages) {
        Content<C> content = item.content();
        Content<C> fallback = item.fallback();
        node.put("layer", slot.layer())
                .put("area", slot.place().area())
                .put("index", slot.place().index());
        put(node, "content", content == null ? null : content.commands());
        put(node, "partial", (content != null && content.partial()) ? true : null);
        put(node, "until", item.until().wallTime(now));
        put(node, "expires", item.expires());
        put(node, "fallback", fallback == null ? null : fallback.commands());
        put(node, "fallbackPartial", (fallback != null && fallback.partial()) ? true : null);
        put(node, "passage", passages.numberOf(content));
        put(node, "fallbackPassage", passages.numberOf(fallback));
        put(node, "viewRank", item.viewRank() == 0 ? null : item.viewRank());
    }

    private static Slot slot(JsonNode node) {
        return new Slot(
                node.required("layer").asInt(),
                new Place(node.required("area").asInt(), node.required("index").asInt()));
    }

    private Item<C> item(JsonNode node, Passages passages) {
        return new Item<>(
                content(node.get("content"), node.path("partial").asBoolean(), passages.get(node.get("passage"))),
                deadline(node.get("until")),
                instant(node.get("expires")),
                content(
                        node.get("fallback"),
                        node.path("fallbackPartial").asBoolean(),
                        passages.get(node.get("fallbackPassage"))),
                node.path("viewRank").asInt());
    }

    private TextBlock<C> block(JsonNode node, Passages passages) {
        SortedMap<Integer, Content<C>> contents = new TreeMap<>();
        for (Map.Entry<String, JsonNode> entry : node.required("contents").properties()) {
            JsonNode content = entry.getValue();
            contents.put(
                    Integer.valueOf(entry.getKey()),
                    new Content<>(
                            commands(content.required("commands")),
                            content.path("partial").asBoolean(),
                            passages.get(content.get("passage"))));
        }
        return new TextBlock<>(
                node.required("area").asInt(),
                contents,
                node.required("whole").asBoolean(),
                node.required("empty").asBoolean());
    }

    private @Nullable Content<C> content(@Nullable JsonNode commands, boolean partial, @Nullable Passage passage) {
        return commands == null ? null : new Content<>(commands(commands), partial, passage);
    }

    /** Both clocks count. Only the wall clock can tell for how long the process was down, and it may be set late. */
    private Deadline deadline(@Nullable JsonNode node) {
        return node == null
                ? Deadline.NEVER
                : new Deadline(moment(node).wall(), moment(node).steady());
    }

    private Moment moment(JsonNode node) {
        return now.atWall(Instant.parse(node.asText()));
    }

    private C command(JsonNode node) {
        return Binder.value(
                "command",
                plain(node),
                operations.type(node.required("operation").asText()));
    }

    private static @Nullable Integer group(JsonNode node) {
        return node.has("group") ? node.required("group").asInt() : null;
    }
}
