package io.beamwatch.dashboard.cli.after;

import io.beamwatch.acquisition.exchange.importer.TableImport;
import io.beamwatch.acquisition.exchange.influx.InfluxException;
import io.beamwatch.acquisition.exchange.influx.InfluxExtract;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Influx;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.table.DataTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code import} reads from InfluxDB in place of a file. */
final class InfluxRange {
    @Option(
            names = "--influx",
            required = true,
            paramLabel = "MEASUREMENT",
            description = "Read this measurement from the test file's database, in place of FILE.")
    private String measurement;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "TIME",
            description = "Such as 2026-03-14T09:00 by this PC's clock, or 2026-03-14T08:00Z.")
    private String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Default: now.")
    private @Nullable String to;

    @Option(names = "--tag", paramLabel = "TAG=VALUE", description = "Only the points with this tag.")
    private Map<String, String> tags = new LinkedHashMap<>();

    TableImport.Result writeTo(Path run, TestFile test, OptionalDouble interval, DoubleConsumer progress)
            throws IOException {
        Influx source = test.influx()
                .orElseThrow(() -> new InputException("--influx needs influx.url and database in the test file"));
        Instant first = instant("--from", from);
        Instant last = to == null ? Instant.now() : instant("--to", to);
        if (!first.isBefore(last)) {
            throw new InputException("--from is " + first + ", which is not before --to, " + last);
        }
        try (InfluxExtract extract = new InfluxExtract(source, measurement, tags, first, last)) {
            DataTable table = extract.table();
            checkFields(test, table);
            String origin = "InfluxDB: " + measurement + (tags.isEmpty() ? "" : " " + tags) + " in " + source.database()
                    + ", from " + first + " to " + last;
            return new TableImport(table, timedByTheDatabase(test), interval).writeTo(run, origin, progress);
        } catch (InfluxException e) {
            throw e.forCommand();
        }
    }

    /** Fields have no order in InfluxDB, so a position would pick one by chance. */
    private void checkFields(TestFile test, DataTable table) {
        List<String> fields =
                table.numeric().stream().map(column -> column.name()).toList();
        for (Channel channel : test.rig().channels()) {
            if (!channel.field().isEmpty() && !fields.contains(channel.field())) {
                throw new InputException("channels." + channel.name() + ".field is " + channel.field()
                        + ", but the fields of " + measurement + " are " + String.join(", ", fields));
            }
        }
    }

    private static TestFile timedByTheDatabase(TestFile test) {
        TestFileText text = new TestFileText(test.text());
        for (Source source : test.rig().sources()) {
            text = text.with(List.of("sources", source.name(), "time"), Map.of("field", "1", "unit", "s"));
        }
        return text.read();
    }

    private static Instant instant(String option, String given) {
        String text = given.strip().replace(' ', 'T');
        try {
            if (text.matches(".*T.*([Zz]|[+-][\\d:]+)")) {
                return OffsetDateTime.parse(text).toInstant();
            }
            LocalDateTime local = text.contains("T")
                    ? LocalDateTime.parse(text)
                    : LocalDate.parse(text).atStartOfDay();
            return local.atZone(ZoneId.systemDefault()).toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException(option + " is " + given + ": write it as 2026-03-14T09:00", e);
        }
    }
}
