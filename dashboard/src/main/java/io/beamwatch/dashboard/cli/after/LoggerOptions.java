package io.beamwatch.dashboard.cli.after;

import io.beamwatch.acquisition.exchange.importer.LoggerFile;
import io.beamwatch.acquisition.exchange.importer.grid.DateOrder;
import io.beamwatch.acquisition.exchange.importer.grid.LayoutHints;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.cli.terminal.PercentDone;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a logger's file leaves open. */
final class LoggerOptions {
    private static final Map<String, Character> SIGNS =
            Map.of("tab", '\t', "\\t", '\t', "space", ' ', "comma", ',', "semicolon", ';', "point", '.');

    @Option(names = "--table", paramLabel = "N", description = "Which of several tables or sheets to read, from 1.")
    private @Nullable Integer table;

    @Option(names = "--join", description = "Read tables with the same columns as one, even if time starts again.")
    private boolean join;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250 or Shift_JIS.")
    private @Nullable String encoding;

    @Option(
            names = "--separator",
            paramLabel = "SIGN",
            description = "tab, space, comma, semicolon, or the sign itself.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(names = "--dates", paramLabel = "ORDER", description = "dmy, mdy or ymd: how to read 01/02/03.")
    private @Nullable String dates;

    LoggerFile survey(Path file, PrintWriter err) {
        LayoutHints hints = new LayoutHints(
                Optional.ofNullable(encoding).map(LoggerOptions::charset),
                Optional.ofNullable(separator)
                        .map(given -> sign(
                                given, "[^\\w\"\\r\\n.+-]", "--separator is tab, space, comma, semicolon or one sign")),
                Optional.ofNullable(decimal).map(given -> sign(given, "[.,]", "--decimal is point or comma")),
                Optional.ofNullable(dates).map(LoggerOptions::order),
                join);
        return LoggerFile.survey(
                file,
                hints,
                table == null ? OptionalInt.empty() : OptionalInt.of(table),
                PercentDone.of("Reading", err));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException("--encoding is a name such as UTF-8, windows-1250 or Shift_JIS, not " + name, e);
        }
    }

    private static char sign(String given, String allowed, String rule) {
        String sign = Objects.toString(SIGNS.get(given.toLowerCase(Locale.ROOT)), given);
        if (sign.length() != 1 || !sign.matches(allowed)) {
            throw new InputException(rule + ", not " + given);
        }
        return sign.charAt(0);
    }

    private static DateOrder order(String order) {
        if (!order.matches("(?i)dmy|mdy|ymd")) {
            throw new InputException("--dates is dmy, mdy or ymd, not " + order);
        }
        return DateOrder.valueOf(order.toUpperCase(Locale.ROOT));
    }
}
