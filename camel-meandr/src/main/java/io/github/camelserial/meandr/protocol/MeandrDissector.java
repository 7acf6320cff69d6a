package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.message.Names;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Names the traffic of MEANDR displays.
 *
 * @param dialect their service codes
 */
@Internal
public record MeandrDissector(Dialect dialect) implements Dissector<Frame> {
    /** Command, status, line, column, offset and count. */
    private static final int SETTINGS_HEADER = 7;

    @Override
    public Framing<Frame> framing(boolean fromHost) {
        return Frame.ANY;
    }

    @Override
    public Meaning explain(Frame frame, boolean fromHost) {
        if (frame.to() != Frame.MASTER && !isAnswerInRequestOrder(frame)) {
            return Meaning.of(
                    true, frame.to() > Meandr.LAST_ADDRESS ? null : frame.to(), MeandrDecoder.command(frame, dialect));
        }
        int address = frame.to() == Frame.MASTER ? frame.from() : frame.to();
        ByteReader in = new ByteReader(frame.body());
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("command", in.bytes(1));
        int status = in.u8();
        fields.put(
                "status",
                Status.of(status).map(Names::of).orElse(Bytes.of(status).toString()));
        if (in.remaining() >= 2) {
            fields.put("line", in.u8());
            fields.put("column", in.u8());
        }
        if (frame.code() == ReadSettings.CODE && frame.body().length() > SETTINGS_HEADER) {
            fields.put("offset", in.u16());
            fields.put("data", in.bytes(in.u8()).toList());
        }
        return new Meaning(false, address, status == Status.OK.code() ? "answer" : "refusal", fields);
    }

    /** No request about settings has four bytes, and none has line 0, where an answer has its status. */
    private boolean isAnswerInRequestOrder(Frame frame) {
        int code = dialect.translate(frame.code());
        Bytes body = frame.body();
        return (code == ReadSettings.CODE || code == WriteSettings.CODE)
                && body.length() >= 4
                && (body.length() == 4 || body.get(1) == Status.OK.code());
    }
}
