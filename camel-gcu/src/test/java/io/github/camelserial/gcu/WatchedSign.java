package io.github.camelserial.gcu;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A simulated sign, with a record of what it carried out and which of its reports the host acknowledged. */
final class WatchedSign implements SignLink {
    final SimulatedSign sign;
    final List<GcuCommand> applied = Collections.synchronizedList(new ArrayList<>());
    final Set<Bytes> acknowledged = ConcurrentHashMap.newKeySet();
    final Set<Bytes> consumed = ConcurrentHashMap.newKeySet();
    private final SignLink link = new Mis1SignLink();

    WatchedSign(int address) {
        sign = new SimulatedSign(address, 8, 192, this);
        sign.observe(applied::add);
    }

    @Override
    public void onPowerUp() {
        link.onPowerUp();
    }

    @Override
    public void onBytes(Bytes bytes, SignLink.Unit unit) {
        link.onBytes(bytes, new SignLink.Unit() {
            @Override
            public void delivered() {
                Bytes report = unit.waiting();
                if (report != null
                        && report.get(0) == new SignError(0, 0).payload().get(0)) {
                    acknowledged.add(report);
                }
                unit.delivered();
            }

            @Override
            public int address() {
                return unit.address();
            }

            @Override
            public boolean accept(Bytes payload, boolean broadcast) {
                return unit.accept(payload, broadcast);
            }

            @Override
            public Bytes waiting() {
                return unit.waiting();
            }

            @Override
            public void send(Bytes frame) {
                unit.send(frame);
            }

            @Override
            public void after(Duration delay, Runnable action) {
                unit.after(delay, action);
            }
        });
    }
}
