package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;

/** Makes records of payloads. */
@Internal
public final class GcuDecoder {
    private GcuDecoder() {}

    /** A host's telegram; an {@link IllegalArgumentException} says why the payload is none. */
    public static GcuCommand command(Bytes payload) {
        ByteReader in = new ByteReader(payload);
        int code = code(in);
        GcuCommand command = switch (code) {
            case Configure.CODE -> Configure.read(in);
            case ConfigureInputs.CODE -> ConfigureInputs.read(in);
            case Rolling.CODE -> new Rolling(in.u8() != 0);
            case Text.CODE -> Text.read(in);
            case Field.CODE -> Field.read(in);
            case InsertLine.CODE -> new InsertLine(afterBoard(in).u8(), in.u8());
            case RemoveLine.CODE -> new RemoveLine(afterBoard(in).u8(), in.u8());
            case ClearLine.CODE -> new ClearLine(afterBoard(in).u8(), in.u8());
            case ShowPages.CODE -> ShowPages.read(afterBoard(in));
            case CopyPage.CODE -> new CopyPage(afterBoard(in).u8(), in.u8());
            case Reset.CODE -> new Reset();
            case TestMode.CODE -> new TestMode(in.u8() != 0);
            case SyncBlink.CODE -> new SyncBlink();
            case ReadDefectiveLines.CODE -> new ReadDefectiveLines();
            case ReadConfiguration.CODE -> new ReadConfiguration();
            case SetClock.CODE -> SetClock.read(in);
            case ReadText.CODE -> new ReadText(afterBoard(in).u8(), in.u8(), in.u16(), in.u8());
            case ConfigureClock.CODE -> ConfigureClock.read(in);
            case SetOutputs.CODE -> SetOutputs.read(in);
            case ReadInputs.CODE -> new ReadInputs(in.u8());
            case SetGroup.CODE -> new SetGroup(in.u8());
            case SetBroadcastCounter.CODE -> new SetBroadcastCounter(in.u8());
            case ReadBroadcastCounter.CODE -> new ReadBroadcastCounter();
            case KeepAlive.CODE -> new KeepAlive();
            default -> throw unknown(code);
        };
        in.end();
        return command;
    }

    /** Like {@link #command(Bytes)}, passing over the group byte if the payload is {@code grouped}. */
    public static GcuCommand command(Bytes payload, boolean grouped) {
        return command(payload.slice(grouped ? Math.min(1, payload.length()) : 0));
    }

    /** A sign's telegram, which is an {@link UnknownTelegram} if it is not laid out as the manual says. */
    public static GcuEvent event(Bytes payload) {
        try {
            ByteReader in = new ByteReader(payload);
            GcuEvent event = event(code(in), in);
            in.end();
            return event;
        } catch (IllegalArgumentException e) {
            return new UnknownTelegram(payload);
        }
    }

    private static GcuEvent event(int code, ByteReader in) {
        return switch (code) {
            case Configuration.CODE -> new Configuration(Layout.read(in), Telegrams.halfSeconds(in.u16()));
            case SignError.CODE -> new SignError(in.u8(), in.u8());
            case DefectiveLines.CODE -> new DefectiveLines(in.rest().toList());
            case InputsChanged.CODE -> new InputsChanged(in.u8(), in.u8(), in.u8());
            case LinesChanged.CODE -> LinesChanged.read(in);
            case Restarted.CODE -> new Restarted(Layout.read(in), Telegrams.halfSeconds(in.u16()));
            case TextOverflow.CODE -> new TextOverflow(afterBoard(in).u8(), in.u8(), in.u8(), in.u16(), in.u16());
            case BroadcastCounter.CODE -> new BroadcastCounter(in.u8());
            case CurrentText.CODE -> CurrentText.of(Field.read(in));
            case Inputs.CODE -> new Inputs(in.u8(), in.u8());
            default -> throw unknown(code);
        };
    }

    private static int code(ByteReader in) {
        int code = in.u8();
        Check.range("the subcode", in.u8(), 0, 0);
        return code;
    }

    private static ByteReader afterBoard(ByteReader in) {
        in.u8();
        return in;
    }

    private static IllegalArgumentException unknown(int code) {
        return new IllegalArgumentException("unknown telegram code " + Bytes.of(code));
    }
}
