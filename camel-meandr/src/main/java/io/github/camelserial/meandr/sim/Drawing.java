package io.github.camelserial.meandr.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Draws cells for a terminal, in three rows for each line, and below them what they read as. */
final class Drawing {
    /** A letter stands for that segment, H for the point. */
    private static final List<String> DIGIT = List.of(" A  ", "FGB ", "EDCH");

    private static final String STROKES = "_||_||_.";

    private Drawing() {}

    static List<String> of(List<Cell> cells) {
        List<String> rows = new ArrayList<>();
        for (List<Cell> line : cells.stream()
                .collect(Collectors.groupingBy(Cell::line, TreeMap::new, Collectors.toList()))
                .values()) {
            DIGIT.forEach(
                    row -> rows.add(line.stream().map(cell -> row(cell, row)).collect(Collectors.joining("  "))));
            rows.add(line.stream().map(cell -> "[" + cell.text() + "]").collect(Collectors.joining(" ")));
        }
        return rows;
    }

    private static String row(Cell cell, String pattern) {
        StringBuilder row = new StringBuilder();
        for (int segments : cell.segments().toList()) {
            pattern.chars()
                    .map(letter -> letter - 'A')
                    .forEach(bit -> row.append(bit >= 0 && ((segments >> bit) & 1) != 0 ? STROKES.charAt(bit) : ' '));
        }
        return row.toString();
    }
}
