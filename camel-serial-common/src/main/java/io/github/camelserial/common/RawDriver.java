package io.github.camelserial.common;

import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Sends a frame and perhaps awaits one, for a device of which nothing more is known. */
final class RawDriver extends Driver<RawDriver.Request> {
    static final Settings DEFAULTS =
            Settings.NONE.with(Setting.TIMEOUT, Duration.ofSeconds(1)).with(Setting.RETRIES, 2);

    /** A whole frame, and what finds its answer if it has one. {@code gap} is the silence ahead of it. */
    record Request(Bytes frame, @Nullable Framing<Bytes> answer, boolean repeatable, Duration gap) implements Command {}

    RawDriver(Device device) {
        super(device, DEFAULTS);
    }

    @Override
    public Task task(Request request, Settings settings) {
        return Task.of(request, line -> {
            line.send(request.frame(), request.gap());
            Framing<Bytes> answer = request.answer();
            return answer == null ? Result.SENT : Result.answer(line.awaitLast(answer));
        });
    }

    /** Modbus, for one, confirms a write with a copy of it. */
    @Override
    protected boolean answersMayRepeatRequest() {
        return true;
    }
}
