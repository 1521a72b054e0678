package io.beamwatch.dashboard.validation;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table of the manual. */
final class Markdown {
    private final StringBuilder text;

    Markdown(String... titles) {
        text = new StringBuilder("| " + String.join(" | ", titles) + " |\n|" + "---|".repeat(titles.length) + "\n");
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    void row(String format, Object... cells) {
        text.append("| ").append(String.format(Locale.ROOT, format, cells)).append(" |\n");
    }

    /** A page in which this has replaced the table that follows a comment with some name. */
    String in(String page, String name) {
        Matcher place = Pattern.compile("(<!-- " + name + " -->\n)(\\|.*\n)*").matcher(page);
        if (!place.find()) {
            throw new IllegalStateException("docs/validation.md has no place for the table " + name);
        }
        return place.replaceFirst("$1" + Matcher.quoteReplacement(text.toString()));
    }
}
