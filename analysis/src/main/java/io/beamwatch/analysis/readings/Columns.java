package io.beamwatch.analysis.readings;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a test's {@link Readings}: time, load and deflection; each channel; and the deflection at each station.
 * A station is a place between the supports that has LVDTs.
 */
public final class Columns {
    public static final int TIME = 0;
    public static final int LOAD = 1;
    public static final int DEFLECTION = 2;

    private static final int FIRST_CHANNEL = 3;

    /** Sensors this close, in mm, are at one place: 19 ft and 5791 mm are the same. */
    private static final double SAME_PLACE = 2;

    /** Sensors at one {@code x}, by their indexes in the rig. Midspan of an unknown span is NaN, and comes last. */
    public record Place(double x, List<Integer> channels) {
        /** Of those that have a reading in a frame; NaN if none has. */
        public double mean(double[] row) {
            return channels.stream()
                    .mapToDouble(channel -> row[ofChannel(channel)])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
        }
    }

    private final List<Channel> channels;
    private final double span;
    private final Set<String> bondedUnderLoad;
    private final List<Place> stations = new ArrayList<>();
    private final List<Place> supports = new ArrayList<>();

    public Columns(TestFile test) {
        channels = test.rig().channels();
        bondedUnderLoad = test.specimen().stream()
                .flatMap(specimen -> specimen.reinforcement().stream())
                .filter(layer -> layer.placement().bondedAt().orElse(0) > 0)
                .map(Reinforcement::name)
                .collect(Collectors.toSet());
        span = test.setup().map(Setup::span).orElse(Double.NaN);
        for (Place place : places(Sensor.Lvdt.class, Sensor.Lvdt::x)) {
            boolean overSupport = Double.isFinite(span) && Math.min(place.x, span - place.x) <= SAME_PLACE;
            (overSupport ? supports : stations).add(place);
        }
    }

    public static int ofChannel(int index) {
        return FIRST_CHANNEL + index;
    }

    public int ofStation(int index) {
        return FIRST_CHANNEL + channels.size() + index;
    }

    public int count() {
        return ofStation(stations.size());
    }

    /** The load cells that add up to the load. */
    public List<Integer> loadCells() {
        return IntStream.range(0, channels.size())
                .filter(index -> channels.get(index).sensor() instanceof Sensor.LoadCell cell && !cell.reaction())
                .boxed()
                .toList();
    }

    /** From left to right. */
    public List<Place> stations() {
        return Collections.unmodifiableList(stations);
    }

    /** The LVDTs over a support. */
    public List<Place> supports() {
        return Collections.unmodifiableList(supports);
    }

    /** The station nearest to midspan, which gives the deflection. Without a span, that at midspan or the middle one. */
    public Optional<Place> midspan() {
        Optional<Place> middle =
                stations.stream().skip(Math.max(0, stations.size() - 1) / 2).findFirst();
        return Double.isNaN(span)
                ? stations.stream()
                        .filter(place -> Double.isNaN(place.x))
                        .findFirst()
                        .or(() -> middle)
                : stations.stream().min(Comparator.comparingDouble(place -> Math.abs(place.x - span / 2)));
    }

    /** The LVDTs of that station, by their indexes in the rig. */
    public List<Integer> midspanLvdts() {
        return midspan().map(Place::channels).orElse(List.of());
    }

    /** The sections that have strain gauges, from left to right. */
    public List<Place> gaugedSections() {
        return places(Sensor.Gauge.class, Sensor.Gauge::x);
    }

    /** The depth of a gauge; NaN for other channels, and for a gauge that missed the strain from before it was bonded. */
    public double depthInPlane(int channel) {
        return channels.get(channel).sensor() instanceof Sensor.Gauge gauge
                        && gauge.bondedTo().filter(bondedUnderLoad::contains).isEmpty()
                ? gauge.depth().orElse(Double.NaN)
                : Double.NaN;
    }

    /** A frame as it would be without some channels. The deflection of a station is then that of its other LVDTs. */
    public double[] without(double[] row, IntPredicate leftOut) {
        double[] rest = row.clone();
        IntStream.range(0, channels.size()).filter(leftOut).forEach(channel -> rest[ofChannel(channel)] = Double.NaN);
        for (int i = 0; i < stations.size(); i++) {
            rest[ofStation(i)] += stations.get(i).mean(rest) - stations.get(i).mean(row);
        }
        midspan().ifPresent(place -> rest[DEFLECTION] = rest[ofStation(stations.indexOf(place))]);
        return rest;
    }

    /** For each channel of a rig, the index of its source. */
    public static int[] sources(Rig rig) {
        List<String> names = rig.sources().stream().map(Source::name).toList();
        return rig.channels().stream()
                .map(Channel::source)
                .mapToInt(names::indexOf)
                .toArray();
    }

    public double span() {
        return span;
    }

    private <S extends Sensor> List<Place> places(Class<S> kind, ToDoubleFunction<S> position) {
        TreeMap<Double, List<Integer>> places = new TreeMap<>();
        for (int index = 0; index < channels.size(); index++) {
            Sensor sensor = channels.get(index).sensor();
            if (kind.isInstance(sensor)) {
                double x = position.applyAsDouble(kind.cast(sensor));
                Double near = places.ceilingKey(x - SAME_PLACE);
                places.computeIfAbsent(near != null && near <= x + SAME_PLACE ? near : x, key -> new ArrayList<>())
                        .add(index);
            }
        }
        return places.entrySet().stream()
                .map(place -> new Place(place.getKey(), List.copyOf(place.getValue())))
                .toList();
    }
}
