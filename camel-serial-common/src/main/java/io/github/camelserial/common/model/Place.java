package io.github.camelserial.common.model;

/**
 * Where a device shows something: a line of a page, or a column of a line.
 *
 * @param area the page, or the line of cells
 * @param index the line or cell within it, or {@link #REST}
 */
public record Place(int area, int index) implements Comparable<Place> {
    /**
     * The index that stands for all places of an area that have no content of their own. A text of two lines for a
     * whole page has the indexes 0 and 1, and a blank at this one, however tall the sign is.
     */
    public static final int REST = -1;

    @Override
    public int compareTo(Place other) {
        return area == other.area ? Integer.compare(index, other.index) : Integer.compare(area, other.area);
    }
}
