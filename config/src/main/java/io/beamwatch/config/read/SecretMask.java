package io.beamwatch.config.read;

import io.beamwatch.config.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces the secrets in the text of a test file by numbered marks, and puts them back after the text was edited. A
 * secret keeps its number for as long as this object lives.
 */
public final class SecretMask {
    /** Finds those that no reader sees: in a comment, under a misspelt key, or in a text that is not YAML. */
    private static final Pattern LIKELY = Pattern.compile(
            "(?im)(?:\\b(?:pas+w\\w*|token)[\"']?\\h*:|\\burl[\"']?\\h*:(?=\\h*[\"']?(?:https?://[^\\s/,}]++/[^\\s\"',}]|\\w++://[^\\s,}]*[@?])))"
                    + "\\h*+(\"(?:\\\\.|[^\"\\n])*+\"|'(?:''|[^'\\n])*+'|(?:(?!\\h+#|,\\h*[\\w\"']+:|\\h*[}\\]]*\\h*(?:\\h#.*)?$)(?:\\$\\{\\w+}|.))++)");

    /** Without the file's structure, any web address may be a webhook's, and any folded value a password. */
    private static final Pattern IN_BROKEN_TEXT = Pattern.compile("https?://[^\\s\"',}]++|(?<=: )[>|][-+]?\\n\\h+.*");

    /** A variable, a mark, or a broker's address, which shares its key with that of a webhook. */
    private static final Pattern HARMLESS =
            Pattern.compile("[\"']?(\\$\\{\\w+}|\\(hidden( \\d+)?\\)|(mqtts?|tcp|ssl|wss?)://[^@?]*)?[\"']?");

    private static final Pattern MARK = Pattern.compile("\\(hidden (\\d{1,6})\\)");
    private static final Pattern ANCHOR = Pattern.compile("&\\S+\\s+");

    private final List<String> secrets = new ArrayList<>();

    /** The marks of those that were found in sound YAML, and so were not hidden only as a precaution. */
    private final Set<String> certain = new HashSet<>();

    public synchronized String hide(String text) {
        BitSet secret = new BitSet();
        boolean sound = true;
        LIKELY.matcher(text).results().forEach(found -> cover(text, found.start(1), found.end(1), secret));
        try {
            new TestFileText(text).values("secret").forEach(value -> cover(text, value.start(), value.end(), secret));
        } catch (InputException notYaml) {
            sound = false;
            IN_BROKEN_TEXT.matcher(text).results().forEach(found -> cover(text, found.start(), found.end(), secret));
        }
        StringBuilder hidden = new StringBuilder();
        int done = 0;
        for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(done)) {
            hidden.append(text, done, start);
            done = secret.nextClearBit(start);
            String found = text.substring(start, done);
            if (!secrets.contains(found)) {
                secrets.add(found);
            }
            String mark = "(hidden " + (secrets.indexOf(found) + 1) + ")";
            hidden.append(mark);
            if (sound) {
                certain.add(mark);
            }
        }
        return hidden.append(text, done, text.length()).toString();
    }

    /** The text with its secrets. It is refused if one of them would then stand where it is not hidden. */
    public synchronized String restore(String hidden) {
        String text = MARK.matcher(hidden).replaceAll(mark -> {
            int index = Integer.parseInt(mark.group(1)) - 1;
            return Matcher.quoteReplacement(index >= 0 && index < secrets.size() ? secrets.get(index) : mark.group());
        });
        List<String> before = marks(hidden);
        List<String> after = marks(hide(text));
        for (String mark : before) {
            if (certain.contains(mark) && Collections.frequency(after, mark) < Collections.frequency(before, mark)) {
                throw new InputException(
                        mark
                                + " stands for a secret, and can only be the whole value of a password, a token or a webhook's url");
            }
        }
        return text;
    }

    private static List<String> marks(String text) {
        return MARK.matcher(text).results().map(MatchResult::group).toList();
    }

    private static void cover(String text, int start, int end, BitSet secret) {
        Matcher anchor = ANCHOR.matcher(text).region(start, end);
        int from = anchor.lookingAt() ? anchor.end() : start;
        if (!HARMLESS.matcher(text).region(from, end).matches()
                && !text.substring(from, end).matches("\\*[a-z_]+")) {
            secret.set(from, end);
        }
    }
}
