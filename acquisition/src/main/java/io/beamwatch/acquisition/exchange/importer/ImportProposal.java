package io.beamwatch.acquisition.exchange.importer;

import static io.beamwatch.config.read.YamlText.quoted;

import io.beamwatch.acquisition.exchange.importer.table.Column;
import io.beamwatch.acquisition.exchange.importer.table.DataTable;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Proposes the sources and channels of a test file from a table's units. What no file says is left for the user. */
public final class ImportProposal {
    private static final Pattern COMMAND = Pattern.compile("(?i)soll|command|set ?point|consigne");
    private static final Pattern STROKE =
            Pattern.compile("(?i)^weg$|ch \\d+ weg|stroke|actuator|aktuator|crosshead|traverse|cyl|position|maschine");

    private final DataTable table;
    private final Set<String> names = new HashSet<>(Set.of("time", "deflection", "margin", "cycles"));
    private boolean hasLoad;

    private ImportProposal(DataTable table) {
        this.table = table;
    }

    /** A whole test file, which imports the table as it stands. */
    public static String of(String name, DataTable table) {
        ImportProposal proposal = new ImportProposal(table);
        Optional<Column> time = ColumnLookup.evidentTime(table);
        List<Column> columns = table.numeric().stream()
                .filter(column -> column.count() > 0 && !time.equals(Optional.of(column)))
                .limit(Rig.MAX_CHANNELS)
                .toList();
        Function<Column, OptionalDouble> rate = column -> time.isPresent() ? OptionalDouble.empty() : column.interval();
        StringBuilder text = new StringBuilder("beamwatch: 1\nname: " + quoted(name) + "\n\nsources:\n");
        Map<OptionalDouble, String> sources = new HashMap<>();
        for (OptionalDouble each : columns.stream().map(rate).distinct().toList()) {
            sources.put(each, "logger" + (sources.isEmpty() ? "" : String.valueOf(sources.size() + 1)));
            text.append("  " + sources.get(each) + ":\n    type: file\n");
        }
        time.ifPresent(column -> text.append("    time: {field: " + proposal.field(column) + ", unit: "
                + column.heading()
                        .knownUnit()
                        .filter(unit -> column.isNumeric())
                        .map(Unit::symbol)
                        .orElse("s") + "}\n"));
        text.append("""

                # Load and deflection count downwards, and strain is positive in tension: check the sign of each scale.
                # For a sensor on the beam, put what follows its # in place of "sensor: other", with its true position.
                channels:
                """);
        columns.forEach(column -> text.append(proposal.channel(column, sources.getOrDefault(rate.apply(column), ""))));
        return text.toString();
    }

    private String channel(Column column, String source) {
        Optional<Unit> unit = column.heading().knownUnit();
        Dimension dimension = unit.map(Unit::dimension).orElse(Dimension.OTHER);
        boolean force =
                dimension == Dimension.FORCE && !COMMAND.matcher(column.name()).find();
        boolean load = force && !hasLoad;
        hasLoad |= force;
        boolean negative = (force || dimension == Dimension.LENGTH) && -column.min() > column.max();
        String symbol = unit.map(Unit::symbol).orElse(column.unit().matches("[^\\d\\s.,+-]\\S*") ? column.unit() : "");
        String scale = ((negative ? "-1 " : "1 ") + symbol).strip();
        String other = switch (dimension) {
            case FORCE -> force && !load ? "  # sensor: load-cell (load cells add up)" : "";
            case LENGTH -> STROKE.matcher(column.name()).find() ? "" : "  # sensor: lvdt, x: 0 mm";
            case STRAIN -> "  # sensor: strain-gauge, x: 0 mm, depth: 0 mm";
            default -> "";
        };
        return "  " + name(column) + ": {source: " + source + ", field: " + field(column) + ", sensor: "
                + (load ? "load-cell" : "other") + ", scale: " + (scale.matches("[-\\w /]+") ? scale : quoted(scale))
                + "}" + other + "\n";
    }

    private String name(Column column) {
        String plain = Normalizer.normalize(column.name(), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        String name = plain.matches("[a-z].{0,39}") ? plain : "column_" + column.position();
        while (!names.add(name)) {
            name += "_" + column.position();
        }
        return name;
    }

    private String field(Column column) {
        boolean unique = table.columns().stream()
                        .filter(other -> other.name().equals(column.name()))
                        .count()
                == 1;
        return unique && !column.name().contains("${") && !column.name().matches("[-+]?\\d*")
                ? quoted(column.name())
                : String.valueOf(column.position());
    }
}
