package io.beamwatch.acquisition.exchange.influx;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Points of one run in InfluxDB's line protocol, gathered for one request. */
final class LineProtocol {
    /** Names that InfluxDB keeps for itself, or that are the tags here. */
    private static final Set<String> TAKEN = Set.of("time", "test", "run", "simulated", "_field", "_measurement");

    private final StringBuilder text = new StringBuilder();
    private final String tags;
    private int lineStart;
    private boolean hasField;

    LineProtocol(String test, String run, boolean simulated) {
        tags = ",run=" + escaped(run) + (simulated ? ",simulated=true" : "") + ",test=" + escaped(test);
    }

    /** The keys of fields with these names, each different from the others. */
    static List<String> keys(List<String> names) {
        Set<String> keys = new LinkedHashSet<>();
        for (String name : names) {
            String key = escaped(name.replace('"', '\''));
            while (TAKEN.contains(key) || !keys.add(key)) {
                key += "_";
            }
        }
        return List.copyOf(keys);
    }

    /** The protocol has no way to write a line end in a name, and no sure way to write a backslash. */
    private static String escaped(String name) {
        String plain = name.replace('\\', '/').replaceAll("\\p{Cntrl}", " ");
        return plain.isBlank() ? "unnamed" : plain.replaceAll("[,= ]", "\\\\$0");
    }

    LineProtocol begin(String measurement) {
        lineStart = text.length();
        hasField = false;
        text.append(measurement).append(tags);
        return this;
    }

    /** Adds a number, unless it is missing: InfluxDB refuses NaN. */
    LineProtocol number(String key, double value) {
        if (Double.isFinite(value)) {
            // Rounding removes the floating-point error that a change of unit leaves.
            double size = Math.abs(value);
            field(key).append(size > 1 && size < 1e6 ? Math.rint(value * 1e9) / 1e9 : value);
        }
        return this;
    }

    LineProtocol text(String key, String value) {
        String plain = value.replaceAll("\\p{Cntrl}", " ").replace("\\", "\\\\").replace("\"", "\\\"");
        field(key).append('"').append(plain).append('"');
        return this;
    }

    private StringBuilder field(String key) {
        text.append(hasField ? ',' : ' ').append(key).append('=');
        hasField = true;
        return text;
    }

    /** Ends the point. One without any field cannot be written. */
    void end(long timeNs) {
        if (hasField) {
            text.append(' ').append(timeNs).append('\n');
        } else {
            text.setLength(lineStart);
        }
    }

    int length() {
        return text.length();
    }

    /** What has been gathered since the last call. */
    String take() {
        String taken = text.toString();
        text.setLength(0);
        return taken;
    }
}
