package io.beamwatch.dashboard.report;

import io.beamwatch.acquisition.exchange.export.CsvWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text under headings. The name is that of its file. */
public final class Table implements Block {
    private final String name;
    private final String caption;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();

    public record Column(String heading, boolean numeric) {}

    Table(String name, String caption) {
        this.name = name;
        this.caption = caption;
    }

    Table words(String... headings) {
        Arrays.stream(headings).forEach(heading -> columns.add(new Column(heading, false)));
        return this;
    }

    Table numbers(String... headings) {
        Arrays.stream(headings).forEach(heading -> columns.add(new Column(heading, true)));
        return this;
    }

    /** Cells beyond the last column are dropped, so that a table can do without its last columns. */
    Table row(String... cells) {
        rows.add(List.of(cells).subList(0, columns.size()));
        return this;
    }

    String name() {
        return name;
    }

    public String caption() {
        return caption;
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public List<List<String>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** In aligned columns, with units on a line of their own under the headings. */
    void print(PrintWriter out) {
        TextTable table = new TextTable(
                columns.stream().map(column -> column.numeric ? "r" : "l").collect(Collectors.joining()));
        for (int part = 0; part < 2; part++) {
            int line = part;
            table.row(columns.stream()
                    .map(column -> (column.heading + " [").split(" (?=\\[)", 3)[line].replaceFirst("^\\[$", ""))
                    .toList());
        }
        rows.forEach(table::row);
        table.print(out);
    }

    /** A mark, unless it is empty, fills one more column. */
    String csv(String mark) {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        columns.forEach(column -> csv.text(column.heading));
        (mark.isEmpty() ? csv : csv.text("Data")).endRow();
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                String cell = row.get(i);
                if (columns.get(i).numeric && cell.matches("[-+]?\\d+(\\.\\d+)?")) {
                    csv.number(Double.parseDouble(cell));
                } else {
                    csv.text(cell.equals(ValueFormat.NONE) ? "" : cell);
                }
            }
            (mark.isEmpty() ? csv : csv.text(mark)).endRow();
        }
        csv.flush();
        return text.toString();
    }
}
