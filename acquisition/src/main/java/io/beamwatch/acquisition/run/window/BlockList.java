package io.beamwatch.acquisition.run.window;

import io.beamwatch.acquisition.journal.RunReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Which entries of the journal hold which times. */
final class BlockList {
    private final Map<String, List<RunReader.Place>> bySource = new HashMap<>();

    /** Reads what is new. Each source's newest block is read again, since it may have grown. */
    void readOn(RunReader run) {
        long from = bySource.entrySet().stream()
                .filter(source -> !source.getKey().isEmpty())
                .map(Map.Entry::getValue)
                .mapToLong(blocks -> blocks.get(blocks.size() - 1).id())
                .min()
                .orElse(1);
        bySource.values()
                .forEach(places -> places.subList(firstWhere(places, place -> place.id() >= from), places.size())
                        .clear());
        run.places(from)
                .forEach(place -> bySource.computeIfAbsent(place.source(), any -> new ArrayList<>())
                        .add(place));
        bySource.values().removeIf(List::isEmpty);
    }

    /** The entries that give a window's values, in order: its blocks, the zeros before it, and the blocks that those rest on. */
    Set<Long> entries(double from, double to, double[] firstReadings) {
        TreeSet<Long> ids = new TreeSet<>();
        addBlocks(ids, from, to);
        addBlocks(ids, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        DoubleStream.of(firstReadings).filter(time -> time < from).forEach(time -> addBlocks(ids, time, time));
        long last = ids.isEmpty() ? 0 : ids.last();
        for (RunReader.Place zero : bySource.getOrDefault("", List.of())) {
            if (zero.id() < last) {
                ids.add(zero.id());
                addBlocks(ids, zero.time(), zero.time());
            }
        }
        return ids;
    }

    /** With the block before, from which a filter or an interpolation starts. */
    private void addBlocks(Set<Long> ids, double from, double to) {
        bySource.forEach((source, blocks) -> {
            if (!source.isEmpty()) {
                int first = Math.max(0, firstWhere(blocks, block -> block.time() >= from) - 1);
                int end = Math.min(blocks.size(), firstWhere(blocks, block -> block.time() > to) + 1);
                blocks.subList(first, end).forEach(block -> ids.add(block.id()));
            }
        });
    }

    /** The index from which a condition holds for the rest of a list, by bisection. */
    static <T> int firstWhere(List<T> items, Predicate<T> holds) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(items.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
