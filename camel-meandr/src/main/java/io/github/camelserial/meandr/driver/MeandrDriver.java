package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.meandr.protocol.Call;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.DisplayAddress;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.Ping;
import io.github.camelserial.meandr.protocol.ReadAddress;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.Status;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the conversations with one display, or with all of them as the broadcast. */
@Internal
public final class MeandrDriver extends LayeredDriver<MeandrCommand, Confirmed> {
    private static final Logger LOG = LoggerFactory.getLogger(MeandrDriver.class);

    /** The manual's least time between an answer and the next request. */
    private static final Duration PAUSE = Duration.ofMillis(5);

    /** One lost answer must not make an address seem free. */
    private static final int CALLS = 2;

    private final int address;
    private final EepromContents eeprom;
    private final WearWatch wear = new WearWatch();
    private final Chore poll = chore("ping", this::ping);

    /** {@code eeprom} is shared by all displays on the bus. */
    public MeandrDriver(Device device, EepromContents eeprom) {
        super(device, MeandrSettings.DEFAULTS);
        this.eeprom = eeprom;
        address = device.id().isBroadcast() ? Frame.BROADCAST : device.id().address();
    }

    @Override
    protected DisplayModel model(Settings settings, int size) {
        return new DisplayModel(
                device.id().isBroadcast(), !Boolean.FALSE.equals(settings.find(MeandrSettings.ACKNOWLEDGE)));
    }

    @Override
    public Task task(MeandrCommand command, Settings settings) {
        Call call = new Call(address, command, settings.get(MeandrSettings.DIALECT));
        // Encoding it now refuses a bad command before any of its list is sent.
        call.request();
        return command(command, line -> command instanceof Change change ? change(line, change) : serve(line, call));
    }

    @Override
    protected Result transmit(Line line, MeandrCommand telegram) {
        return write(line, (Change) telegram, false);
    }

    /** Only a route's own message may write the EEPROM; restoring and refreshing never do. */
    @Override
    protected Result transmit(
            Line line,
            MeandrCommand telegram,
            Wanted<MeandrCommand> wanted,
            @Nullable Update<MeandrCommand> statement) {
        return write(line, (Change) telegram, statement != null && statement.persist());
    }

    private Result write(Line line, Change change, boolean persist) {
        // A value that was stated to all must not ask a display for an answer that it cannot give.
        boolean answers = !Boolean.FALSE.equals(line.settings().find(MeandrSettings.ACKNOWLEDGE));
        return change(line, change.with(persist, answers && change.acknowledges()));
    }

    /** A value that shows already is sent again if the EEPROM is to have it and may lack it. */
    @Override
    protected Confirmed beforeStating(Confirmed confirmed, Update<MeandrCommand> update) {
        Confirmed.Sent shown = confirmed.changes().get(DisplayModel.cellOf(update));
        return update.persist() && shown != null && !eeprom.holds(address, shown.change())
                ? confirmed.without(DisplayModel.cellOf(update)::equals)
                : super.beforeStating(confirmed, update);
    }

    @Override
    protected void configure() {
        super.configure();
        pollForConsumers(poll);
    }

    /** Another display may take this one's place. */
    @Override
    protected void forgotten() {
        eeprom.forget(address);
    }

    @Override
    protected Consumer<Line> probe() {
        return this::ping;
    }

    @Override
    protected String silenceAdvice() {
        return "A display may not answer for a line or column that it lacks. If its address is in doubt, as after"
                + " setAddress, send showSerialNumber to all and then readAddress.";
    }

    /** Any answer shows that the display is there, even a refusal. */
    private void ping(Line line) {
        Call call = call(line, line.settings().get(MeandrSettings.PING));
        line.send(call.request().bytes(), PAUSE);
        line.await(Frame.ANSWERS, call::isAnsweredBy);
    }

    private Result change(Line line, Change wanted) {
        Change change = eeprom.spare(address, wanted);
        if (!change.persists()) {
            return converse(line, call(line, change));
        }
        eeprom.writing(address, change);
        wear.wrote(change.line(), change.column(), System.nanoTime()).ifPresent(this::warnOfWear);
        Result result = converse(line, call(line, change));
        eeprom.written(address, change);
        return result;
    }

    private Result serve(Line line, Call call) {
        if (call.command().service()) {
            eeprom.forget(call.address());
        }
        if (call.command() instanceof SetAddress set) {
            checkFree(line, set);
            eeprom.forget(set.newAddress());
        }
        return converse(line, call);
    }

    /** Two displays at one address would answer at once. One that has it already may be the one that is meant. */
    private void checkFree(Line line, SetAddress set) {
        Dialect dialect = line.settings().get(MeandrSettings.DIALECT);
        Call ping = new Call(set.newAddress(), new Ping(set.line(), set.column()), dialect);
        String serialNumber = set.serialNumber();
        if ((serialNumber == null && set.newAddress() == address)
                || IntStream.range(0, CALLS).noneMatch(call -> isAnswered(line, ping))) {
            line.nothingDelivered();
            return;
        }
        Object present = serialNumber == null
                ? null
                : converse(line, call(line, new ReadAddress(set.line(), set.column(), serialNumber)))
                        .reply();
        if (!new DisplayAddress(set.newAddress()).equals(present)) {
            throw new DeviceRefusedException(
                    line.incident(),
                    "the address was not changed: another display has address " + set.newAddress(),
                    "Choose another.",
                    false);
        }
    }

    private static boolean isAnswered(Line line, Call call) {
        line.send(call.request().bytes(), PAUSE);
        return line.listen(Frame.ANSWERS, call::isAnsweredBy, line.settings().get(Setting.TIMEOUT)) != null;
    }

    private static Result converse(Line line, Call call) {
        line.send(call.request().bytes(), PAUSE);
        if (!call.expectsAnswer()) {
            return Result.SENT;
        }
        Frame answer = line.await(Frame.ANSWERS, call::isAnsweredBy);
        int status = answer.body().get(1);
        if (status != Status.OK.code()) {
            throw Refusals.of(line.incident(), status);
        }
        return new Result(Outcome.ACKNOWLEDGED, call.reply(answer));
    }

    private Call call(Line line, MeandrCommand command) {
        return new Call(address, command, line.settings().get(MeandrSettings.DIALECT));
    }

    private void warnOfWear(Duration lifetime) {
        LOG.warn(
                "{} on bus {} is written with persist=true so often that its EEPROM, which lasts about {} writes, would"
                        + " wear out within {} day(s). Persist only what must survive a power cut",
                device.id(),
                device.bus(),
                WearWatch.LIFETIME_WRITES,
                lifetime.toDays() + 1);
    }
}
