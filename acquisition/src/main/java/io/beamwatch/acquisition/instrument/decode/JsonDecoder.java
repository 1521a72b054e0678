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
    private final RequiredFields required;
    private final FrameSink sink;
    private final Map<String, NamedValues> framesByTopic = new HashMap<>();
    private Map<String, String> names = Map.of();
    private String topic = "";

    JsonDecoder(Format.Json format, RequiredFields required, FrameSink sink) {
        this.format = format;
        this.required = required;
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
        String problem;
        try {
            problem = bare.isPresent() ? emit(Map.of(topic, bare.getAsDouble())) : emit(read(bytes, from, to));
        } catch (IOException e) {
            problem = format.byTopic() ? "it is no number, and " + JsonMessage.reason(e) : JsonMessage.reason(e);
        }
        if (problem != null) {
            sink.reject(bytes, from, to, problem);
        }
    }

    private JsonMessage read(byte[] bytes, int from, int to) throws IOException {
        try {
            return new JsonMessage(format, required, bytes, from, to);
        } catch (JsonMessage.InvalidMessageException e) {
            throw e;
        } catch (IOException e) {
            String text = new String(bytes, from, to - from, UTF_8);
            byte[] repaired = BARE_WORD.matcher(text).replaceAll("$1null").getBytes(UTF_8);
            return new JsonMessage(format, required, repaired, 0, repaired.length);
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
        String problem = null;
        for (Map<String, Double> sample : message.samples) {
            String sampleProblem = emit(joined(message.shared, sample));
            problem = problem == null ? sampleProblem : problem;
        }
        return problem;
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
        String problem = values.size() > Rig.MAX_FIELDS ? NamedValues.TOO_MANY : required.missingTime(values);
        boolean anyWillDo = format.byTopic() || required.all().isEmpty();
        if (problem == null
                && (anyWillDo ? values.isEmpty() : required.all().stream().noneMatch(values::containsKey))) {
            return "it has no field that a channel names";
        } else if (problem == null) {
            if (framesByTopic.size() > Rig.MAX_FIELDS) {
                framesByTopic.clear();
            }
            framesByTopic.computeIfAbsent(topic, key -> new NamedValues(sink)).emit(values);
        }
        return problem;
    }
}
