package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.table.NoReading;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The numbers of a polled reply, and the text around them.
 *
 * @param numbers NaN for one that is missing
 * @param texts what stands before each number, and after the last
 * @param decimals how many digits follow the point of the first number
 */
record ReplyText(List<Double> numbers, List<String> texts, int decimals) {
    private static final String NUMBER =
            "(?<number>(?:[+-] {0,12}+|(?<![\\w.]))(?:\\d{1,30}+\\.?(?<decimals>\\d{0,30}+)"
                    + "|\\.\\d{1,30}+)(?:[eE][+-]?\\d{1,3}+)?)(?<minus>-(?= *+(?:$|[,;\\p{L}])))?";
    private static final String EMPTY = "(?<![^,;])(?= {0,12}+[,;])";

    /** Release 0.1.0 counts only these words as fields, and test files rely on it. */
    private static final Pattern VALUE = Pattern.compile(
            "(?i:[+-]?1\\.#[a-z]+\\d*|#div/0!)|" + NUMBER + "|\\b(?i:nan|ovf|inf|ol|overflow|overload)\\b|" + EMPTY);

    /** Also any word for no reading (but not the unit nA), and any other that fills a field. */
    private static final Pattern VALUE_OR_WORD = Pattern.compile("(?:[+-]|(?<!\\w))(?!nA)" + NoReading.WORD + "(?!\\w)|"
            + NUMBER + "|" + EMPTY + "|(?<=[\\d ][,;]) *+[-*\\p{L}]++ *+(?![^,;])|^[-*\\p{L}]{3,}+(?=[,;])");

    private static final Pattern ERROR = Pattern.compile(
            "(?i)(?<!\\p{L})(?:err|fault|fail|nak|invalid|illegal|unknown|undefined|time ?out|busy|over|under)");
    private static final Pattern CODE_MARK = Pattern.compile(" *+(?:[*!#]|E[ :R]*+)");
    private static final Pattern SECOND_POINT = Pattern.compile("\\.\\d");

    /** Reads a reply. With {@code words}, one such as OPEN takes the place of a number. */
    static ReplyText of(String text, boolean words) {
        List<Double> numbers = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        int decimals = -1;
        int at = 0;
        Matcher value = (words ? VALUE_OR_WORD : VALUE).matcher(text);
        while (numbers.size() <= Rig.MAX_FIELDS && value.find()) {
            String number = value.group("number");
            double sign = value.group("minus") == null ? 1 : -1;
            numbers.add(number == null ? Double.NaN : sign * Double.parseDouble(number.replace(" ", "")));
            if (decimals < 0 && number != null) {
                decimals =
                        Objects.requireNonNullElse(value.group("decimals"), "0").length();
            }
            texts.add(text.substring(at, value.start()));
            at = value.end();
        }
        texts.add(text.substring(at));
        return new ReplyText(numbers, texts, decimals);
    }

    int count() {
        return numbers.size();
    }

    /** Whether it is one whole number, beside a word for an error. */
    boolean isError() {
        return count() == 1 && decimals == 0 && ERROR.matcher(wording()).find();
    }

    /** Whether it is one whole number after a mark that some instruments give their errors, and others their readings. */
    boolean mayBeError() {
        return count() == 1 && decimals == 0 && CODE_MARK.matcher(texts.get(0)).matches();
    }

    /** Whether a number's own field holds a word or mark for an error, or a second decimal point. */
    boolean isMarked(int index) {
        String before = texts.get(index);
        before = before.substring(Math.max(before.lastIndexOf(','), before.lastIndexOf(';')) + 1);
        String after = texts.get(index + 1).split("[,;]", 2)[0];
        return ERROR.matcher(before + " " + after).find()
                || SECOND_POINT.matcher(after).lookingAt()
                || (count() > 1
                        && numbers.get(index) % 1 == 0
                        && CODE_MARK.matcher(before).matches());
    }

    /** Whether it differs from another reply only in its numbers, or in a flag or unit beside numbers of the same kind. */
    boolean isLike(ReplyText other) {
        String own = wording();
        String others = other.wording();
        if (count() != other.count() || own.equals(others)) {
            return count() == other.count();
        }
        if (isError() || mayBeError() || (count() == 1 && ERROR.matcher(own).find())) {
            return false;
        }
        boolean sameForm = own.replaceAll("\\p{L}+", "a").equals(others.replaceAll("\\p{L}+", "a"));
        boolean sameStart = texts.get(0).strip().equals(other.texts.get(0).strip());
        return decimals < 0
                || other.decimals < 0
                || ((decimals > 0) == (other.decimals > 0)
                        && (sameForm || (sameStart && (decimals > 0 || count() > 1))))
                || (decimals == other.decimals && Math.abs(own.length() - others.length()) <= (decimals > 0 ? 2 : 1));
    }

    private String wording() {
        return String.join("#", texts).replaceAll("[-+\\s]", "");
    }
}
