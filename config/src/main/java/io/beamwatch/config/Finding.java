package io.beamwatch.config;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A mistake or a warning about what the user gave.
 *
 * @param file empty if it is about no file
 * @param line from 1, or 0 if it is about no line
 * @param key the path in the test file, of names and of positions in lists; empty if it is about no key
 * @param text what is wrong. With a key, it goes on from the key's name: "is missing"
 */
public record Finding(
        String file, int line, List<Object> key, String text, Optional<Remedy> remedy, Optional<InForm> inForm) {
    /** A finding as a form shows it beside its key's field: in a sentence that names other keys by their labels. */
    public record InForm(Kind kind, String text) {}

    public enum Kind {
        MISSING,
        WRONG,
        /** A warning: the value is used as it is. */
        DOUBTFUL
    }

    public static Finding of(String text) {
        return new Finding("", 0, List.of(), text, Optional.empty(), Optional.empty());
    }

    public static Finding of(String text, Remedy remedy) {
        return new Finding("", 0, List.of(), text, Optional.of(remedy), Optional.empty());
    }

    public Finding at(String inFile, int onLine) {
        return new Finding(inFile, onLine, key, text, remedy, inForm);
    }

    public Finding about(List<?> path) {
        return new Finding(file, line, List.copyOf(path), text, remedy, inForm);
    }

    public Finding withForm(Kind kind, String wording) {
        return new Finding(file, line, key, text, remedy, Optional.of(new InForm(kind, wording)));
    }

    public Finding reworded(UnaryOperator<String> change) {
        Optional<InForm> form = inForm.map(it -> new InForm(it.kind, change.apply(it.text)));
        return new Finding(file, line, key, change.apply(text), remedy, form);
    }

    /** The place, the key and the text, without the remedy: {@code b1.yaml:7: bars[0].depth is missing}. */
    public String message() {
        String place = file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ";
        String path = key.stream()
                .map(step -> step instanceof Integer ? "[" + step + "]" : "." + step)
                .collect(Collectors.joining());
        return place + (key.isEmpty() ? "" : path.substring(1) + " ") + text;
    }
}
