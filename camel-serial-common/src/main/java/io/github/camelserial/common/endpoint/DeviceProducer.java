package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.log.Change;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Update;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * The producer of every device: body to command, command to the driver's task, and both to the device's log.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
final class DeviceProducer<C extends Command, D extends Driver<C>> extends BusProducer {

    private final DeviceEndpoint<C, D> endpoint;
    private final RequestReader<C> requests;
    private final String idHeader;

    DeviceProducer(DeviceEndpoint<C, D> endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        requests = new RequestReader<>(endpoint);
        idHeader = endpoint.header("MessageId");
    }

    @Override
    protected void attachKnown(Lease lease) {
        endpoint.attachKnown(lease);
    }

    @Override
    protected int address(Message message) {
        return endpoint.addressOf(message);
    }

    @Override
    protected Work work(Message message, Lease lease, int address) {
        Request<C> request = requests.read(message);
        D driver = endpoint.attach(lease, address);
        String id = Headers.id(message, idHeader);
        Handover handover = message.getExchange().getProperty(Handover.PROPERTY, Handover.class);
        if (request instanceof Request.State || request instanceof Request.Forgetting) {
            if (handover != null) {
                handover.read(Handover.Kind.IMMEDIATE);
            }
            return () ->
                    request instanceof Request.State ? lease.readState(address) : lease.forget(address, id, handover);
        }
        Settings settings = lease.settings(address);
        Task task = endpoint.task(request, message, driver, settings);
        Display<Command> display = lease.display(address);
        Update<Command> update = display == null ? null : display.statementOf(task);
        boolean queued = endpoint.getWaitFor() == WaitFor.QUEUED;
        List<Command> commands = queued && update == null ? commands(request, message) : List.of();
        if (handover != null) {
            handover.read(update != null ? Handover.Kind.STATEMENT : kindOf(commands));
        }
        LoggedMessage<Command> logged = new LoggedMessage<>(
                priority(message),
                lease.settings(),
                id,
                update == null
                        ? null
                        : Change.stated(
                                update,
                                address == DeviceId.BROADCAST,
                                lease.states().now()),
                queued || (update != null && endpoint.getWaitFor() == WaitFor.ACCEPTED),
                queued ? queued(message, id, commands, request, handover) : null);
        Task whole = display == null || update != null ? task : display.commandsTask(task, display.groupOf(settings));
        return delivery(lease, address, new Delivery<>(logged, whole, lease));
    }

    @Override
    protected Object bodyFor(Object reply) {
        return endpoint.isJson() ? Json.write(reply) : reply;
    }

    private static Handover.Kind kindOf(List<Command> commands) {
        return commands.stream().allMatch(Command::repeatable) ? Handover.Kind.REPEATABLE : Handover.Kind.ONCE;
    }

    private LoggedMessage.Queued<Command> queued(
            Message message,
            @Nullable String id,
            List<Command> commands,
            Request<C> request,
            @Nullable Handover handover) {
        return new LoggedMessage.Queued<>(
                ThreadLocalRandom.current().nextLong(),
                id == null ? message.getExchange().getExchangeId() : id,
                handover == null ? Headers.instant(message, endpoint.header("Expires")) : handover.expires(),
                commands,
                request instanceof Request.Many || commands.size() > 1,
                handover);
    }

    /** A queued message is stored as its commands, of which a later process makes a new task. */
    private List<Command> commands(Request<C> request, Message message) {
        if (request instanceof Request.Many<C> list) {
            return List.copyOf(list.commands());
        }
        List<C> commands = request instanceof Request.One<C> one
                ? List.of(one.command())
                : request instanceof Request.Text<C> text ? endpoint.commandsFor(text.text(), message) : List.of();
        if (commands.isEmpty()) {
            throw new IllegalArgumentException("a " + endpoint.scheme() + " can queue commands, but no text");
        }
        return List.copyOf(commands);
    }
}
