package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a message asks for, by the rules in docs/messages.md.
 *
 * @param <C> the device's commands
 */
final class RequestReader<C extends Command> {
    private static final String OPERATION = "operation";

    private final DeviceEndpoint<C, ?> endpoint;
    private final Vocabulary<? extends Command> operations;
    private final String operationHeader;

    RequestReader(DeviceEndpoint<C, ?> endpoint) {
        this.endpoint = endpoint;
        operations = endpoint.operations();
        operationHeader = endpoint.header("Operation");
    }

    Request<C> read(Message message) {
        Object body = message.getBody();
        String operation = endpoint.getOperation();
        if (operation == null) {
            operation = message.getHeader(operationHeader, String.class);
        }
        C recognized = endpoint.recognize(message, operation);
        if (recognized != null) {
            return new Request.One<>(command(recognized, operation, message));
        }
        if (!isStructured(body) && !(operation == null && endpoint.isFormatted(body))) {
            boolean needsNothing = operation != null
                    && (body == null
                            || Binder.fields(operations.type(operation)).isEmpty());
            body = needsNothing ? Map.of() : unpack(Bodies.text(message), operation);
        }
        return request(Objects.requireNonNull(body), operation, message);
    }

    private Request<C> request(Object body, @Nullable String operation, Message message) {
        if (operation == null && endpoint.isFormatted(body)) {
            return new Request.Formatted<>(body);
        } else if (body instanceof Collection<?> items) {
            return new Request.Many<>(commands(items, operation, message));
        } else if (isStructured(body)) {
            return single(resolve(body, operation, message));
        }
        String text = body.toString();
        return operation == null
                ? new Request.Text<>(text)
                : new Request.One<>(command(asField(text, operation, message), operation, message));
    }

    private Request<C> single(Command command) {
        if (command instanceof ReadState) {
            return new Request.State<>();
        }
        return command instanceof Forget ? new Request.Forgetting<>() : new Request.One<>(forDevice(command));
    }

    private static boolean isStructured(@Nullable Object body) {
        return body instanceof Command || body instanceof Map || body instanceof Collection;
    }

    private Object unpack(String text, @Nullable String operation) {
        if (!endpoint.isJson() || (operation != null && text.isBlank())) {
            return text;
        }
        Object value = Json.parse(text);
        if (value == null) {
            throw new IllegalArgumentException("the body is JSON's null; to show nothing, send \"\"");
        }
        // A number shows as it was written: 12.50 has a digit more than 12.5.
        return value instanceof Number ? Texts.clean(text).strip() : value;
    }

    /** With an operation named, plain text is the one field that the command still needs. */
    private Map<String, Object> asField(String text, String operation, Message message) {
        Class<? extends Command> type = operations.type(operation);
        List<String> open = new ArrayList<>(Binder.requiredFields(type));
        open.removeAll(endpoint.fieldDefaults(message).keySet());
        if (open.isEmpty() && Binder.fields(type).size() == 1 && !text.isBlank()) {
            open = Binder.fields(type);
        }
        if (open.size() > 1) {
            throw new IllegalArgumentException(operation + " needs the fields " + String.join(", ", open)
                    + ": send them as a Map, or as JSON text with json=true");
        }
        return open.isEmpty() ? Map.of() : Map.of(open.get(0), text);
    }

    private List<C> commands(Collection<?> items, @Nullable String operation, Message message) {
        List<C> commands = new ArrayList<>();
        for (Object item : items) {
            try {
                commands.add(command(item, operation, message));
            } catch (IllegalArgumentException e) {
                throw inList(commands.size(), items.size(), e);
            }
        }
        return commands;
    }

    /** The error with the place in the list at which it arose. */
    static IllegalArgumentException inList(int index, int size, IllegalArgumentException error) {
        return new IllegalArgumentException(
                "command " + (index + 1) + " of " + size + ": " + error.getMessage(), error);
    }

    private C command(@Nullable Object item, @Nullable String operation, Message message) {
        return forDevice(resolve(item, operation, message));
    }

    private C forDevice(Command command) {
        if (command instanceof ReadState || command instanceof Forget) {
            throw new IllegalArgumentException(
                    Names.of(command.getClass()) + " is answered at once, so it cannot be part of a list");
        }
        return endpoint.prepare(endpoint.type().commands().cast(command));
    }

    private Command resolve(@Nullable Object item, @Nullable String operation, Message message) {
        Command command;
        if (item instanceof Map<?, ?> fields) {
            command = bind(fields, operation, message);
        } else if (item instanceof Command given && isKnown(given)) {
            command = given;
        } else {
            // Its content could hold a password.
            String what = item == null
                    ? "null"
                    : item instanceof Collection
                            ? "a list in a list"
                            : "a " + item.getClass().getSimpleName();
            throw new IllegalArgumentException(what + " is neither a " + endpoint.scheme() + " command nor a Map");
        }
        String name = Names.of(command.getClass());
        if (endpoint.getOperation() != null && !endpoint.getOperation().equals(name)) {
            throw new IllegalArgumentException(
                    "the endpoint has operation=" + endpoint.getOperation() + ", but the body is " + name);
        }
        if (command.service() && !endpoint.isAllowServiceOperations()) {
            throw new IllegalArgumentException(
                    name
                            + " can cut the device off, wipe it or tell its password, so the endpoint needs allowServiceOperations=true");
        }
        return command;
    }

    private boolean isKnown(Command command) {
        return command instanceof ReadState
                ? operations.names().contains(Names.of(ReadState.class))
                : command instanceof Forget || endpoint.type().commands().isInstance(command);
    }

    private Command bind(Map<?, ?> given, @Nullable String operation, Message message) {
        Map<Object, @Nullable Object> fields = new HashMap<>(given);
        Object own = fields.remove(OPERATION);
        if (own != null && !(own instanceof CharSequence)) {
            throw new IllegalArgumentException("operation must be a name");
        }
        String name = own == null ? operation : own.toString();
        if (name == null) {
            throw new IllegalArgumentException(
                    "the body names no operation; known are " + String.join(", ", operations.names()));
        }
        Class<? extends Command> type = operations.type(name);
        List<String> known = Binder.fields(type);
        endpoint.fieldDefaults(message).forEach((field, value) -> {
            if (known.contains(field)) {
                fields.putIfAbsent(field, value);
            }
        });
        try {
            return Binder.bind(type, fields);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Names.of(type) + ": " + e.getMessage(), e);
        }
    }
}
