package io.beamwatch.acquisition.exchange.importer;

import static io.beamwatch.config.read.YamlText.quoted;

import io.beamwatch.acquisition.exchange.importer.TimeColumns.Timing;
import io.beamwatch.acquisition.exchange.importer.table.Column;
import io.beamwatch.acquisition.exchange.importer.table.DataTable;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Proposes the sources and channels of a test file from a table's units. What no file says is left for the user. */
public final class ImportProposal {
    private final DataTable table;
    private final Set<String> names = new HashSet<>(Set.of("time", "deflection", "margin", "load_margin", "cycles"));

    private ImportProposal(DataTable table) {
        this.table = table;
    }

    /** A whole test file, which imports the table as it stands. */
    public static String of(String name, DataTable table) {
        ImportProposal proposal = new ImportProposal(table);
        TimeColumns times = new TimeColumns(table);
        Optional<Column> cycle = CycleColumns.evidentNumber(table);
        List<Column> columns = table.numeric().stream()
                .filter(column -> column.count() > 0 && !times.ofRates().contains(column))
                .filter(column ->
                        cycle.isEmpty() || !(cycle.get().equals(column) || CycleColumns.isMinimum(column, table)))
                .limit(Rig.MAX_CHANNELS)
                .toList();
        SensorGuesses guesses = SensorGuesses.of(columns);
        Function<Column, Timing> rate = column -> times.of(column).time().isPresent()
                ? new Timing(times.of(column).time(), OptionalDouble.empty())
                : times.of(column);
        Map<Timing, String> sources = new LinkedHashMap<>();
        for (Timing each : columns.stream().map(rate).distinct().toList()) {
            sources.put(each, "logger" + (sources.isEmpty() ? "" : String.valueOf(sources.size() + 1)));
        }
        StringBuilder text = new StringBuilder("beamwatch: 1\nname: " + quoted(name) + "\n\nsources:\n");
        sources.forEach((timing, source) -> text.append("  " + source + ":\n    type: file\n"
                + (cycle.isPresent() && timing.time().isEmpty() ? "" : proposal.time(timing))));
        cycle.ifPresent(column -> text.append("    cycle: "
                + (CycleColumns.countsHalves(column)
                        ? "{field: " + proposal.field(column) + ", counts: half-cycles}"
                        : proposal.field(column))
                + "\n"));
        cycle.ifPresent(any -> text.append("""

                # For trends and alarms, say how it was cycled, and remove the # below.
                # test: {type: fatigue, load: {min: 10 kN, max: 50 kN}, frequency: 2 Hz}
                """));
        text.append("""

                # Load and deflection count downwards, and strain is positive in tension: check the sign of each scale.
                # For a sensor on the beam, put what follows its # in place of "sensor: other", with its true position.
                channels:
                """);
        columns.forEach(
                column -> text.append(proposal.channel(column, sources.getOrDefault(rate.apply(column), ""), guesses)));
        return text.toString();
    }

    /** A unit that is only guessed stays in a comment, so that the import warns until the user confirms it. */
    private String time(Timing timing) {
        if (timing.time().isEmpty()) {
            return timing.interval().isPresent()
                    ? "    # The file declares " + Unit.digits(timing.interval().getAsDouble(), 6)
                            + " s from row to row.\n"
                    : "    # No time was found: name its column as time: {field: 1, unit: s}, or import with --interval.\n";
        }
        TimeScale scale = TimeScale.of(timing.time().get());
        String key = "time: {field: " + field(timing.time().get()) + ", unit: "
                + scale.unit().symbol() + "}\n";
        return scale.guess().isEmpty()
                ? "    " + key
                : "    # The file gives no unit of time, so it is read as " + scale.guess()
                        + ". Check that, and remove the # below.\n    # " + key;
    }

    private String channel(Column column, String source, SensorGuesses guesses) {
        Optional<Unit> unit = column.heading().knownUnit();
        boolean force = SensorGuesses.measures(column, Dimension.FORCE);
        boolean length = SensorGuesses.measures(column, Dimension.LENGTH);
        String label =
                column.unit().matches("[^\\d\\s.,+-]\\S*") && !column.unit().matches("[NSMHD]") ? column.unit() : "";
        String scale = (((force || length) && column.middle() < 0 ? "-1 " : "1 ")
                        + unit.map(Unit::symbol).orElse(label))
                .strip();
        String sensor = "other";
        String hint = "";
        if (guesses.load().equals(Optional.of(column))) {
            sensor = "load-cell";
        } else if (guesses.deflection().equals(Optional.of(column))) {
            sensor = "lvdt, x: midspan";
            hint = SensorGuesses.isStroke(column)
                    ? "a guess: a machine's stroke is more than the beam's deflection"
                    : "a guess: check that it is at midspan";
        } else if (force) {
            hint = "sensor: load-cell (load cells add up)";
        } else if (length && !SensorGuesses.isStroke(column)) {
            hint = "sensor: lvdt, x: 0 mm";
        } else if (SensorGuesses.measures(column, Dimension.STRAIN)) {
            hint = "sensor: strain-gauge, x: 0 mm, depth: 0 mm";
        } else if (unit.isEmpty() && label.isEmpty()) {
            hint = "no unit: for a load cell or LVDT, give one in scale";
        }
        return "  " + name(column) + ": {source: " + source + ", field: " + field(column) + ", sensor: " + sensor
                + ", scale: " + (scale.matches("[-\\w /]+") ? scale : quoted(scale)) + "}"
                + (hint.isEmpty() ? "" : "  # " + hint) + "\n";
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
