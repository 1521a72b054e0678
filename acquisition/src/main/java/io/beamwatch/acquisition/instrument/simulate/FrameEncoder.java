package io.beamwatch.acquisition.instrument.simulate;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.beamwatch.acquisition.instrument.decode.Decoder;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.DeviceTime;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a source's frames as its DAQ would: the reverse of decoding and scaling. */
final class FrameEncoder {
    /** A value has six digits, and a time has six decimals. */
    private static final long MILLION = 1_000_000;

    /** Marks the place of a number in a line: that of a channel by its index, or the time. */
    private static final Pattern PLACE = Pattern.compile("\"<(-?\\d+)>\"");

    private static final int TIME = -1;
    private static final int SEQUENCE = -2;

    /** A status field, which says that all is well. */
    private static final int STATUS = -3;

    private final List<Channel> channels;
    private final double timeUnit;
    private final char point;
    private final int[] places;

    /** The text before each place, and after the last. */
    private final String[] between;

    private long sent;

    FrameEncoder(Source source, Rig rig) {
        if (!(source.format() instanceof Format.Lines || source.format().equals(new Format.Json()))) {
            throw new InputException(
                    "sources." + source.name() + " cannot be simulated: only lines and plain json can");
        }
        channels = rig.channels();
        timeUnit = source.time().map(DeviceTime::unit).orElse(1.0);
        point = source.format() instanceof Format.Lines lines ? lines.decimal() : '.';
        Map<String, String> fields = new LinkedHashMap<>();
        source.time().ifPresent(clock -> fields.put(clock.field(), "<" + TIME + ">"));
        source.sequence().ifPresent(field -> fields.put(field, "<" + SEQUENCE + ">"));
        rig.channelsOf(source)
                .forEach(channel -> channel.fields().forEach(field -> fields.putIfAbsent(field, "<" + STATUS + ">")));
        rig.channelsOf(source).forEach(channel -> fields.put(channel.field(), "<" + channels.indexOf(channel) + ">"));
        String line = (source.format() instanceof Format.Lines lines ? delimited(fields, lines) : json(fields)) + "\n";
        places = PLACE.matcher(line)
                .results()
                .mapToInt(place -> Integer.parseInt(place.group(1)))
                .toArray();
        between = PLACE.split(line, -1);
    }

    /** Appends a line, with its end, for the readings of all the rig's channels. */
    void append(StringBuilder text, double time, double[] values) {
        for (int i = 0; i < places.length; i++) {
            text.append(between[i]);
            if (places[i] == TIME) {
                append(text, time / timeUnit, MILLION);
            } else if (places[i] < 0) {
                text.append(places[i] == SEQUENCE ? sent++ : 0);
            } else {
                Channel channel = channels.get(places[i]);
                double raw = values[places[i]] / channel.scale().value()
                        + channel.zero().orElse(0);
                long parts = MILLION * MILLION;
                while (parts > 1 && Math.abs(raw) * (double) parts >= MILLION) {
                    parts /= 10;
                }
                append(text, raw, parts);
            }
        }
        text.append(between[places.length]);
    }

    /** Appends a number, rounded to one of so many parts of a whole. */
    private void append(StringBuilder text, double number, long parts) {
        if (!Double.isFinite(number)) {
            text.append("null");
            return;
        }
        long whole = (long) Math.abs(number);
        long fraction = Math.round((Math.abs(number) - (double) whole) * (double) parts);
        text.append(number < 0 ? "-" : "").append(whole + fraction / parts);
        if (fraction % parts > 0) {
            // Adding one whole keeps the fraction's leading zeros, and that digit makes way for the point.
            int at = text.length();
            text.append(parts + fraction).setCharAt(at, point);
        }
    }

    private static String delimited(Map<String, String> fields, Format.Lines format) {
        int last = fields.keySet().stream().mapToInt(format::position).max().orElse(0);
        List<String> cells =
                new ArrayList<>(Collections.nCopies(Math.max(format.fields().size(), last), "0"));
        fields.forEach((field, place) -> {
            if (format.position(field) > 0) {
                cells.set(format.position(field) - 1, '"' + place + '"');
            } else {
                cells.add(field + ":\"" + place + '"');
            }
        });
        cells.add(Decoder.SIMULATED);
        return String.join(String.valueOf(format.separator()), cells);
    }

    private static String json(Map<String, String> fields) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        fields.forEach((field, place) -> {
            String[] path = field.split("\\.", -1);
            ObjectNode parent = root;
            for (int i = 0; i < path.length - 1; i++) {
                parent = parent.withObjectProperty(path[i]);
            }
            parent.put(path[path.length - 1], place);
        });
        return root.put(Decoder.SIMULATED, true).toString();
    }
}
