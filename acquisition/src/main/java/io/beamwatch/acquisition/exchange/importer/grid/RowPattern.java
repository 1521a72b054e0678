package io.beamwatch.acquisition.exchange.importer.grid;

import java.util.BitSet;

/** What the rows of a table have in common, by which a further row is told from a title, a setting or a total. */
final class RowPattern {
    private final BitSet filled = new BitSet();
    private final BitSet valued = new BitSet();
    private final BitSet gaps = new BitSet();
    private final int lead;
    private final boolean labelled;
    private int width;
    private int size;
    private boolean onlyWholeNumbers = true;

    RowPattern(GridRow first) {
        lead = first.lead();
        labelled = first.isLabelled();
        add(first);
    }

    void add(GridRow row) {
        for (int i = 0; i < row.width(); i++) {
            filled.set(i, filled.get(i) || row.cell(i) != CellKind.EMPTY);
            valued.set(i, valued.get(i) || row.cell(i).isValue());
            gaps.set(i, gaps.get(i) || row.cell(i) == CellKind.EMPTY || (width > 0 && i >= width));
            onlyWholeNumbers &= row.cell(i) == CellKind.WHOLE && row.isSeparatedBy(',');
        }
        gaps.set(row.width(), Math.max(width, row.width()));
        width = Math.max(width, row.width());
        size = row.size();
    }

    int width() {
        return width;
    }

    /** The columns that every row fills, unlike those of remarks and sums at the side; or else all that are used. */
    BitSet core() {
        BitSet core = (BitSet) filled.clone();
        core.andNot(gaps);
        return core.cardinality() < 2 ? filled : core;
    }

    boolean isFilled(int column) {
        return filled.get(column);
    }

    /** Whether each row starts with words. */
    boolean isLabelled() {
        return labelled;
    }

    /** Whether a row that is not blank starts as the others do. */
    boolean admits(GridRow row) {
        if (labelled) {
            return row.hasValue() && row.cell(lead) == CellKind.TEXT;
        }
        if (row.isLabelled()) {
            return false;
        }
        boolean words = false;
        for (int i = 0; i < row.width(); i++) {
            if (row.cell(i).isValue() && valued.get(i)) {
                return true;
            }
            words |= row.cell(i) == CellKind.TEXT;
        }
        return !words;
    }

    /** Whether a row could follow after other lines: it is as wide, and is no row of names over the values. */
    boolean resumesWith(GridRow row) {
        return admits(row)
                && (row.width() == width || row.size() == size)
                && !(row.isMostlyWords() && valued.stream().anyMatch(i -> row.cell(i) == CellKind.TEXT));
    }

    /** Whether a row has values where the others start, after a remark in a column that they leave empty. */
    boolean admitsWithRemark(GridRow row) {
        return row.lead() < lead && row.cell(lead).isValue();
    }

    /** Whether these could be the halves of numbers with a decimal comma, under a row that names half as many. */
    boolean isSplitBy(GridRow names) {
        return onlyWholeNumbers && names.width() > 1 && names.width() < width && 2 * names.width() >= width;
    }

    /** Whether these are whole numbers between commas. */
    boolean mayBeSplit() {
        return onlyWholeNumbers;
    }
}
