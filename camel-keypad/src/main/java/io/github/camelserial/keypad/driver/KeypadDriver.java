package io.github.camelserial.keypad.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.keypad.protocol.KeypadAnswer;
import io.github.camelserial.keypad.protocol.KeypadCommand;
import io.github.camelserial.keypad.protocol.KeypadEvent;
import io.github.camelserial.keypad.protocol.KeypadFraming;
import io.github.camelserial.keypad.protocol.KeypadMessage;
import io.github.camelserial.keypad.protocol.Keys;
import io.github.camelserial.keypad.protocol.Led;
import io.github.camelserial.keypad.protocol.ModuleVersion;
import io.github.camelserial.keypad.protocol.Modules;
import io.github.camelserial.keypad.protocol.ScanModules;
import io.github.camelserial.keypad.protocol.Version;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the conversations with a chain of modules, passes on its key events and restores its LEDs. */
@Internal
public final class KeypadDriver extends Driver<KeypadCommand> {
    private static final Logger LOG = LoggerFactory.getLogger(KeypadDriver.class);

    private final Chain chain = new Chain();

    private final KeyListener listener = new KeyListener();
    private final Chore poll = chore("poll", this::scan);
    private final Chore restore = chore("restore", this::restore);

    private LedMemory memory = new LedMemory();

    public KeypadDriver(Device device) {
        super(device, KeypadSettings.DEFAULTS);
    }

    @Override
    public Task task(KeypadCommand command, Settings settings) {
        AtomicInteger attempts = new AtomicInteger();
        return Task.of(
                command, line -> converse(line, command, attempts.incrementAndGet() > settings.get(Setting.RETRIES)));
    }

    @Override
    protected void configure() {
        poll.every(device.settings().get(Setting.POLL_INTERVAL));
    }

    @Override
    protected void doubt() {
        listener.forgetPresses();
        chain.doubt();
        IntStream.range(0, Keys.MODULES).forEach(memory::doubt);
        restore.request();
    }

    @Override
    protected void forgotten() {
        memory = new LedMemory();
    }

    @Override
    protected void reconnected() {
        listener.forgetUnfinished();
    }

    @Override
    protected void overhear(Bytes bytes) {
        for (KeypadMessage message : listener.hear(bytes)) {
            if (message instanceof KeypadEvent event) {
                device.heard();
                heard(event.module());
                device.emit(event);
            } else if (message instanceof KeypadAnswer.Ack ack) {
                heard(ack.module());
            } else if (message instanceof KeypadAnswer.Ok ok) {
                heard(Keys.moduleOf(ok.key()));
            }
        }
    }

    @Override
    protected Consumer<Line> probe() {
        return this::scan;
    }

    private void heard(int module) {
        if (chain.heard(module)) {
            restore.request();
        }
    }

    private Result converse(Line line, KeypadCommand command, boolean lastTry) {
        memory.sending(command);
        if (command instanceof Led led) {
            int module = Keys.moduleOf(led.key());
            ask(line, led, module, new KeypadAnswer.Ok(led.key(), led.state())::equals, lastTry);
            memory.confirmed(led, Set.of(module));
        } else if (command instanceof Version query) {
            KeypadMessage answer =
                    ask(line, query, query.module(), KeypadAnswer.VersionNumber.class::isInstance, lastTry);
            return Result.answer(new ModuleVersion(query.module(), ((KeypadAnswer.VersionNumber) answer).version()));
        } else if (command instanceof ScanModules) {
            return Result.answer(new Modules(List.copyOf(scan(line))));
        } else {
            tellAll(line, command);
        }
        return Result.ACKNOWLEDGED;
    }

    /** Before it gives up, this looks at the rest of the chain: one missing module must not set all of them aside. */
    private KeypadMessage ask(
            Line line, KeypadCommand command, int module, Predicate<KeypadMessage> answer, boolean lastTry) {
        line.send(command.encode());
        try {
            return line.await(KeypadFraming.REPORTS, answer);
        } catch (DeviceTimeoutException silence) {
            if (!lastTry) {
                throw silence;
            }
            Set<Integer> found = scan(line);
            if (found.contains(module)) {
                restore.requestIn(line.settings().get(Setting.TIMEOUT));
                throw silence;
            }
            throw new DeviceRefusedException(
                    line.incident(),
                    "module " + module + " does not answer; the chain has " + found,
                    "Check the number, and the module's DIP switches and cable.",
                    false);
        }
    }

    private void tellAll(Line line, KeypadCommand command) {
        Set<Integer> missing = chain.present();
        Set<Integer> answered = callAll(line, command);
        memory.confirmed(command, answered);
        missing.removeAll(answered);
        if (!missing.isEmpty()) {
            throw new DeviceRefusedException(
                    line.incident(), "no ACK from the modules " + missing, "Check their power and cable.", true);
        }
    }

    private Set<Integer> scan(Line line) {
        return callAll(line, new ScanModules());
    }

    private Set<Integer> callAll(Line line, KeypadCommand command) {
        Set<Integer> before = chain.present();
        Set<Integer> answered = chain.callAll(line, command);
        poll.done();
        for (int module : before) {
            if (!answered.contains(module)) {
                LOG.warn("Keypad module {} on bus {} has stopped answering", module, device.bus());
                memory.doubt(module);
            }
        }
        return answered;
    }

    /** One command a turn, so that messages go in between. */
    private void restore(Line line) {
        KeypadCommand repair = memory.nextRepair(chain::mayHave);
        if (repair != null) {
            converse(line, repair, true);
            restore.request();
        }
    }
}
