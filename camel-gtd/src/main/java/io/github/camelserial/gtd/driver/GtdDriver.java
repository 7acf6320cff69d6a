package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.keep.Keeper;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.GtdFraming;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with a display. */
@Internal
public final class GtdDriver extends LayeredDriver<GtdCommand, Screen> {
    private final PageTurner pages = new PageTurner();

    public GtdDriver(Device device) {
        super(device, GtdSettings.DEFAULTS);
    }

    @Override
    protected DeviceModel<GtdCommand, Screen> model(Settings settings, int size) {
        return new ScreenModel(pages.turn());
    }

    @Override
    protected Deadline runUpkeep() {
        if (pages.advance(keeper(null), now())) {
            remodel();
        }
        return super.runUpkeep().or(pages.due(keeper(null), now()));
    }

    /** A cover takes the whole screen, so a command for the layer under it is only noted. */
    @Override
    public Task task(GtdCommand command, Settings settings) {
        Bytes bytes = command.encode(characters(settings));
        Task sending = command(command, line -> converse(line, command, bytes));
        return new Task() {
            @Override
            public String name() {
                return sending.name();
            }

            @Override
            public boolean repeatable() {
                return sending.repeatable();
            }

            @Override
            public @Nullable Result step(Line line) {
                if (ScreenModel.edits(command) && keeper(null).wanted().hasCovers()) {
                    keeper(null).carriedOut(command);
                    return Result.COVERED;
                }
                return sending.step(line);
            }
        };
    }

    /** A text may have been kept under another {@code charset} than the present one. */
    @Override
    protected Result transmit(Line line, GtdCommand telegram) {
        CharacterSet characters = characters(line.settings());
        GtdCommand fitted = telegram.mapText(text -> characters.fit(text, Unmappable.REPLACE));
        return converse(line, fitted, fitted.encode(characters));
    }

    /** A command ends the keeping, so what it leaves standing is put right first: a cover that has gone may still show. */
    @Override
    protected @Nullable Consumer<Line> preparation(boolean writing, @Nullable Addressed<GtdCommand> next) {
        if (next == null || !ScreenModel.edits(next.command()) || next.command() instanceof Clear) {
            return null;
        }
        Keeper<GtdCommand, Screen> keeper = keeper(null);
        List<GtdCommand> arrears = presentModel().plan(keeper.confirmed(), keeper.picture(), true).stream()
                .filter(telegram -> !(telegram instanceof Fields && next.command() instanceof Fields))
                .toList();
        return arrears.isEmpty() ? null : line -> arrears.forEach(telegram -> restore(line, telegram));
    }

    /**
     * The display has no harmless question, but a block that it should show anyway is one. A kept text without a block
     * cannot tell whether the display is back, so it gets the benefit of the doubt.
     */
    @Override
    protected @Nullable Consumer<Line> probe() {
        List<GtdCommand> text = ScreenModel.kept(keeper(null).picture());
        if (text.isEmpty()) {
            return null;
        } else if (text.get(text.size() - 1) instanceof Fields block) {
            return line -> restore(line, block);
        }
        return kept().isAway() ? line -> kept().expectNoAnswer() : null;
    }

    @Override
    protected String silenceAdvice() {
        return "The display must run the program GTDcommand.";
    }

    private void restore(Line line, GtdCommand telegram) {
        try {
            transmit(line, telegram);
        } catch (RuntimeException e) {
            revise(known -> presentModel().perhapsAfter(known, telegram, false));
            throw e;
        }
        revise(known -> known.after(telegram));
    }

    private static Result converse(Line line, GtdCommand command, Bytes bytes) {
        line.send(bytes);
        if (!command.acknowledged()) {
            return Result.SENT;
        }
        line.awaitLast(GtdFraming.ANSWERS);
        return Result.ACKNOWLEDGED;
    }

    private static CharacterSet characters(Settings settings) {
        return CharacterSet.of(Charset.forName(settings.get(GtdSettings.CHARSET)));
    }
}
