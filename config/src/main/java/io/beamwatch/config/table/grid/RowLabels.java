package io.beamwatch.config.table.grid;

import java.util.regex.Pattern;

/** What the words at the start of a row say about its numbers. */
final class RowLabels {
    private static final String OF_WHAT = "\\.?( ?(of|load|force|value|wert)\\b.*| ?[(\\[].*)?\\s*[:=]?";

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
        return Pattern.compile("(?iu)(" + words + ")" + OF_WHAT);
    }

    /** Whether a row starts with such words. */
    static boolean has(GridRow row, Pattern label) {
        return has(row, row.lead(), label);
    }

    static boolean has(GridRow row, int column, Pattern label) {
        return row.cell(column) == CellKind.TEXT
                && row.text(column).length() < 60
                && label.matcher(row.text(column)).matches();
    }
}
