package io.beamwatch.config.table.grid;

import java.util.BitSet;
import java.util.stream.IntStream;

/** What the rows of a table have in common, by which a further row is told from a title, a setting or a total. */
final class RowPattern {
    private final BitSet filled = new BitSet();
    private final BitSet valued = new BitSet();
    private final BitSet gaps = new BitSet();
    private final int lead;
    private final int margin;
    private final boolean labelled;
    private int width;
    private int size;
    private boolean onlyWholeNumbers = true;

    /** The margin is the number of columns at the left that hold notes. */
    RowPattern(GridRow first, int margin) {
        this.margin = margin;
        lead = Math.max(margin, first.lead());
        labelled = margin == 0 && first.isLabelled();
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

    /** The column in which rows start. */
    int lead() {
        return lead;
    }

    /** The number of cells in the last row, with the empty ones at its end. */
    int size() {
        return size;
    }

    int width() {
        return width;
    }

    /** The columns that every row fills, unlike those of remarks and sums at the side; or else all that are used. */
    BitSet core() {
        BitSet core = (BitSet) filled.clone();
        core.andNot(gaps);
        core = core.cardinality() < 2 ? (BitSet) filled.clone() : core;
        core.clear(0, margin);
        return core;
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

    /** Whether a row is a reading with a word, such as "Failure", in place of its first number. */
    boolean admitsWithWord(GridRow row) {
        if (labelled || row.lead() != lead || !row.isLabelled()) {
            return false;
        }
        int[] others = core().stream().filter(i -> i > lead && valued.get(i)).toArray();
        long values = IntStream.of(others).filter(i -> row.cell(i).isValue()).count();
        return RowLabels.has(row, RowLabels.STAGE)
                ? IntStream.of(others).anyMatch(i -> row.cell(i).isNumber())
                : values > 1 && values == others.length && !row.text(lead).matches("[#*/].*|.*[:=]");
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
