package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Rig;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes frames of values that go by name. It keeps one order for all the names that it has seen. */
final class NamedValues {
    static final String TOO_MANY = "it has more than " + Rig.MAX_FIELDS + " fields";

    private final FrameSink sink;
    private final Map<String, Integer> indexes = new LinkedHashMap<>();
    private List<Field> fields = List.of();
    private double[] values = new double[0];

    NamedValues(FrameSink sink) {
        this.sink = sink;
    }

    /** Passes on a frame of at most {@link Rig#MAX_FIELDS} values. */
    void emit(Map<String, Double> found) {
        if (!indexes.keySet().containsAll(found.keySet())) {
            if (indexes.size() + found.size() > Rig.MAX_FIELDS) {
                indexes.clear();
            }
            found.keySet().forEach(name -> indexes.putIfAbsent(name, indexes.size()));
            fields = indexes.keySet().stream().map(Field::named).toList();
            values = new double[fields.size()];
        }
        indexes.forEach((name, index) -> values[index] = found.getOrDefault(name, Double.NaN));
        sink.frame(fields, values);
    }
}
