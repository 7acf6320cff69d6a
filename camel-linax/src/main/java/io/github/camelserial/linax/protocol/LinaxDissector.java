package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Mask;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the traffic of recorders. It remembers the last request, since some answers make sense only with it. */
@Internal
public final class LinaxDissector implements Dissector<Frame> {
    private final boolean revealing;
    private @Nullable Frame asked;

    public LinaxDissector() {
        this(false);
    }

    private LinaxDissector(boolean revealing) {
        this.revealing = revealing;
    }

    @Override
    public Mask mask() {
        return revealing ? Mask.NONE : new PasswordMask();
    }

    @Override
    public Dissector<Frame> revealing() {
        return new LinaxDissector(true);
    }

    @Override
    public Framing<Frame> framing(boolean fromHost) {
        return Frame.FRAMING;
    }

    @Override
    public Meaning explain(Frame frame, boolean fromHost) {
        return explainDirected(frame, !isAnswer(frame, requestOf(frame)));
    }

    private @Nullable Frame requestOf(Frame answer) {
        return asked != null && asked.to() == answer.from() && asked.from() == answer.to() ? asked : null;
    }

    @Override
    public Meaning explainDirected(Frame frame, boolean fromHost) {
        if (!fromHost) {
            Frame request = requestOf(frame);
            asked = null;
            return answer(frame, request);
        }
        asked = frame;
        Integer address = frame.to() == Linax.BROADCAST ? null : frame.to();
        if (frame.start() == Frame.SD1) {
            return switch (frame.function()) {
                case Frame.SELF_TEST -> Meaning.of(true, address, new SelfTest());
                case Frame.IDENTIFY -> Meaning.of(true, address, new Identify());
                default -> throw new IllegalArgumentException("unknown function code " + Bytes.of(frame.function()));
            };
        } else if (frame.data().get(0) != Linax.PRINTER) {
            return new Meaning(true, address, frame.start() == Frame.SD3 ? "read" : "write", content(frame));
        }
        return Meaning.of(true, address, frame.start() == Frame.SD3 ? new PrinterQueue() : print(frame.data()));
    }

    private static boolean isAnswer(Frame frame, @Nullable Frame request) {
        return switch (frame.start()) {
            case Frame.SD1 -> frame.function() == Frame.ACCEPTED || frame.function() == Frame.REJECTED;
            case Frame.SD2 ->
                request != null
                        || frame.function() != Frame.WRITE
                        || frame.data().length() < Frame.HEADER;
            default -> false;
        };
    }

    private Meaning answer(Frame frame, @Nullable Frame request) {
        Bytes data = frame.data();
        if (frame.start() == Frame.SD3 || (frame.start() == Frame.SD1 && !isAnswer(frame, request))) {
            throw new IllegalArgumentException("a request, which no recorder sends; the adapter may echo");
        } else if (frame.start() == Frame.SD1) {
            return new Meaning(false, frame.from(), frame.function() == Frame.ACCEPTED ? "accepted" : "rejected", null);
        } else if ((request == null ? !Frame.isFieldData(data) : request.function() == Frame.IDENTIFY)
                && Identity.fits(data)) {
            return Meaning.of(false, frame.from(), Identity.of(data));
        } else if (data.length() < Frame.HEADER
                || (request != null && request.data().startsWith(Bytes.of(Linax.PRINTER)))) {
            return new Meaning(false, frame.from(), "queue", new PrinterQueue.Length(data.get(0)));
        }
        return new Meaning(false, frame.from(), "data", content(frame));
    }

    private static Print print(Bytes data) {
        ByteReader in = new ByteReader(data.slice(1));
        Stamp stamp = Stamp.of(in.u16()).orElseThrow(() -> new IllegalArgumentException("unknown stamp"));
        return new Print(Linax.CHARACTERS.decode(in.bytes(in.u8())).stripTrailing(), stamp);
    }

    private Map<String, Object> content(Frame frame) {
        ByteReader in = new ByteReader(frame.data());
        int field = in.u8();
        int offset = in.u16();
        int count = in.u8();
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("field", field);
        content.put("offset", offset);
        content.put("count", count);
        List<Parameter> covered = Parameters.inField(field).stream()
                .filter(parameter -> parameter.offset() >= offset && parameter.end() <= offset + count)
                .toList();
        if (frame.start() == Frame.SD3) {
            content.put("parameters", covered.stream().map(Parameter::name).toList());
        } else {
            Bytes data = in.bytes(count);
            boolean hidden = !revealing || data.startsWith(Bytes.of(Mask.HIDDEN, Mask.HIDDEN));
            for (Parameter parameter : covered) {
                Object value = parameter.within(data, offset);
                content.put(parameter.name(), hidden ? parameter.shown(value) : value);
            }
        }
        return content;
    }
}
