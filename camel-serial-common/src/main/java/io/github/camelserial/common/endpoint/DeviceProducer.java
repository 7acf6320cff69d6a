package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Lease;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Command;
import java.util.ArrayList;
import java.util.List;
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
        endpoint.addresses().forEach(address -> endpoint.attach(lease, address));
    }

    @Override
    protected int address(Message message) {
        return endpoint.addressOf(message);
    }

    @Override
    protected Task task(Message message, Lease lease, int address) {
        Request<C> request = requests.read(message);
        D driver = endpoint.attach(lease, address);
        Settings settings = lease.settings(address);
        if (request instanceof Request.Text<C> text) {
            return endpoint.show(text.text(), message, driver, settings);
        } else if (request instanceof Request.One<C> one) {
            return driver.task(one.command(), settings);
        }
        List<C> commands = ((Request.Many<C>) request).commands();
        List<Task> tasks = new ArrayList<>();
        for (C command : commands) {
            try {
                tasks.add(driver.task(command, settings));
            } catch (IllegalArgumentException e) {
                throw RequestReader.inList(tasks.size(), commands.size(), e);
            }
        }
        return Task.sequence(tasks);
    }

    @Override
    protected Object bodyFor(Object reply) {
        return endpoint.isJson() ? Json.write(reply) : reply;
    }
}
