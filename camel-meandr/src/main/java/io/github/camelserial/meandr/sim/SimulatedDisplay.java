package io.github.camelserial.meandr.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.meandr.protocol.BadRequestException;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.BySerialNumber;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.FactoryReset;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.Glyphs;
import io.github.camelserial.meandr.protocol.Meandr;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.MeandrDecoder;
import io.github.camelserial.meandr.protocol.ReadSettings;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.ShowSerialNumber;
import io.github.camelserial.meandr.protocol.Status;
import io.github.camelserial.meandr.protocol.WriteSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A display that follows the manual. It has whatever cells it is sent, each as wide as its longest value. */
public final class SimulatedDisplay extends SimulatedDevice {
    /** The width of the cells in the manual's examples. */
    public static final int DEFAULT_DIGITS = 3;

    /** After this much silence, an unfinished frame is given up. */
    private static final Duration GAP = Duration.ofMillis(400);

    /** The settings of the manual's example, from offset 0. All others are 0. */
    private static final Bytes FACTORY_SETTINGS = Bytes.hex("00 00 00 00 00 00 00 00 00 04 04 87 00 0f");

    /** Command, line and column. */
    private static final int REQUEST_HEADER = 3;

    private final String serialNumber;
    private final Dialect dialect;
    private final Panel panel;
    private final Map<Integer, Integer> changedSettings = new HashMap<>();
    private final Deque<Integer> refusals = new ArrayDeque<>();
    private final FrameBuffer frames = new FrameBuffer(new FrameBuffer.Observer() {
        @Override
        public void corrupt(Bytes bytes, String reason) {
            refuse(Frame.unchecked(bytes), Status.BAD_CHECKSUM.code());
        }
    });
    private int address;
    private int eepromWrites;
    private Instant lastByte = Instant.EPOCH;
    private @Nullable Instant spellingSince;

    /** A display of three digits. */
    public SimulatedDisplay(int address) {
        this(address, DEFAULT_DIGITS, Dialect.EXAMPLES);
    }

    /** A display whose serial number is its address in four digits, then {@code 1850}. */
    public SimulatedDisplay(int address, int digits, Dialect dialect) {
        this(address, digits, dialect, String.format(Locale.ROOT, "%04d1850", address));
    }

    public SimulatedDisplay(int address, int digits, Dialect dialect, String serialNumber) {
        super("meandr " + address);
        this.address = Check.range("address", address, 1, Meandr.LAST_ADDRESS);
        this.serialNumber = Meandr.checkSerialNumber(serialNumber);
        this.dialect = dialect;
        panel = new Panel(Check.range("digits", digits, 1, Meandr.MOST_DIGITS));
    }

    /** The present address. The name keeps the first. */
    public synchronized int address() {
        return address;
    }

    public String serialNumber() {
        return serialNumber;
    }

    /** What the first cell reads as. */
    public String shown() {
        return cell(1, 1).text();
    }

    /** A cell as it looks now. */
    public synchronized Cell cell(int line, int column) {
        return look(panel.cell(line, column));
    }

    /** The first cell and all that have been written, line by line, as they look now. */
    public synchronized List<Cell> cells() {
        return panel.cells().stream().map(this::look).toList();
    }

    /** How many commands have written the EEPROM. */
    public synchronized int eepromWrites() {
        return eepromWrites;
    }

    /** That many bytes of the settings. */
    public synchronized Bytes settings(int offset, int count) {
        return Bytes.of(IntStream.range(offset, offset + count)
                .map(i -> changedSettings.getOrDefault(i, i < FACTORY_SETTINGS.length() ? FACTORY_SETTINGS.get(i) : 0))
                .toArray());
    }

    /** Has one more request to its address refused with that status byte, and not carried out. */
    public synchronized void refuseNext(int status) {
        refusals.add(Check.range("status", status, 1, 0xFF));
    }

    @Override
    protected void onBytes(Bytes bytes) {
        Instant now = clock().instant();
        if (now.isAfter(lastByte.plus(GAP))) {
            frames.clear();
        }
        lastByte = now;
        frames.add(bytes);
        for (Frame frame = frames.next(Frame.ANY); frame != null; frame = frames.next(Frame.ANY)) {
            if (frame.to() == address && !refusals.isEmpty()) {
                refuse(frame, refusals.remove());
            } else if (frame.to() == address || frame.to() > Meandr.LAST_ADDRESS) {
                take(frame);
            }
        }
    }

    @Override
    protected void onPowerUp() {
        frames.clear();
        spellingSince = null;
        panel.powerUp();
    }

    @Override
    protected List<String> draw() {
        return Drawing.of(cells());
    }

    private void take(Frame frame) {
        MeandrCommand command;
        try {
            command = MeandrDecoder.command(frame, dialect);
        } catch (BadRequestException e) {
            refuse(frame, e.status().code());
            return;
        }
        String named = command instanceof BySerialNumber by ? by.serialNumber() : null;
        if (named == null ? frame.to() != Frame.BY_SERIAL_NUMBER : named.equals(serialNumber)) {
            execute(command, frame);
            Bytes data = command instanceof ReadSettings read
                    ? read.arguments().concat(settings(read.offset(), read.count()))
                    : Bytes.EMPTY;
            answer(frame, Status.OK.code(), data, command instanceof ReadSettings || command instanceof WriteSettings);
        }
    }

    private void execute(MeandrCommand command, Frame frame) {
        if (command instanceof Change change) {
            boolean everywhere = frame.body().length() < REQUEST_HEADER;
            panel.change(change, everywhere ? Bytes.EMPTY : frame.body().slice(REQUEST_HEADER), everywhere);
            spellingSince = change instanceof Brightness ? spellingSince : null;
        } else if (command instanceof ShowSerialNumber) {
            spellingSince = clock().instant();
        } else if (command instanceof SetAddress set) {
            address = set.newAddress();
        } else if (command instanceof FactoryReset) {
            changedSettings.clear();
        } else if (command instanceof WriteSettings write) {
            IntStream.range(0, write.data().length())
                    .forEach(i ->
                            changedSettings.put(write.offset() + i, write.data().get(i)));
        }
        if (command.service() || (command instanceof Change change && change.persists())) {
            eepromWrites++;
        }
    }

    private void refuse(Frame request, int status) {
        if (request.to() == address) {
            answer(request, status, Bytes.EMPTY, false);
        }
    }

    private void answer(Frame request, int status, Bytes data, boolean inRequestOrder) {
        if (request.to() != Frame.BROADCAST && !MeandrDecoder.isSilent(request.code())) {
            Bytes cell = request.body().concat(Bytes.of(0, 0)).slice(1, REQUEST_HEADER);
            Bytes body = Bytes.of(request.code(), status).concat(cell).concat(data);
            send((inRequestOrder ? new Frame(address, Frame.MASTER, body) : new Frame(Frame.MASTER, address, body))
                    .bytes());
        }
    }

    /** The serial number shows in the first cell's last digit, a character a second, with a point behind year and week. */
    private Cell look(Cell cell) {
        if (isPowered() && spellingSince == null) {
            return cell;
        } else if (!isPowered() || spellingSince == null || cell.line() != 1 || cell.column() != 1) {
            return cell.showing("", Bytes.EMPTY);
        }
        Bytes round = Glyphs.segments("_" + serialNumber.substring(0, 6) + "." + serialNumber.substring(6) + ".");
        int step =
                Math.floorMod(Duration.between(spellingSince, clock().instant()).toSeconds(), round.length());
        Bytes digit = round.slice(step, step + 1);
        return cell.showing(Glyphs.readSegments(digit), digit);
    }
}
