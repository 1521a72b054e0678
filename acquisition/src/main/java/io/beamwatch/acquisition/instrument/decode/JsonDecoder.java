package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON object a frame, or many samples in one; or, where fields go by topic, a bare number. */
final class JsonDecoder implements LineParser {
    /** Arduino prints a float that is no number as a bare word, which is not JSON. */
    private static final Pattern BARE_WORD = Pattern.compile("(?i)([:,\\[]\\s*+)-?(nan|ovf|inf)(?=\\s*+[,}\\]])");

    private final Format.Json format;
    private final RequiredFields wanted;
    private final FrameSink sink;
    private final Map<String, NamedValues> framesByTopic = new HashMap<>();
    private Map<String, String> names = Map.of();
    private String topic = "";

    JsonDecoder(Format.Json format, RequiredFields wanted, FrameSink sink) {
        this.format = format;
        this.wanted = wanted;
        this.sink = sink;
    }

    @Override
    public boolean takesWhole(String itsTopic, byte[] message) {
        topic = format.byTopic() ? itsTopic : "";
        if (EightByteScanner.lineEnd(message, 0, message.length) >= message.length - 2) {
            return message.length > LineSplitter.MAX_LINE;
        }
        try {
            return read(message, 0, message.length) != null;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void parse(byte[] bytes, int from, int to) {
        OptionalDouble bare = format.byTopic()
                ? NumberFields.parse(new String(bytes, from, to - from, UTF_8), '.')
                : OptionalDouble.empty();
        String flaw;
        try {
            flaw = bare.isPresent() ? emit(Map.of(topic, bare.getAsDouble())) : emit(read(bytes, from, to));
        } catch (IOException e) {
            flaw = format.byTopic() ? "it is no number, and " + JsonMessage.reason(e) : JsonMessage.reason(e);
        }
        if (flaw != null) {
            sink.reject(bytes, from, to, flaw);
        }
    }

    private JsonMessage read(byte[] bytes, int from, int to) throws IOException {
        try {
            return new JsonMessage(format, wanted, bytes, from, to);
        } catch (JsonMessage.Flaw e) {
            throw e;
        } catch (IOException e) {
            String text = new String(bytes, from, to - from, UTF_8);
            byte[] mended = BARE_WORD.matcher(text).replaceAll("$1null").getBytes(UTF_8);
            return new JsonMessage(format, wanted, mended, 0, mended.length);
        }
    }

    /** Passes on each sample that is a frame, and says what was wrong with any other. */
    private @Nullable String emit(JsonMessage message) {
        if (message.simulated) {
            sink.simulated();
        }
        names = message.names.isEmpty() ? names : message.names;
        if (message.samples.isEmpty()) {
            return format.samples().isPresent()
                    ? "it has no samples in " + format.samples().get()
                    : emit(topic.isEmpty() ? message.shared : joined(message.shared, Map.of()));
        }
        String flaw = null;
        for (Map<String, Double> sample : message.samples) {
            String itsFlaw = emit(joined(message.shared, sample));
            flaw = flaw == null ? itsFlaw : flaw;
        }
        return flaw;
    }

    private Map<String, Double> joined(Map<String, Double> shared, Map<String, Double> sample) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Map<String, Double> part : List.of(shared, sample)) {
            part.forEach((path, value) ->
                    values.put(topic.isEmpty() ? names.getOrDefault(path, path) : topic + "." + path, value));
        }
        return values;
    }

    private @Nullable String emit(Map<String, Double> values) {
        String flaw = values.size() > Rig.MAX_FIELDS ? NamedValues.TOO_MANY : wanted.lackOfTime(values);
        boolean anyWillDo = format.byTopic() || wanted.all().isEmpty();
        if (flaw == null
                && (anyWillDo ? values.isEmpty() : wanted.all().stream().noneMatch(values::containsKey))) {
            return "it has no field that a channel names";
        } else if (flaw == null) {
            if (framesByTopic.size() > Rig.MAX_FIELDS) {
                framesByTopic.clear();
            }
            framesByTopic.computeIfAbsent(topic, key -> new NamedValues(sink)).emit(values);
        }
        return flaw;
    }
}
