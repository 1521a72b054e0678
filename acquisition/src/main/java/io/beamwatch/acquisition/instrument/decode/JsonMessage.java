package io.beamwatch.acquisition.instrument.decode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The numbers of one JSON text, each named by its dotted path. An array's items count from 0. */
final class JsonMessage {
    static final int MAX_SAMPLES = 10_000;
    static final int MAX_VALUES = 500_000;

    private static final int MAX_NESTING = 32;
    private static final int MAX_KEY = 256;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxNameLength(MAX_KEY)
                    .build())
            .build();

    /** Campbell's CSIJSON names the items of each record's {@code vals} here. */
    private static final String NAMES = "head.fields.";

    /** What stands outside the samples, and holds for each of them. */
    final Map<String, Double> shared = new LinkedHashMap<>();

    final List<Map<String, Double>> samples = new ArrayList<>();

    /** From a path in a sample to the name that the message gives it. */
    final Map<String, String> names = new HashMap<>();

    boolean simulated;

    private final Format.Json format;
    private final RequiredFields required;
    private final JsonParser parser;
    private int values;

    /** Says why a text is of no use. */
    static final class InvalidMessageException extends IOException {
        private static final long serialVersionUID = 1;

        InvalidMessageException(String reason) {
            super(reason);
        }
    }

    JsonMessage(Format.Json format, RequiredFields required, byte[] bytes, int from, int to) throws IOException {
        this.format = format;
        this.required = required;
        parser = JSON.createParser(bytes, from, to - from);
        try (parser) {
            JsonToken first = parser.nextToken();
            if (first == JsonToken.START_OBJECT) {
                collect("", shared, true);
            } else if (first == JsonToken.START_ARRAY) {
                rows();
            } else {
                throw new InvalidMessageException("it is not a JSON object");
            }
            if (parser.nextToken() != null) {
                throw new InvalidMessageException("more follows the JSON object");
            }
        }
    }

    static String reason(IOException failure) {
        return failure instanceof InvalidMessageException
                ? String.valueOf(failure.getMessage())
                : "it is not valid JSON, or is nested more than " + MAX_NESTING + " deep";
    }

    private void collect(String prefix, Map<String, Double> into, boolean outside) throws IOException {
        for (int item = 0; !parser.nextToken().isStructEnd(); item++) {
            boolean keyed = parser.currentToken() == JsonToken.FIELD_NAME;
            String path = prefix + (keyed ? parser.currentName() : Integer.toString(item));
            JsonToken value = keyed ? parser.nextToken() : parser.currentToken();
            boolean array = outside && value == JsonToken.START_ARRAY;
            if (array && path.equals(format.samples().orElse(null))) {
                rows();
            } else if (array && format.columns()) {
                column(path);
            } else {
                value(path, into, outside);
            }
        }
    }

    /** A sample that is itself an array has positions from 1, as a line has. */
    private void rows() throws IOException {
        while (!parser.nextToken().isStructEnd()) {
            Map<String, Double> sample = sample(samples.size());
            if (parser.currentToken() == JsonToken.START_OBJECT) {
                collect("", sample, false);
            } else if (parser.currentToken() == JsonToken.START_ARRAY) {
                for (int position = 1; !parser.nextToken().isStructEnd(); position++) {
                    value(Integer.toString(position), sample, false);
                }
            } else {
                throw new InvalidMessageException("its samples are not JSON objects or arrays");
            }
        }
    }

    private void column(String path) throws IOException {
        int expected = samples.size();
        int length = 0;
        while (!parser.nextToken().isStructEnd()) {
            value(path, sample(length++), false);
        }
        if (length > 0 && expected > 0 && length != expected) {
            throw new InvalidMessageException("its arrays differ in length");
        }
    }

    private Map<String, Double> sample(int index) throws InvalidMessageException {
        if (index == MAX_SAMPLES) {
            throw new InvalidMessageException("it has more than " + MAX_SAMPLES + " samples");
        } else if (index == samples.size()) {
            samples.add(new LinkedHashMap<>());
        }
        return samples.get(index);
    }

    private void value(String path, Map<String, Double> into, boolean outside) throws IOException {
        JsonToken token = parser.currentToken();
        if (path.length() > MAX_KEY) {
            throw new InvalidMessageException("it has a path of more than " + MAX_KEY + " characters");
        } else if (token.isStructStart()) {
            collect(path + ".", into, outside);
        } else if (token.isNumeric()) {
            into.put(path, parser.getDoubleValue());
        } else if (token == JsonToken.VALUE_TRUE && path.equals(Decoder.SIMULATED)) {
            simulated = true;
        } else if (token.isBoolean()) {
            into.put(path, token == JsonToken.VALUE_TRUE ? 1.0 : 0.0);
        } else if (path.startsWith(NAMES) && format.samples().isPresent()) {
            if (path.endsWith(".name") && parser.getTextLength() <= MAX_KEY) {
                names.put("vals." + path.substring(NAMES.length()).replace(".name", ""), parser.getText());
            }
        } else {
            String text = parser.getText();
            (required.isDate(path) ? IsoTimes.seconds(text) : NumberFields.parse(text, '.'))
                    .ifPresent(number -> into.put(path, number));
        }
        if (Math.max(into.size(), names.size()) > Rig.MAX_FIELDS) {
            throw new InvalidMessageException(NamedValues.TOO_MANY);
        } else if (++values > MAX_VALUES) {
            throw new InvalidMessageException("it has more than " + MAX_VALUES + " values");
        }
    }
}
