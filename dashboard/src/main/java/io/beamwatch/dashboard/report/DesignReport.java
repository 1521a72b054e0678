package io.beamwatch.dashboard.report;

import io.beamwatch.analysis.design.DesignCheck;
import io.beamwatch.config.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;

/** The design checks, each with its value, limit and source. */
public final class DesignReport {
    private DesignReport() {}

    public static Document of(String name, List<DesignCheck.Group> groups, UnitSystem units) {
        ValueFormat format = new ValueFormat(units);
        List<Block> tables = new ArrayList<>();
        int limits = 0;
        int met = 0;
        for (DesignCheck.Group group : groups) {
            Table table = format.table("design-" + (tables.size() + 1), group.title())
                    .words("")
                    .numbers("")
                    .words("", "", "");
            for (DesignCheck check : group.checks()) {
                Cell value = format.quantity(check.value(), check.dimension());
                if (check.bound() == DesignCheck.Bound.NONE) {
                    table.row(check.name(), value, "", "", check.source());
                } else {
                    Cell limit = format.quantity(check.limit(), check.dimension());
                    String sign = check.bound() == DesignCheck.Bound.AT_MOST ? "≤ " : "≥ ";
                    table.row(
                            check.name(),
                            value,
                            limit.withText(sign + limit),
                            check.fails() ? "FAILS" : "ok",
                            check.source());
                    limits++;
                    met += check.fails() ? 0 : 1;
                }
            }
            tables.add(table.footnote(group.remark()));
        }
        List<String> unchecked = groups.stream()
                .flatMap(group -> group.unchecked().stream())
                .map(what -> "Not checked: " + what)
                .toList();
        tables.add(new Block.Lines(unchecked));
        String verdict = limits == 0
                ? "no verdict, because no limit could be checked"
                : met + " of " + limits + " limits are met"
                        + (unchecked.isEmpty() ? "" : "; not checked: " + unchecked.size() + ", listed below");
        return new Document("Design", name + ": " + verdict, tables);
    }
}
