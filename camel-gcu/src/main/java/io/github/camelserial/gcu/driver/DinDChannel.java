package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.Nibbles;

/** Link D: the host calls or polls one station of a bus, or all of them at once. */
final class DinDChannel implements GcuLink.Channel {
    private final GcuLink.Peer peer;

    DinDChannel(GcuLink.Peer peer) {
        this.peer = peer;
    }

    @Override
    public Outcome send(Line line, Bytes payload) {
        DinExchange exchange = new DinExchange(line, Din.D);
        if (!peer.id().isBroadcast()) {
            return exchange.deliver(call(exchange, Din.SEND), payload);
        }
        line.send(new DinFrame.Call(Din.SEND).bytes());
        Nibbles.blocks(payload).forEach(block -> line.send(block.bytes()));
        line.reply(new DinFrame.End().bytes());
        return Outcome.SENT;
    }

    @Override
    public boolean fetch(Line line) {
        DinExchange exchange = new DinExchange(line, Din.D);
        if (call(exchange, Din.POLL) instanceof DinFrame.Ready) {
            exchange.receive(peer::received);
            return true;
        }
        exchange.end();
        return false;
    }

    private DinFrame call(DinExchange exchange, int base) {
        int station = base + peer.id().address();
        return exchange.call(new DinFrame.Call(station), new DinFrame.Ready(station), new DinFrame.Refusal(station));
    }
}
