package io.beamwatch.acquisition.instrument.probe;

import static io.beamwatch.config.read.YamlText.quoted;

import io.beamwatch.config.rig.Format;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries on a capture of text the formats that it might be in. */
final class FormatSearch {
    private static final Pattern LABEL = Pattern.compile(
            "(?:^|[,;|\\t]|(?<=\\d) ) *+([^-+.\\d:=,;|\\s][^:=,;|\\t]{0,63}+)(?<!\\dT\\d\\d)[:=] *+[-+.\\d]");
    private static final Pattern SAMPLES = Pattern.compile("\"([^\".]{1,64}+)\"\\s*+:\\s*+\\[\\s*+[{\\[]");

    /** A shorter array is more likely a number for each channel. */
    private static final Pattern COLUMN = Pattern.compile(":\\s*+\\[(?:[^\\]\\[,{]{1,40}+,){16}");

    private FormatSearch() {}

    /** The likeliest, if any finds a number. The question is empty for an instrument that sends unasked. */
    static Optional<FormatTrial> best(Capture capture, String question, String lineEnd) {
        List<String> texts = capture.texts();
        Optional<String> json = texts.stream()
                .filter(text -> text.startsWith("{") || text.startsWith("["))
                .reduce((earlier, later) -> later);
        Stream<FormatTrial> trials;
        if (!question.isEmpty()) {
            Format polled = new Format.Polled(List.of(question + lineEnd), false, '.', 1, 1);
            String yaml = "{type: polled, ask: " + quoted(question) + "}";
            trials = Stream.of(new FormatTrial(capture, yaml, polled, Optional.empty()));
        } else if (capture.topics().size() > 1) {
            String yaml = json.isPresent() ? "{type: json, by_topic: true}" : "{type: number}";
            FormatTrial byTopic =
                    new FormatTrial(capture, yaml, new Format.Json(Optional.empty(), false, true), Optional.empty());
            trials = byTopic.score() > 0 ? Stream.of(byTopic) : lines(capture);
        } else {
            Optional<FormatTrial> asJson = json.map(text -> json(capture, text)).filter(trial -> trial.score() > 0);
            trials = asJson.isPresent() ? asJson.stream() : lines(capture);
        }
        return trials.filter(trial -> !trial.fields().isEmpty())
                .reduce((first, other) -> other.score() > first.score() ? other : first);
    }

    private static FormatTrial json(Capture capture, String text) {
        Matcher array = SAMPLES.matcher(text);
        String yaml = "{type: json}";
        Format format = new Format.Json();
        if (text.contains("\"head\"") && text.contains("\"vals\"")) {
            yaml = ProbeProposal.CAMPBELL;
            format = new Format.Json(Optional.of("data"), false, false);
        } else if (array.find()) {
            yaml = "{type: json, samples: " + quoted(array.group(1)) + "}";
            format = new Format.Json(Optional.of(array.group(1)), false, false);
        } else if (COLUMN.matcher(text).find()) {
            yaml = "{type: json, columns: true}";
            format = new Format.Json(Optional.empty(), true, false);
        }
        FormatTrial trial = new FormatTrial(capture, yaml, format, Optional.empty());
        return trial.score() > 0
                ? trial
                : new FormatTrial(capture, "{type: json}", new Format.Json(), Optional.empty());
    }

    private static Stream<FormatTrial> lines(Capture capture) {
        List<String> texts = capture.texts();
        Optional<String> label = texts.stream()
                .map(LABEL::matcher)
                .filter(Matcher::find)
                .collect(Collectors.groupingBy(found -> found.group(1).strip(), Collectors.counting()))
                .entrySet()
                .stream()
                .filter(seen -> 2 * seen.getValue() >= texts.size())
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
        return Stream.of(",.", ";.", ";,", "\t.", "\t,", " .", " ,", "|.").map(signs -> {
            String separator =
                    Map.of('\t', "tab", ' ', "space").getOrDefault(signs.charAt(0), "\"" + signs.charAt(0) + "\"");
            String yaml = "{type: lines" + (signs.startsWith(",") ? "" : ", separator: " + separator)
                    + (signs.endsWith(",") ? ", decimal: \",\"}" : "}");
            return new FormatTrial(capture, yaml, new Format.Lines(signs.charAt(0), signs.charAt(1), List.of()), label);
        });
    }
}
