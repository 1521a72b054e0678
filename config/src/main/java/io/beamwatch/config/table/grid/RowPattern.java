package io.beamwatch.config.table.grid;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The layout that the rows of a table share, and that a title, a setting or a total does not have. */
final class RowPattern {
    private final BitSet filled = new BitSet();
    private final BitSet holdsValues = new BitSet();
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
        lead = Math.max(margin, first.firstColumn());
        labelled = margin == 0 && first.isLabelled();
        add(first);
    }

    void add(GridRow row) {
        for (int i = 0; i < row.width(); i++) {
            filled.set(i, filled.get(i) || row.cell(i) != CellKind.EMPTY);
            holdsValues.set(i, holdsValues.get(i) || row.cell(i).isValue());
            gaps.set(i, gaps.get(i) || row.cell(i) == CellKind.EMPTY || (width > 0 && i >= width));
            onlyWholeNumbers &= row.cell(i) == CellKind.WHOLE && row.isSeparatedBy(',');
        }
        gaps.set(row.width(), Math.max(width, row.width()));
        width = Math.max(width, row.width());
        size = row.size();
    }

    /** The column in which rows start. */
    int firstColumn() {
        return lead;
    }

    /** The number of cells in the last row, with the empty ones at its end. */
    int size() {
        return size;
    }

    int width() {
        return width;
    }

    /** The columns that every row fills, unlike remarks at the side. If fewer than two, all columns in use. */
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

    /** Whether a row starts in the same way as the others. It must not be blank. */
    boolean admits(GridRow row) {
        if (labelled) {
            return row.hasValue() && row.cell(lead) == CellKind.TEXT;
        }
        if (row.isLabelled()) {
            return false;
        }
        boolean words = false;
        for (int i = 0; i < row.width(); i++) {
            if (row.cell(i).isValue() && holdsValues.get(i)) {
                return true;
            }
            words |= row.cell(i) == CellKind.TEXT;
        }
        return !words;
    }

    /** Whether a row is a reading with a word, such as "Failure", in place of its first number. */
    boolean admitsWithWord(GridRow row) {
        if (labelled || row.firstColumn() != lead || !row.isLabelled()) {
            return false;
        }
        int[] others =
                core().stream().filter(i -> i > lead && holdsValues.get(i)).toArray();
        long values = IntStream.of(others).filter(i -> row.cell(i).isValue()).count();
        return RowLabels.has(row, RowLabels.STAGE)
                ? IntStream.of(others).anyMatch(i -> row.cell(i).isNumber())
                : values > 1 && values == others.length && !row.text(lead).matches("[#*/].*|.*[:=]");
    }

    /** Whether a row could continue the table after other lines: it has the same width, and is not a header. */
    boolean resumesWith(GridRow row) {
        return admits(row)
                && (row.width() == width || row.size() == size)
                && !(row.isMostlyWords() && holdsValues.stream().anyMatch(i -> row.cell(i) == CellKind.TEXT));
    }

    /** Whether a row has values where the others start, after a remark in a column that they leave empty. */
    boolean admitsWithRemark(GridRow row) {
        return row.firstColumn() < lead && row.cell(lead).isValue();
    }

    /** Whether numbers may have been split at a decimal comma, since the header has about half as many names. */
    boolean isSplitBy(GridRow names) {
        return onlyWholeNumbers && names.width() > 1 && names.width() < width && 2 * names.width() >= width;
    }

    /** Whether all cells are whole numbers separated by commas. */
    boolean mayBeSplit() {
        return onlyWholeNumbers;
    }
}
