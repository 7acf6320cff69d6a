package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import java.util.Set;

/** Makes commands of a host's frames. */
@Internal
public final class MeandrDecoder {
    private static final int VARIANT = Meandr.NO_EEPROM | Meandr.NO_ANSWER;
    private static final int SERIAL_BYTES = 4;

    private MeandrDecoder() {}

    /** The command; a {@link BadRequestException} says why the frame holds none. */
    public static MeandrCommand command(Frame frame, Dialect dialect) {
        int code = dialect.translate(frame.code());
        if (frame.from() != Frame.MASTER) {
            throw new BadRequestException(Status.WRONG_MASTER, "the sender is " + frame.from() + ", not the master");
        }
        boolean clearsAll = frame.to() == Frame.BROADCAST
                && (code & ~VARIANT) == Clear.CODE
                && frame.body().length() == 1;
        Bytes rest = clearsAll ? Bytes.of(1, 1) : frame.body().slice(1);
        if (!fits(code, rest.length() - 2, rest)) {
            throw new BadRequestException(
                    Status.WRONG_LENGTH,
                    "command " + Bytes.of(frame.code()) + " cannot have "
                            + frame.body().length() + " bytes");
        }
        ByteReader in = new ByteReader(rest);
        try {
            return isChange(code) ? change(code, in.u8(), in.u8(), in) : other(code, in.u8(), in.u8(), in);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(Status.BAD_VALUE, e.getMessage());
        }
    }

    /** Whether a request with this command byte is one that no display answers. */
    public static boolean isSilent(int code) {
        return isChange(code) && (code & Meandr.NO_ANSWER) != 0;
    }

    private static boolean isChange(int code) {
        return Set.of(Text.CODE, Clear.CODE, Segments.CODE, Brightness.CODE).contains(code & ~VARIANT);
    }

    private static boolean fits(int code, int arguments, Bytes rest) {
        return switch (isChange(code) ? code & ~VARIANT : code) {
            case Ping.CODE, Clear.CODE, ShowSerialNumber.CODE, FactoryReset.CODE -> arguments == 0;
            case Text.CODE, Segments.CODE -> arguments > 0;
            case Brightness.CODE, SetAddress.CODE -> arguments == 1;
            case ReadAddress.CODE, FactoryReset.CODE_BY_SERIAL_NUMBER -> arguments == SERIAL_BYTES;
            case SetAddress.CODE_BY_SERIAL_NUMBER -> arguments == SERIAL_BYTES + 1;
            case ReadSettings.CODE -> arguments == 3;
            case WriteSettings.CODE -> arguments >= 3 && arguments == 3 + rest.get(4);
            default -> throw new BadRequestException(Status.UNKNOWN_COMMAND, "unknown command " + Bytes.of(code));
        };
    }

    private static Change change(int code, int line, int column, ByteReader in) {
        Change change = switch (code & ~VARIANT) {
            case Text.CODE -> new Text(line, column, Glyphs.readCharacters(Meandr.reverse(in.rest())));
            case Segments.CODE -> new Segments(line, column, Meandr.reverse(in.rest()));
            case Brightness.CODE -> new Brightness(line, column, in.u8());
            default -> new Clear(line, column);
        };
        return change.with((code & Meandr.NO_EEPROM) == 0, (code & Meandr.NO_ANSWER) == 0);
    }

    private static MeandrCommand other(int code, int line, int column, ByteReader in) {
        return switch (code) {
            case ShowSerialNumber.CODE -> new ShowSerialNumber(line, column);
            case ReadAddress.CODE -> new ReadAddress(line, column, serialNumber(in));
            case SetAddress.CODE -> new SetAddress(line, column, null, in.u8());
            case SetAddress.CODE_BY_SERIAL_NUMBER -> new SetAddress(line, column, serialNumber(in), in.u8());
            case FactoryReset.CODE -> new FactoryReset(line, column, null);
            case FactoryReset.CODE_BY_SERIAL_NUMBER -> new FactoryReset(line, column, serialNumber(in));
            case ReadSettings.CODE -> new ReadSettings(line, column, in.u16(), in.u8());
            case WriteSettings.CODE -> new WriteSettings(line, column, in.u16(), in.bytes(in.u8()));
            default -> new Ping(line, column);
        };
    }

    private static String serialNumber(ByteReader in) {
        return in.bytes(SERIAL_BYTES).toString();
    }
}
