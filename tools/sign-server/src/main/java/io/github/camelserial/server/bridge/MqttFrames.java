package io.github.camelserial.server.bridge;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import java.util.List;

/**
 * Cuts the bytes from a broker into packets that Netty's decoder can read. That decoder gives up the connection on a packet
 * that is too long or odd, and the broker would deliver the same packet again for ever.
 */
final class MqttFrames extends ByteToMessageDecoder {

    /** Room for the longest topic, response topic and correlation data, and for enough of a body to refuse it. */
    static final int LONGEST = 1 << 20;

    private static final int CONNACK = 2;
    private static final int PUBLISH = 3;
    private static final int QOS_BITS = 6;

    private final boolean version5;
    private int surplus;

    MqttFrames(boolean version5) {
        this.version5 = version5;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int skipped = Math.min(surplus, in.readableBytes());
        surplus -= skipped;
        ByteBuf packet = in.skipBytes(skipped).duplicate();
        int first = packet.isReadable() ? packet.readUnsignedByte() : 0;
        int length = readLength(packet);
        if (length < 0 || packet.readableBytes() < Math.min(length, LONGEST)) {
            return;
        }
        ByteBuf content = packet.readSlice(Math.min(length, LONGEST));
        in.readerIndex(packet.readerIndex());
        surplus = length - content.readableBytes();
        if (first >> 4 == PUBLISH) {
            out.add(publish(first, content));
        } else if (first >> 4 == CONNACK && version5 && length == 2) {
            // A broker that has only MQTT 3.1.1 refuses in that version, without properties.
            out.add(Unpooled.wrappedBuffer(new byte[] {(byte) first, 3, content.getByte(0), content.getByte(1), 0}));
        } else {
            out.add(frame(first, content));
        }
    }

    /** A topic's wildcards become question marks. Properties that leave no room for the body are dropped, with the body. */
    private ByteBuf publish(int first, ByteBuf content) {
        int topicEnd = 2 + content.getUnsignedShort(0);
        for (int i = 2; i < topicEnd; i++) {
            if (content.getByte(i) == '#' || content.getByte(i) == '+') {
                content.setByte(i, '?');
            }
        }
        int headerEnd = topicEnd + ((first & QOS_BITS) == 0 ? 0 : 2);
        ByteBuf rest = content.duplicate().readerIndex(headerEnd);
        int properties = version5 ? readLength(rest) : 0;
        if (surplus > 0 && rest.readableBytes() - properties < Inbound.MOST_READ) {
            return frame(first, content.setZero(headerEnd, content.readableBytes() - headerEnd));
        }
        return frame(first, content);
    }

    private static ByteBuf frame(int first, ByteBuf content) {
        ByteBuf frame = content.alloc().heapBuffer(5 + content.readableBytes()).writeByte(first);
        int rest = content.readableBytes();
        do {
            frame.writeByte((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
            rest >>= 7;
        } while (rest > 0);
        return frame.writeBytes(content);
    }

    /** Reads MQTT's variable-length integer; -1 if it is not all there. */
    private static int readLength(ByteBuf in) {
        int length = 0;
        for (int shift = 0; in.isReadable(); shift += 7) {
            if (shift > 21) {
                throw new DecoderException("the broker does not speak MQTT");
            }
            int digit = in.readUnsignedByte();
            length |= (digit & 0x7F) << shift;
            if (digit < 0x80) {
                return length;
            }
        }
        return -1;
    }
}
