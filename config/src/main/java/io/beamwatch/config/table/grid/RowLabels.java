package io.beamwatch.config.table.grid;

import java.util.regex.Pattern;

/** Recognises the label at the start of a row, such as "Max" or "Gauge factor". */
final class RowLabels {
    private static final String LABEL_SUFFIX = "\\.?( ?(of|load|force|value|wert)\\b.*| ?[(\\[].*)?\\s*[:=]?";

    static final Pattern EXTREME = words("(abs\\.? ?)?(m([aá]x|[ií]n)(imum|imo|imal|imalwert)?|peak)|最[大小]値?");
    static final Pattern STATISTIC = words("av(erage|e?g|e)|mean|median|(grand |sub)?totale?s?|sum(me|a|ma)?|somm[ae]"
            + "|st(an)?d(ard)?[. _]*(dev(iation)?|err(or)?)?(\\.[sp])?|stdev(\\.?[sp])?|s\\.?d|σ|var(iance)?|c\\.?o?\\.?v"
            + "|coeff.*|range|rms|count|samples|points|n|mittel(wert)?|durchschnitt|gesamt|standardabw.*|stabw|anzahl"
            + "|moyenne|[ée]cart.type|m[eé]dia|promedio|desv.*|średnia|среднее|сумма|итого|平均値?|合[計计]|標準偏差");

    static final Pattern SETTING = words("(sensor |gauge )?(pos(ition)?|location|distance|depth|x)|gain|offset|scale"
            + "|(gauge |cal\\w* )?factor|channel|serial.*|lage|abstand");

    /** Stages of a test, which people write in place of the number of a step. */
    static final Pattern STAGE = Pattern.compile(
            "(?iu).*(start|initial|^zero$|^end$|preload|seating|contact|crack|yield|ultimate"
                    + "|fail|peak|ruptur|collaps|debond|unload|residual|final|anfang|vorlast|riss|bruch|rotura|破壊|破坏).*");

    private RowLabels() {}

    private static Pattern words(String words) {
        return Pattern.compile("(?iu)(" + words + ")" + LABEL_SUFFIX);
    }

    /** Whether the first cell of a row matches one of the patterns above. */
    static boolean has(GridRow row, Pattern label) {
        return has(row, row.firstColumn(), label);
    }

    static boolean has(GridRow row, int column, Pattern label) {
        return row.cell(column) == CellKind.TEXT
                && row.text(column).length() < 60
                && label.matcher(row.text(column)).matches();
    }
}
