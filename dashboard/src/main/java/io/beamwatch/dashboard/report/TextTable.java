package io.beamwatch.dashboard.report;

import io.beamwatch.config.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Rows of text in aligned columns, for a terminal. A row may stop short. */
public final class TextTable {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** One letter a column: l for left and r for right. */
    public TextTable(String alignment) {
        this.alignment = alignment;
    }

    public TextTable row(String... cells) {
        rows.add(Stream.of(cells).map(Wording::oneLine).toList());
        return this;
    }

    /** With this many spaces between columns. */
    public List<String> lines(int gap) {
        int[] widths = new int[alignment.length()];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], width(row.get(i)));
            }
        }
        return rows.stream().map(row -> line(row, widths, gap)).toList();
    }

    private String line(List<String> row, int[] widths, int gap) {
        StringJoiner line = new StringJoiner(" ".repeat(gap));
        for (int i = 0; i < row.size(); i++) {
            String padding = " ".repeat(widths[i] - width(row.get(i)));
            line.add(alignment.charAt(i) == 'r' ? padding + row.get(i) : row.get(i) + padding);
        }
        return line.toString().stripTrailing();
    }

    /** A terminal gives Chinese, Japanese and Korean characters two places each. */
    private static int width(String text) {
        return text.codePoints().map(c -> c >= 0x2E80 && c < 0xFF61 ? 2 : 1).sum();
    }
}
