package io.github.camelserial.cli;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Draws simulated devices in boxes, one below the other: in place on a terminal, and at each change in a pipe. */
public final class DeviceDisplay {
    private static final String ESCAPE = "\u001b[";

    private final PrintWriter out;
    private final boolean inPlace;
    private final LongSupplier otherOutput;
    private List<String> drawn = List.of();
    private long otherOutputWhenDrawn;

    /** A display on the command's stdout. */
    public DeviceDisplay(PrintWriter out) {
        this(out, StandardStreams.isTerminal(), StandardStreams::errorWrites);
    }

    DeviceDisplay(PrintWriter out, boolean inPlace, LongSupplier otherOutput) {
        this.out = out;
        this.inPlace = inPlace;
        this.otherOutput = otherOutput;
    }

    /** Draws the devices, unless they look as they did the last time. */
    public synchronized void draw(List<? extends SimulatedDevice> devices) {
        List<String> picture =
                devices.stream().flatMap(device -> box(device).stream()).toList();
        if (picture.equals(drawn)) {
            return;
        }
        String text =
                picture.stream().map(line -> line + System.lineSeparator()).collect(Collectors.joining());
        // With wrapping off, a narrow window cuts lines instead of adding some that the way back would miss.
        out.print(separator() + (inPlace ? ESCAPE + "?7l" + text + ESCAPE + "?7h" : text));
        out.flush();
        drawn = picture;
        otherOutputWhenDrawn = otherOutput.getAsLong();
    }

    private String separator() {
        if (drawn.isEmpty()) {
            return "";
        }
        // A log line below the last picture has to stay, so the new picture goes below that.
        boolean overwrite = inPlace && otherOutput.getAsLong() == otherOutputWhenDrawn;
        return overwrite ? ESCAPE + drawn.size() + "F" + ESCAPE + "J" : System.lineSeparator();
    }

    private static List<String> box(SimulatedDevice device) {
        String caption = " " + Names.printable(device.name()) + " ";
        List<String> lines = device.render().stream().map(Names::printable).toList();
        int width = Math.max(
                width(caption),
                lines.stream().mapToInt(DeviceDisplay::width).max().orElse(0));
        List<String> box = new ArrayList<>();
        box.add("┌─" + caption + "─".repeat(width - width(caption)) + "─┐");
        lines.forEach(line -> box.add("│ " + line + " ".repeat(width - width(line)) + " │"));
        box.add("└─" + "─".repeat(width) + "─┘");
        return box;
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
