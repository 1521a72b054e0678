package io.beamwatch.acquisition.exchange.importer.grid;

import io.beamwatch.acquisition.exchange.importer.table.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The headings of a table, picked from the lines above it.
 *
 * @param intervals the seconds from row to row that the file declares for each column, or NaN
 */
record TableHeader(List<Heading> headings, List<Double> intervals) {
    static final TableHeader NONE = new TableHeader(List.of(), List.of());

    private static final int MOST_LINES = 64;
    private static final String UNITS_LABEL = "(?i)(units?|einheit|単位):?";

    /** Ways to cut a line of names that is not separated as its numbers are. */
    private static final List<String> CUTS = List.of("\\s*[,;]\\s*", "\\s{2,}|\\t", "\\s+(?![\\s(\\[])");

    static TableHeader of(List<String> names, List<String> units) {
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String unit = i < units.size() ? UnitWords.withoutBrackets(units.get(i)) : "";
            headings.add(new Heading(tidy(names.get(i)), unit.matches(UNITS_LABEL) ? "" : tidy(unit)));
        }
        return new TableHeader(headings, List.of());
    }

    private TableHeader withUnitsOnce() {
        UnaryOperator<Heading> once = heading -> UnitWords.bracketed(heading.name())
                .filter(split -> heading.unit().matches("-?") || split.unit().equals(heading.unit()))
                .orElse(heading);
        return new TableHeader(headings.stream().map(once).toList(), intervals);
    }

    TableHeader every(Optional<GridRow> seconds) {
        return new TableHeader(
                headings,
                seconds.map(row -> IntStream.range(0, row.width())
                                .mapToObj(row::value)
                                .toList())
                        .orElse(List.of()));
    }

    /**
     * A row of units marks the row above it as the names, however many settings follow. Without one, the names are the
     * nearest row that has words over most of the columns.
     */
    static Optional<TableHeader> find(List<GridRow> above, RowPattern pattern) {
        Optional<TableHeader> nearest = Optional.empty();
        for (int at = above.size() - 1; at >= Math.max(0, above.size() - MOST_LINES); at--) {
            List<String> cells = cells(above.get(at), pattern);
            int between = above.size() - 1 - at;
            if (nearest.isPresent() && above.get(at).hasMeasure()) {
                break;
            }
            long units = units(above.get(at), cells, pattern);
            if (units > 0
                    && (nearest.isEmpty()
                            || (units >= 2 && above.get(Math.max(0, at - 1)).width() == pattern.width())
                            || at == 0)) {
                Optional<GridRow> names = namesOver(above.subList(0, at), cells, pattern);
                if (names.isPresent()) {
                    return Optional.of(of(cells(names.get(), pattern), cells).withUnitsOnce());
                } else if (nearest.isPresent() && between == 1) {
                    return Optional.of(of(cells(above.get(at + 1), pattern), cells));
                }
            }
            if (nearest.isEmpty() && areNames(above.get(at), pattern)) {
                List<Heading> headings =
                        UnitWords.split(cells.stream().map(TableHeader::tidy).toList());
                nearest = Optional.of(new TableHeader(headings, List.of()));
                if (headings.stream().anyMatch(heading -> !heading.unit().isEmpty())) {
                    break;
                }
            }
        }
        return nearest;
    }

    /** Where the row of units has a label, it is one of several settings, and the names may stand further up. */
    private static Optional<GridRow> namesOver(List<GridRow> above, List<String> units, RowPattern pattern) {
        boolean labelled = units.get(0).matches(UNITS_LABEL);
        return IntStream.rangeClosed(1, Math.min(above.size(), labelled ? MOST_LINES : 1))
                .mapToObj(back -> above.get(above.size() - back))
                .filter(row -> areNames(row, pattern) && !(labelled && row.hasValue()))
                .findFirst();
    }

    /** How many units stand over the columns, if that is what the row is for. */
    private static long units(GridRow row, List<String> cells, RowPattern pattern) {
        int[] words = pattern.core().stream()
                .filter(i -> i < cells.size() && !cells.get(i).matches("[-1]?"))
                .toArray();
        long units = IntStream.of(words)
                .filter(i -> UnitWords.isUnitCell(cells.get(i)))
                .count();
        return 3 * units >= words.length
                        && IntStream.of(words).noneMatch(i -> row.cell(i).isValue())
                ? units
                : 0;
    }

    /** Whole numbers may be names, as of channels or sensors, but not all names are. */
    private static boolean areNames(GridRow row, RowPattern pattern) {
        List<String> cells = cells(row, pattern);
        int[] core = pattern.core().stream().toArray();
        int named = 0;
        int words = 0;
        for (int i : core) {
            CellKind cell =
                    i >= cells.size() ? CellKind.EMPTY : cells.size() == row.width() ? row.cell(i) : CellKind.TEXT;
            if (cell.isValue() && cell != CellKind.WHOLE) {
                return false;
            }
            named += cell == CellKind.EMPTY ? 0 : 1;
            words += cell == CellKind.TEXT
                            || (cell == CellKind.NO_READING && cells.get(i).matches("(?i)open|error"))
                    ? 1
                    : 0;
        }
        boolean covers = 2 * named > core.length || (2 * named == core.length && row.cell(0) == CellKind.EMPTY);
        boolean alike = named > 2 && cells.stream().distinct().count() == 1;
        boolean setting =
                cells.get(0).matches("sep=|.*:") && !cells.get(cells.size() - 1).endsWith(":");
        return words > 0 && !alike && !setting && (covers || pattern.isSplitBy(row));
    }

    private static List<String> cells(GridRow row, RowPattern pattern) {
        String comment = "^(#+|//|%(?=\\s*\\w))\\s*";
        List<String> cells = new ArrayList<>(row.texts());
        if (cells.size() != pattern.width()
                && row.text().length() < 4096
                && !row.text().contains("\"")) {
            for (String cut : row.isSeparatedBy(' ') ? CUTS : CUTS.subList(0, row.size() == 1 ? 1 : 0)) {
                List<String> pieces =
                        List.of(row.text().replaceFirst(comment, "").split(cut, -1));
                if (pieces.size() == pattern.width() && pieces.size() > 1) {
                    return pieces;
                }
            }
        }
        if (row.cell(0) == CellKind.WHOLE && !pattern.isFilled(0)) {
            // Bluehill puts the specimen's number over an empty column.
            cells.set(0, "");
        } else if (cells.get(0).length() > 1) {
            cells.set(0, cells.get(0).replaceFirst(comment, ""));
        }
        return cells;
    }

    private static String tidy(String name) {
        return name.replaceAll("\\p{Cc}+", " ").replace('\u00A0', ' ').strip();
    }

    int width() {
        return headings.size();
    }

    /** LabVIEW names a column for time and one for comments, whether or not it fills them. */
    boolean isPlaceholder(int column) {
        return !names(column) || headings.get(column).name().matches("X_Value|Comment");
    }

    private boolean names(int column) {
        return column < width() && !headings.get(column).name().isEmpty();
    }

    Heading heading(int column) {
        return names(column)
                ? headings.get(column)
                : new Heading(
                        "column " + (column + 1),
                        column < width() ? headings.get(column).unit() : "");
    }

    OptionalDouble interval(int column) {
        return column < intervals.size() && intervals.get(column) > 0
                ? OptionalDouble.of(intervals.get(column))
                : OptionalDouble.empty();
    }
}
