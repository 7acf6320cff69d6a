package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Command;
import org.apache.camel.Message;

/**
 * The producer of every device: body to command, command to the driver's task.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
final class DeviceProducer<C extends Command, D extends Driver<C>> extends BusProducer {
    private final DeviceEndpoint<C, D> endpoint;
    private final RequestReader<C> requests;

    DeviceProducer(DeviceEndpoint<C, D> endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        requests = new RequestReader<>(endpoint);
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
    protected Task task(Message message, Lease lease, int address) {
        Request<C> request = requests.read(message);
        D driver = endpoint.attach(lease, address);
        return endpoint.task(request, message, driver, lease.settings(address));
    }

    @Override
    protected Object bodyFor(Object reply) {
        return endpoint.isJson() ? Json.write(reply) : reply;
    }

    @Override
    protected MessageKind kind(Message message, Task task) {
        Request<C> request = requests.read(message);
        if (request instanceof Request.State) {
            return MessageKind.STATE_QUERY;
        } else if (request instanceof Request.Many<C> list) {
            return list.commands().stream().allMatch(Command::repeatable)
                    ? MessageKind.REPEATABLE
                    : MessageKind.ONCE_IN_A_LIST;
        } else if (request instanceof Request.One<C> one) {
            return one.command().repeatable() ? MessageKind.REPEATABLE : MessageKind.ONCE;
        }
        return endpoint instanceof KeepingEndpoint ? MessageKind.STATEMENT : super.kind(message, task);
    }
}
