package io.github.camelserial.meandr.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Glyphs;
import io.github.camelserial.meandr.protocol.Meandr;
import io.github.camelserial.meandr.protocol.Segments;
import io.github.camelserial.meandr.protocol.Text;

/**
 * A cell of a simulated display.
 *
 * @param line from 1
 * @param column from 1
 * @param text what it reads as, without the blank digits at its left; a colon reads as a point
 * @param segments a byte for each digit from the left: bits 0 to 6 are A to G, and 7 is the point
 * @param brightness 0 to 255
 */
public record Cell(int line, int column, String text, Bytes segments, int brightness) {
    Cell showing(String value, Bytes shapes) {
        Bytes blanks = Bytes.copyOf(new byte[Math.max(0, segments.length() - shapes.length())]);
        return new Cell(line, column, value.stripLeading(), blanks.concat(shapes), brightness);
    }

    /** The cell after a change, whose data on the wire is given since several codes read as the same text. */
    Cell after(Change change, Bytes data) {
        if (change instanceof Brightness dim) {
            return new Cell(line, column, text, segments, dim.level());
        } else if (change instanceof Text value) {
            return showing(value.text(), Glyphs.shapes(Meandr.reverse(data)));
        } else if (change instanceof Segments value) {
            return showing(Glyphs.readSegments(value.segments()), value.segments());
        }
        return showing("", Bytes.EMPTY);
    }
}
