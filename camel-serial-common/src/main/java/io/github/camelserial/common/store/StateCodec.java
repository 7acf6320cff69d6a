package io.github.camelserial.common.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.log.Change;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.log.LogSnapshot;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.log.MessageIds;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Moment;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LogSnapshot} and its parts as lines of JSON in ASCII, laid out as docs/queued-messages.md says. What cannot be
 * read gives an {@link IllegalArgumentException} that says why.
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

    /** Without the settings that are not stored. */
    LogSnapshot<C> storable(LogSnapshot<C> log) {
        return new LogSnapshot<>(
                log.wanted(), log.lines(), log.ids(), log.settings().only(options), log.size());
    }

    /** {@code parts} gives the number under which a part is stored. */
    String write(LogSnapshot<C> log, Moment now, ToIntFunction<Object> parts) {
        ObjectNode root = MAPPER.createObjectNode();
        root.put("written", now.wall().toString());
        write(root, log.settings());
        root.put("size", log.size());
        values(now).write(root, log.wanted());
        for (LogSnapshot.Line<C> line : log.lines()) {
            ArrayNode lines = root.withArrayProperty("log");
            if (line instanceof LogSnapshot.Broadcast<C> place) {
                lines.addObject().put("broadcast", place.key());
            } else if (!(line instanceof LogSnapshot.Waiting<C> waiting)) {
                lines.add(parts.applyAsInt(line));
            } else if (waiting.done() == 0 && !waiting.begun()) {
                lines.add(parts.applyAsInt(waiting.message()));
            } else {
                lines.addObject()
                        .put("part", parts.applyAsInt(waiting.message()))
                        .put("done", waiting.done())
                        .put("begun", waiting.begun());
            }
        }
        List<MessageIds.Page> pages = log.ids().pages();
        if (!pages.isEmpty()) {
            ArrayNode ids = root.putArray("ids");
            pages.subList(0, pages.size() - 1).forEach(page -> ids.add(parts.applyAsInt(page)));
            ids.add(pages.get(pages.size() - 1).toString());
        }
        return text(root);
    }

    /** {@code parts} gives the part of a number, or null if it is lost. */
    LogSnapshot<C> read(String record, Moment now, IntFunction<@Nullable Object> parts) {
        return parse(record, root -> {
            // Only to refuse a time that is none.
            writtenAt(root);
            List<LogSnapshot.Line<C>> lines = new ArrayList<>();
            root.path("log")
                    .forEach(node -> Optional.ofNullable(line(node, parts)).ifPresent(lines::add));
            List<MessageIds.Page> pages = new ArrayList<>();
            for (JsonNode node : root.path("ids")) {
                Object page = node.isInt() ? parts.apply(node.asInt()) : MessageIds.Page.parse(node.asText());
                if (page instanceof MessageIds.Page ids) {
                    pages.add(ids);
                }
            }
            return new LogSnapshot<>(
                    values(now).wanted(root),
                    List.copyOf(lines),
                    new MessageIds(List.copyOf(pages)),
                    settings(root),
                    root.required("size").asInt());
        });
    }

    /** {@link Instant#MIN} for a record of version 1, which does not say. */
    Instant writtenAt(String record) {
        return parse(record, StateCodec::writtenAt);
    }

    @SuppressWarnings("unchecked") // A part comes from a log of these commands.
    String writePart(Object part, Moment now) {
        ObjectNode root = MAPPER.createObjectNode();
        if (part instanceof LoggedMessage<?> message) {
            write(root.putObject("message"), (LoggedMessage<C>) message, values(now));
        } else if (part instanceof Change<?> change) {
            values(now).write(root.putObject("change"), (Change<C>) change);
        } else {
            root.put("ids", part.toString());
        }
        return text(root);
    }

    Object readPart(String record, Moment now) {
        return parse(record, root -> {
            if (root.has("message")) {
                return message(root.required("message"), values(now));
            }
            return root.has("change")
                    ? values(now).change(root.required("change"))
                    : MessageIds.Page.parse(root.required("ids").asText());
        });
    }

    @SuppressWarnings("unchecked") // A part is read with the same commands as its log.
    private LogSnapshot.@Nullable Line<C> line(JsonNode node, IntFunction<@Nullable Object> parts) {
        if (node.has("broadcast")) {
            return new LogSnapshot.Broadcast<>(node.required("broadcast").asLong(), null);
        }
        Object part = parts.apply((node.isInt() ? node : node.required("part")).asInt());
        if (!(part instanceof LoggedMessage<?> message)) {
            return part instanceof Change<?> change ? (Change<C>) change : null;
        }
        int commands = Objects.requireNonNull(message.queued()).commands().size();
        return new LogSnapshot.Waiting<>(
                (LoggedMessage<C>) message,
                Check.range("done", node.path("done").asInt(), 0, Math.max(0, commands - 1)),
                node.path("begun").asBoolean());
    }

    private void write(ObjectNode node, LoggedMessage<C> message, ValueCodec<C> values) {
        LoggedMessage.Queued<C> queued = Objects.requireNonNull(message.queued());
        node.put("key", queued.key()).put("name", queued.name());
        ValueCodec.put(node, "id", message.id());
        Handover handover = queued.handover();
        if (handover != null) {
            node.put("note", handover.note());
        }
        ValueCodec.put(node, "priority", message.priority());
        ValueCodec.put(node, "expires", queued.expires());
        write(node, message.settings());
        Change<C> statement = message.statement();
        if (statement != null) {
            values.write(node.putObject("change"), statement);
        } else {
            ValueCodec.put(node, "commands", queued.commands());
            node.put("list", queued.list());
        }
    }

    private LoggedMessage<C> message(JsonNode node, ValueCodec<C> values) {
        boolean text = node.has("change");
        List<C> commands = text ? List.of() : values.commands(node.required("commands"));
        return new LoggedMessage<>(
                Names.parse(
                        "priority", Priority.class, node.required("priority").asText()),
                settings(node),
                node.has("id") ? node.required("id").asText() : null,
                text ? values.change(node.required("change")) : null,
                true,
                new LoggedMessage.Queued<>(
                        node.required("key").asLong(),
                        node.required("name").asText(),
                        ValueCodec.instant(node.get("expires")),
                        text ? commands : Check.size("commands", commands, 1, Integer.MAX_VALUE),
                        node.path("list").asBoolean(),
                        node.has("note")
                                ? new Handover.Stored(node.required("note").asText())
                                : null));
    }

    private void write(ObjectNode node, Settings settings) {
        ObjectNode stated = node.putObject("options");
        options.forEach(option -> ValueCodec.put(stated, option.toString(), settings.find(option)));
    }

    private Settings settings(JsonNode node) {
        Settings settings = Settings.NONE;
        for (Setting<?> option : options) {
            JsonNode value = node.required("options").get(option.toString());
            settings = with(settings, option, value == null ? null : ValueCodec.plain(value));
        }
        return settings;
    }

    private ValueCodec<C> values(Moment now) {
        return new ValueCodec<>(operations, now);
    }

    private static Instant writtenAt(JsonNode root) {
        return Objects.requireNonNullElse(ValueCodec.instant(root.get("written")), Instant.MIN);
    }

    private static <T> Settings with(Settings settings, Setting<T> option, @Nullable Object value) {
        return value == null ? settings : settings.with(option, Binder.value(option.toString(), value, option.type()));
    }

    static String text(@Nullable Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T parse(String record, Function<JsonNode, T> reader) {
        try {
            return reader.apply(MAPPER.readTree(record));
        } catch (JsonProcessingException | DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(Names.printable(String.valueOf(e.getMessage())), e);
        }
    }
}
