package io.github.camelserial.linax.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.linax.protocol.Alarm;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Identify;
import io.github.camelserial.linax.protocol.InputsChanged;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.LinaxCommand;
import io.github.camelserial.linax.protocol.LinaxQuery;
import io.github.camelserial.linax.protocol.OutputsChanged;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.PasswordMask;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.PrinterQueue;
import io.github.camelserial.linax.protocol.Read;
import io.github.camelserial.linax.protocol.ReadClock;
import io.github.camelserial.linax.protocol.ReadRaw;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.SelfTest;
import io.github.camelserial.linax.protocol.SetClock;
import io.github.camelserial.linax.protocol.TakeBackup;
import io.github.camelserial.linax.protocol.Values;
import io.github.camelserial.linax.protocol.Write;
import io.github.camelserial.linax.protocol.WriteRaw;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with one recorder, or with all of them as the broadcast. */
@Internal
public final class LinaxDriver extends Driver<LinaxCommand> {
    private final Dialogue dialogue;
    private final Chore poll = chore("poll", this::poll);
    private @Nullable Values last;

    public LinaxDriver(Device device) {
        super(device, LinaxSettings.DEFAULTS);
        dialogue = new Dialogue(
                device.id().isBroadcast() ? Linax.BROADCAST : device.id().address());
    }

    @Override
    public Task task(LinaxCommand command, Settings settings) {
        Integer newAddress = newAddress(command);
        if (dialogue.isBroadcast()) {
            checkBroadcast(command, newAddress);
        }
        Linax.checkDistinct(dialogue.address(), settings.get(LinaxSettings.HOST_ADDRESS));
        boolean service = Boolean.TRUE.equals(settings.find(LinaxSettings.SERVICE));
        if (command instanceof Print print) {
            return new PrintTask(dialogue, print);
        } else if (command instanceof Restore restore) {
            return new RestoreTask(dialogue, restore, service);
        } else if (command instanceof TakeBackup) {
            return backup(service);
        }
        Task task = Task.of(
                command,
                line -> command instanceof LinaxQuery query ? Result.answer(ask(line, query)) : change(line, command));
        return newAddress == null || newAddress == dialogue.address() ? task : AddressCheck.guarding(newAddress, task);
    }

    private static @Nullable Integer newAddress(LinaxCommand command) {
        if (command instanceof WriteRaw raw) {
            return Linax.addressIn(raw.field(), raw.offset(), raw.bytes());
        }
        return command instanceof Write write && write.parameter().equals(Parameters.ADDRESS.name())
                ? (Integer) write.value()
                : null;
    }

    @Override
    protected Mask mask() {
        return new PasswordMask();
    }

    @Override
    protected void configure() {
        if (!pollForConsumers(poll)) {
            last = null;
        }
    }

    @Override
    protected Consumer<Line> probe() {
        return dialogue::selfTest;
    }

    @Override
    protected String silenceAdvice() {
        return "A recorder does not answer a telegram with the wrong parity, which is a setting of its own.";
    }

    private static void checkBroadcast(LinaxCommand command, @Nullable Integer newAddress) {
        if (command instanceof LinaxQuery || command instanceof Restore) {
            throw new IllegalArgumentException(
                    Names.of(command.getClass()) + " needs an answer, which a broadcast does not get");
        } else if (newAddress != null) {
            throw new IllegalArgumentException("a broadcast would give all recorders the same address");
        }
    }

    private Task backup(boolean withPassword) {
        Readout readout = new Readout(Parameters.all().stream()
                .filter(parameter -> parameter.isSetting() && (withPassword || !parameter.isSecret())));
        return new Task() {
            @Override
            public String name() {
                return "backup";
            }

            @Override
            public @Nullable Result step(Line line) {
                return readout.step(dialogue, line) ? Result.answer(Backup.of(readout.memory())) : null;
            }
        };
    }

    private Object ask(Line line, LinaxQuery query) {
        if (query instanceof SelfTest) {
            return new SelfTest.Report(dialogue.selfTest(line));
        } else if (query instanceof Identify) {
            return dialogue.identify(line);
        } else if (query instanceof Read read) {
            return new Read.Reading(read.parameter(), dialogue.read(line, Parameters.named(read.parameter())));
        } else if (query instanceof ReadRaw raw) {
            return new ReadRaw.Data(
                    raw.field(), raw.offset(), dialogue.read(line, raw.field(), raw.offset(), raw.count()));
        } else if (query instanceof PrinterQueue) {
            return new PrinterQueue.Length(dialogue.printerQueue(line));
        }
        return query instanceof ReadClock ? time(line) : values(line);
    }

    private Result change(Line line, LinaxCommand command) {
        if (command instanceof WriteRaw raw) {
            return dialogue.write(line, raw.field(), raw.offset(), raw.bytes(), "the data");
        } else if (command instanceof SetClock set) {
            LocalDateTime time =
                    Objects.requireNonNullElseGet(set.time(), () -> LocalDateTime.now(ZoneId.systemDefault()));
            return dialogue.write(line, Linax.CLOCK, 0, new ReadClock.Time(time).bytes(), "the time");
        }
        return dialogue.write(line, (Write) command);
    }

    private ReadClock.Time time(Line line) {
        try {
            return ReadClock.Time.of(dialogue.read(line, Linax.CLOCK, 0, Parameters.sizeOf(Linax.CLOCK)));
        } catch (DateTimeException e) {
            throw new DeviceRefusedException(
                    line.incident(), "the clock holds no valid time (" + e.getMessage() + ")", "Send setClock.", false);
        }
    }

    private Values values(Line line) {
        return Values.of(dialogue.read(line, Linax.STATUS, 0, Parameters.sizeOf(Linax.STATUS)));
    }

    private void poll(Line line) {
        if (!device.consumersHaveRoom()) {
            return;
        }
        Values now = values(line);
        Values before = last;
        last = now;
        device.emit(now);
        List<String> alarms = before == null ? List.of() : before.alarms();
        if (!alarms.equals(now.alarms())) {
            device.emit(Alarm.between(alarms, now.alarms()));
        }
        if (before != null && !before.inputs().equals(now.inputs())) {
            device.emit(new InputsChanged(now.inputs()));
        }
        if (before != null && !before.outputs().equals(now.outputs())) {
            device.emit(new OutputsChanged(now.outputs()));
        }
    }
}
