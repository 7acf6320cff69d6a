package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.keep.KeepingDriver;
import io.github.camelserial.common.keep.Validity;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Call;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.ShowSerialNumber;
import io.github.camelserial.meandr.protocol.Status;
import io.github.camelserial.meandr.protocol.Text;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the conversations with one display, or with all of them as the broadcast, and keeps its cells right. */
@Internal
public final class MeandrDriver extends KeepingDriver<MeandrCommand, CellValue> {
    private static final Logger LOG = LoggerFactory.getLogger(MeandrDriver.class);

    /** The manual's least time between an answer and the next request. */
    private static final Duration PAUSE = Duration.ofMillis(5);

    private final int address;
    private final EepromLedger eeprom;
    private final CellKeeper cells = new CellKeeper();
    private final WearWatch wear = new WearWatch();
    private final Chore poll = chore("ping", this::ping);

    /** {@code eeprom} is shared by all displays on the bus. */
    public MeandrDriver(Device device, EepromLedger eeprom) {
        super(device, MeandrSettings.DEFAULTS);
        this.eeprom = eeprom;
        address = device.id().isBroadcast() ? Frame.BROADCAST : device.id().address();
    }

    @Override
    public Task task(MeandrCommand command, Settings settings) {
        Call call = new Call(address, command, settings.get(MeandrSettings.DIALECT));
        // Encoding it now refuses a bad command before any of its list is sent.
        call.request();
        return Task.of(command, line -> command instanceof Change change ? tell(line, change) : serve(line, call));
    }

    /** The work for a text body, which the {@link Typesetter} has made into a command for one cell. */
    public Task write(Change value, @Nullable Validity<CellValue> validity, Settings settings) {
        new Call(address, forOneCell(value), settings.get(MeandrSettings.DIALECT)).request();
        return state(new CellValue(value), validity, settings);
    }

    @Override
    protected void want(CellValue value, Settings settings) {
        cells.want(forOneCell(value.change()));
    }

    @Override
    protected boolean isRight(@Nullable CellValue value) {
        return cells.next(value == null ? null : value.change()) == null;
    }

    /** Only a route's own message may write the EEPROM; restoring and refreshing never do. */
    @Override
    protected Outcome mend(Line line, @Nullable CellValue value) {
        Change next = Objects.requireNonNull(cells.next(value == null ? null : value.change()));
        Change sent = value == null ? next.with(false, next.acknowledges()) : next;
        Outcome outcome;
        try {
            outcome = change(line, sent).outcome();
        } catch (DeviceRefusedException e) {
            if (!e.worthRepeating()) {
                cells.drop(next);
            }
            throw e;
        }
        cells.sent(sent, outcome);
        audience().forEach(display -> display.overhear(next, value != null));
        return outcome;
    }

    @Override
    protected void forget() {
        cells.forget();
    }

    @Override
    protected Duration usualRefresh() {
        return device.id().isBroadcast() ? Duration.ZERO : Duration.ofMinutes(1);
    }

    /** As a broadcast, a clear would blank every cell. */
    private Change forOneCell(Change value) {
        return value instanceof Clear && address == Frame.BROADCAST
                ? new Text(value.line(), value.column(), " ", value.persist(), value.acknowledge())
                : value;
    }

    private Result tell(Line line, Change change) {
        cells.doubt(change);
        try {
            Result result = change(line, change);
            adopt(change, result.outcome(), device.id().isBroadcast());
            audience().forEach(display -> display.overhear(change, true));
            return result;
        } finally {
            reconcile();
        }
    }

    private List<MeandrDriver> audience() {
        return audience(MeandrDriver.class);
    }

    /** A broadcast that no route has just asked for must not take the place of what a display was told since. */
    private void overhear(Change broadcast, boolean fromRoute) {
        if (fromRoute) {
            adopt(broadcast, Outcome.SENT, true);
        } else {
            cells.doubt(broadcast);
            reconcile();
        }
    }

    private void adopt(Change change, Outcome outcome, boolean broadcast) {
        if (broadcast && change instanceof Clear) {
            cells.dropValues();
            releaseAll();
            return;
        }
        cells.sent(change, outcome);
        if (!(change instanceof Brightness)) {
            release(new CellValue(change));
        }
    }

    @Override
    protected void configure() {
        super.configure();
        pollForConsumers(poll);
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
        // The serial number stays up until it has been read, and an old address no longer leads to the display.
        if (call.command() instanceof ShowSerialNumber || call.command() instanceof SetAddress) {
            boolean all = call.command() instanceof ShowSerialNumber;
            Stream.concat(Stream.of(this), all ? audience().stream() : Stream.empty())
                    .forEach(display -> {
                        display.cells.dropValues();
                        display.releaseAll();
                    });
        }
        if (call.command().service()) {
            eeprom.forget(call.address());
        }
        if (call.command() instanceof SetAddress set) {
            eeprom.forget(set.newAddress());
        }
        return converse(line, call);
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
